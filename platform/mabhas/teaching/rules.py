"""Who may change a class or a paper, and what may still be changed."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import is_admin
from mabhas.core.errors import Conflict, Forbidden
from mabhas.exams.locks import lock_paper
from mabhas.exams.models import Attempt, Classroom, Paper
from mabhas.exams.rules import classrooms_managed_by, papers_managed_by
from mabhas.exams.secrecy import papers_holding_results


def require_classroom(classroom: Classroom | None, by: User) -> None:
    """No class stands for everyone."""
    if classroom is None:
        if not is_admin(by):
            raise Forbidden(_("Only an admin manages a paper that is for everyone."), "not-admin")
    elif not classrooms_managed_by(by).filter(pk=classroom.pk).exists():
        raise Forbidden(_("This is not your class."), "not-yours")


def require_paper(paper: Paper, by: User) -> None:
    if not papers_managed_by(by).filter(pk=paper.pk).exists():
        raise Forbidden(_("This is not your paper."), "not-yours")


def lock_to_change(paper: Paper, by: User) -> Paper:
    """The paper as it now stands. Nobody starts it until the transaction ends."""
    require_paper(paper, by)
    paper = lock_paper(paper.pk)
    if paper.classroom_id is None:
        require_classroom(None, by)
    return paper


def is_in_use(paper: Paper) -> bool:
    return paper.attempts.exists() or paper.forms.exists()


def require_unused(paper: Paper) -> None:
    if is_in_use(paper):
        raise Conflict(
            _("This paper has been sat or printed, so that cannot change. Make a copy instead."),
            "in-use",
        )


def attempts_to_report(papers: QuerySet[Paper], user: User) -> QuerySet[Attempt]:
    """A tutor who sat a paper waits for their own result like anyone else."""
    attempts = Attempt.objects.filter(paper__in=papers & papers_managed_by(user))
    return attempts.exclude(candidate=user, paper__in=papers_holding_results())


def candidates_of(paper: Paper) -> QuerySet[User]:
    """Those who may sit it, and those who have though they have since left the class."""
    if paper.classroom is None:
        return User.objects.all()
    members = paper.classroom.memberships.values("candidate")
    return User.objects.filter(Q(pk__in=members) | Q(pk__in=paper.attempts.values("candidate")))
