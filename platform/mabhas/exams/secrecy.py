"""Questions that must not be seen, by any road. docs/security.md says who sees what.

Use the query sets as subqueries: they stay cheap however many questions are secret.
"""

from collections.abc import Callable

from django.conf import settings
from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.module_loading import import_string

from mabhas.accounts.compiled_rules import compiled_rule
from mabhas.accounts.models import User
from mabhas.accounts.rules import Visitor, can_author, can_review, is_admin
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper, Release
from mabhas.exams.reserved import RESERVED, SEALED
from questions.models import Action, Audience, Draft, Event, Question, Status

# For queries of questions.
SECRET = ~Q(audience=Audience.PUBLIC) | RESERVED
NOT_FOR_PRACTICE = Q(audience=Audience.EXAMS) | RESERVED


def ids_of(questions: QuerySet[Question]) -> set[int]:
    """As one array, which is read several times faster than a row each."""
    return set(questions.aggregate(ids=ArrayAgg("pk"))["ids"] or ())


@compiled_rule
def papers_holding_results() -> QuerySet[Paper]:
    return Paper.objects.filter(release=Release.AFTER_CLOSING, released_at=None)


@compiled_rule
def secret_questions() -> QuerySet[Question]:
    """Those that are not public now."""
    return Question.objects.filter(SECRET)


def reserved_question_ids() -> set[int]:
    """In a paper of their own author's that is a draft, open or unreleased."""
    return ids_of(Question.objects.filter(RESERVED))


def sealed_question_ids() -> set[int]:
    """Reserved by a paper that holds its results: hidden even from those who have met them."""
    return ids_of(Question.objects.filter(SEALED))


@compiled_rule
def awaited_items() -> QuerySet[Item]:
    """Those of attempts whose results are not out."""
    held = Q(attempt__paper__in=papers_holding_results())
    return Item.objects.filter(Q(attempt__status=AttemptStatus.OPEN) | held)


def _awaited_by(visitor: Visitor) -> Q:
    if not isinstance(visitor, User):
        return Q(pk=None)
    items = awaited_items().filter(attempt__candidate=visitor)
    return Q(pk__in=items.values("variant__version__question"))


def awaited_question_ids(user: User) -> set[int]:
    items = awaited_items().filter(attempt__candidate=user)
    return set(items.values_list("variant__version__question_id", flat=True))


@compiled_rule
def _attempts_at_stake() -> QuerySet[Attempt]:
    """A paper that shows its key at once and can be sat again has nothing to give away."""
    limited = Q(status=AttemptStatus.OPEN, paper__max_attempts__isnull=False)
    return Attempt.objects.filter(limited | Q(paper__in=papers_holding_results()))


def betrays_another() -> Exists:
    """For a query of attempts: its mark would let the candidate try out answers to another paper.

    That is so while the two share a question with the same answer, unless this attempt ended before
    the other began.
    """
    same_question = Q(variant__version__question=OuterRef("variant__version__question"))
    same_answer = Q(variant=OuterRef("variant")) | ~Q(variant__version__kind="computed")
    this = OuterRef(OuterRef(OuterRef("pk")))
    own = Item.objects.filter(same_question & same_answer, attempt=this)
    others = _attempts_at_stake().filter(
        candidate=OuterRef("candidate"), started_at__lt=OuterRef("submitted_at")
    )
    return Exists(others.filter(Exists(Item.objects.filter(Exists(own), attempt=OuterRef("pk")))))


def _taught_by_author(user: User) -> Q:
    return Q(author__in=user.memberships.values("classroom__tutor"))


def _before_reviewer(reviewer: User) -> Q:
    """Disputed, sent for review, or approved by them. A setting names what appeals know."""
    disputed: Callable[[], QuerySet[Question]] = import_string(settings.DISPUTED_RULE)
    sent = Draft.objects.filter(status=Status.REVIEW, question__isnull=False)
    approved = Event.objects.filter(action=Action.APPROVED, created_by=reviewer)
    return (
        Q(pk__in=disputed())
        | Q(pk__in=sent.values("question"))
        | Q(pk__in=approved.values("question"))
    )


def _unless_own(visitor: Visitor, hidden: Q) -> Q:
    if is_admin(visitor):
        return Q(pk=None)
    return hidden & ~Q(author=visitor.pk) if can_author(visitor) else hidden


def _secret_from(visitor: Visitor) -> Q:
    hidden = SECRET
    if isinstance(visitor, User):
        of_own_class = Q(audience=Audience.CLASSES) & _taught_by_author(visitor)
        hidden = RESERVED | ~Q(audience=Audience.PUBLIC) & ~of_own_class
        if can_review(visitor):
            hidden &= SEALED | ~_before_reviewer(visitor)
    return _unless_own(visitor, hidden)


@compiled_rule
def secret_from(visitor: Visitor) -> QuerySet[Question]:
    """For this visitor, these do not exist."""
    return Question.objects.filter(_secret_from(visitor))


@compiled_rule
def withheld_from(visitor: Visitor) -> QuerySet[Question]:
    """Kept out of the bank, its search and its lists: the secret ones, and those being sat."""
    return Question.objects.filter(_secret_from(visitor) | _awaited_by(visitor))


def withheld_question_ids(visitor: Visitor) -> set[int]:
    return ids_of(withheld_from(visitor))


@compiled_rule
def withheld_though_met(user: User) -> QuerySet[Question]:
    """Whoever has met a secret question keeps its solution and its objections, but for these."""
    return Question.objects.filter(_unless_own(user, SEALED) | _awaited_by(user))


def _owns(user: User, paper: Paper) -> bool:
    return can_author(user) and paper.owner_id == user.pk


def withheld_in(paper: Paper, user: User) -> QuerySet[Question]:
    """A paper's tutor keeps what it holds, whatever the questions' authors have done since."""
    return Question.objects.filter(_awaited_by(user)) if _owns(user, paper) else withheld_from(user)


@compiled_rule
def unpractisable(user: User) -> QuerySet[Question]:
    """Whatever their role, nobody practises on a question that is for an exam."""
    of_other_classes = _unless_own(user, Q(audience=Audience.CLASSES) & ~_taught_by_author(user))
    return Question.objects.filter(NOT_FOR_PRACTICE | of_other_classes | _awaited_by(user))


def kept_from_practice(user: User) -> set[int]:
    return ids_of(unpractisable(user))


@compiled_rule
def at_stake_for(user: User) -> QuerySet[Question]:
    """Those whose keys would help this user in an attempt of their own."""
    own = Item.objects.filter(attempt__in=_attempts_at_stake().filter(candidate=user))
    return Question.objects.filter(pk__in=own.values("variant__version__question"))


def withheld_positions(attempt: Attempt, user: User) -> set[int]:
    """In a result that is out, the places of questions that another paper has made secret."""
    own = Item.objects.filter(attempt__in=_attempts_at_stake().filter(candidate=user))
    hidden = Q(pk__in=own.values("variant__version__question"))
    if not _owns(user, attempt.paper):
        hidden |= _unless_own(user, SEALED)
    items = attempt.items.filter(variant__version__question__in=Question.objects.filter(hidden))
    return set(items.values_list("position", flat=True))
