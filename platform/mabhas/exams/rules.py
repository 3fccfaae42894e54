"""Who may see and do what with papers and attempts."""

from django.db.models import Q, QuerySet

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_author, can_review, can_teach, is_admin
from mabhas.exams.models import Attempt, AttemptStatus, Classroom, Paper, PaperStatus, Release
from mabhas.exams.secrecy import betrays_another


def papers_offered_to(user: User) -> QuerySet[Paper]:
    classes = user.memberships.values("classroom")
    return Paper.objects.filter(
        Q(classroom=None) | Q(classroom__in=classes), status=PaperStatus.PUBLISHED
    )


def papers_managed_by(user: User) -> QuerySet[Paper]:
    if is_admin(user):
        return Paper.objects.filter(built_by=None)
    return Paper.objects.filter(owner=user) if can_teach(user) else Paper.objects.none()


def classrooms_managed_by(user: User) -> QuerySet[Classroom]:
    if is_admin(user):
        return Classroom.objects.all()
    return Classroom.objects.filter(tutor=user) if can_teach(user) else Classroom.objects.none()


def students_of(classroom: Classroom) -> QuerySet[User]:
    """Its members, and those who sat its papers before they left."""
    sat = Attempt.objects.filter(paper__classroom=classroom).values("candidate")
    return User.objects.filter(Q(pk__in=classroom.memberships.values("candidate")) | Q(pk__in=sat))


def attempts_readable_by(user: User) -> QuerySet[Attempt]:
    """One's own, and the finished attempts at papers that one manages."""
    managed = Q(paper__in=papers_managed_by(user)) & ~Q(status=AttemptStatus.OPEN)
    return Attempt.objects.filter(Q(candidate=user) | managed)


def attempts_listed_for(user: User) -> QuerySet[Attempt]:
    """One's own, ready for `result_is_visible` to judge without a query each."""
    return user.attempts.select_related("paper", "grade").annotate(betrays=betrays_another())


def _betrays_another(attempt: Attempt) -> bool:
    if hasattr(attempt, "betrays"):
        return bool(attempt.betrays)
    return Attempt.objects.filter(betrays_another(), pk=attempt.pk).exists()


def result_is_visible(attempt: Attempt, user: User) -> bool:
    """The one gate in front of an attempt's marks, keys, solutions and mistakes."""
    if attempt.grade_id is None:
        return False
    if attempt.candidate_id != user.pk:
        return True
    return not (attempt.paper.holds_results or _betrays_another(attempt))


def papers_analysable_by(user: User) -> QuerySet[Paper]:
    """One's own; and, once their results are out, the public ones, or all for a reviewer."""
    if not can_author(user):
        return Paper.objects.none()
    others = Q(release=Release.AT_ONCE) | Q(released_at__isnull=False)
    if not can_review(user):
        others &= Q(classroom=None)
    return Paper.objects.filter(Q(pk__in=papers_managed_by(user)) | others, built_by=None)
