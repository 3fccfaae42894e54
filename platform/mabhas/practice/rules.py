"""What a user may open in practice: their own things, except on questions now withheld."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.exams.secrecy import secret_from, unpractisable
from mabhas.practice.models import Bookmark, Drill, Evidence, Exercise, Round
from questions.models import Question, Status


def _unavailable() -> Conflict:
    # It does not say why: that would tell what is on a coming paper.
    return Conflict(_("This question is not available for practice at present."), "unavailable")


def is_withheld(user: User, question_id: int) -> bool:
    return unpractisable(user).filter(pk=question_id).exists()


def require_not_withheld(user: User, question_id: int) -> None:
    if is_withheld(user, question_id):
        raise _unavailable()


def require_servable(user: User, question: Question) -> None:
    if question.status != Status.PUBLISHED:
        raise _unavailable()
    require_not_withheld(user, question.pk)


def known_questions(user: User) -> QuerySet[Question]:
    """A secret question is not found, since a refusal would show that it exists."""
    return Question.objects.exclude(current=None).exclude(pk__in=secret_from(user))


def exercises_of(user: User) -> QuerySet[Exercise]:
    """Whatever reads one of these must call `require_not_withheld`."""
    own = Exercise.objects.filter(user=user).exclude(version__question__in=secret_from(user))
    return own.select_related("version__question", "version__sign_off", "version__chapter__code")


def drills_of(user: User) -> QuerySet[Drill]:
    """Whatever reads one of these must call `require_not_withheld`."""
    own = Drill.objects.filter(user=user).exclude(version__question__in=secret_from(user))
    return own.select_related("version")


def rounds_of(user: User) -> QuerySet[Round]:
    return Round.objects.filter(user=user)


def listed_exercises(user: User) -> QuerySet[Exercise]:
    rows = Exercise.objects.filter(user=user).select_related("version__question")
    light = rows.defer("data", "shown_fa", "shown_en", "version__source", "version__pinned")
    return light.exclude(version__question__in=unpractisable(user))


def listed_bookmarks(user: User) -> QuerySet[Bookmark]:
    rows = Bookmark.objects.filter(user=user).select_related("question__current__chapter__code")
    light = rows.defer("question__current__source", "question__current__pinned")
    return light.exclude(question__in=unpractisable(user))


def listed_evidence(user: User) -> QuerySet[Evidence]:
    return Evidence.objects.filter(user=user).exclude(question__in=unpractisable(user))


def practised_versions(user_id: int) -> QuerySet[Exercise, tuple[int | None]]:
    """The current versions of all that was put to a user. Exams ask through `PRACTISED_RULE`."""
    rows = Exercise.objects.filter(user=user_id).order_by()
    return rows.values_list("version__question__current_id").distinct()
