"""Questions whose keys must not be seen yet, by any road."""

from django.db.models import Q, QuerySet

from mabhas.accounts.models import User
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper, PaperQuestion, Release


def papers_holding_results() -> QuerySet[Paper]:
    return Paper.objects.filter(release=Release.AFTER_CLOSING, released_at=None)


def reserved_question_ids(except_for: Paper | None = None) -> set[int]:
    """Picked for a paper whose results are not out: kept from practice and from other papers."""
    picks = PaperQuestion.objects.filter(paper__in=papers_holding_results())
    if except_for is not None:
        picks = picks.exclude(paper=except_for)
    return set(picks.values_list("question_id", flat=True))


def withheld_question_ids(user: User) -> set[int]:
    """The reserved questions, and those of this user's attempts whose results are not out."""
    waiting = Attempt.objects.filter(
        Q(status=AttemptStatus.OPEN) | Q(paper__in=papers_holding_results()), candidate=user
    )
    items = Item.objects.filter(attempt__in=waiting)
    return reserved_question_ids() | set(
        items.values_list("variant__version__question_id", flat=True)
    )
