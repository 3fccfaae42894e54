"""Questions whose keys must not be seen yet, by any road."""

from django.db.models import F, Q, QuerySet

from mabhas.accounts.models import User
from mabhas.accounts.rules import Visitor, can_author, is_admin
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper, PaperQuestion, Release


def papers_holding_results() -> QuerySet[Paper]:
    return Paper.objects.filter(release=Release.AFTER_CLOSING, released_at=None)


def reserved_question_ids(except_for: Paper | None = None) -> set[int]:
    """Picked for a paper whose results are not out: kept from practice and from other papers."""
    picks = PaperQuestion.objects.filter(paper__in=papers_holding_results())
    if except_for is not None:
        picks = picks.exclude(paper=except_for)
    return set(picks.values_list("question_id", flat=True))


def awaited_question_ids(user: User) -> set[int]:
    """Those of this user's attempts whose results are not out."""
    waiting = Attempt.objects.filter(
        Q(status=AttemptStatus.OPEN) | Q(paper__in=papers_holding_results()), candidate=user
    )
    items = Item.objects.filter(attempt__in=waiting)
    return set(items.values_list("variant__version__question_id", flat=True))


def withheld_question_ids(user: User) -> set[int]:
    return reserved_question_ids() | awaited_question_ids(user)


def withheld_from(visitor: Visitor) -> set[int]:
    """The bank's withholding rule. Authors lose sight of less than candidates do."""
    if not isinstance(visitor, User):
        return reserved_question_ids()
    if not can_author(visitor):
        return withheld_question_ids(visitor)
    # A shared question stays in sight when a tutor picks it. One that they wrote is their secret.
    secrets = PaperQuestion.objects.filter(
        paper__in=papers_holding_results(), question__author=F("paper__owner")
    ).exclude(paper__owner=visitor)
    others = () if is_admin(visitor) else secrets.values_list("question_id", flat=True)
    return awaited_question_ids(visitor).union(others)
