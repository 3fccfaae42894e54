"""A paper's life: published, withdrawn, its results released, archived."""

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification, User
from mabhas.core.errors import Conflict
from mabhas.exams.attempts.submission import submit_overdue
from mabhas.exams.models import AttemptStatus, Paper, PaperStatus
from mabhas.exams.papers import result_release
from mabhas.teaching import rules
from mabhas.teaching.papers import question_choice

ASSIGNED = gettext_noop("“%(paper)s” has been set for your class.")


@transaction.atomic
def publish(paper: Paper, by: User) -> Paper:
    """Also brings an archived paper back. Safe to repeat."""
    paper = rules.lock_to_change(paper, by)
    if paper.status == PaperStatus.PUBLISHED:
        return paper
    if not rules.is_in_use(paper):
        if paper.closes_at and paper.closes_at <= timezone.now():
            raise Conflict(_("The closing time has passed. Choose a later one."), "closed")
        paper.released_at = None
        question_choice.make_ready(paper)
        _tell_the_class(paper)
    paper.status = PaperStatus.PUBLISHED
    paper.save()
    return paper


def _tell_the_class(paper: Paper) -> None:
    members = paper.classroom.memberships.all() if paper.classroom else []
    link, values = reverse("exam:paper", args=[paper.pk]), {"paper": paper.title}
    Notification.objects.bulk_create(
        Notification(user_id=member.candidate_id, message=ASSIGNED, values=values, link=link)
        for member in members
    )


@transaction.atomic
def withdraw(paper: Paper, by: User) -> Paper:
    """Back to a draft, as long as nobody has sat it."""
    paper = rules.lock_to_change(paper, by)
    rules.require_unused(paper)
    paper.status, paper.released_at, paper.standby = PaperStatus.DRAFT, None, []
    paper.save()
    if paper.blueprint:
        paper.picks.all().delete()
    return paper


def _require_nobody_sitting(paper: Paper) -> None:
    submit_overdue(paper.attempts.all())
    if paper.attempts.filter(status=AttemptStatus.OPEN).exists():
        raise Conflict(_("Somebody is still sitting this paper."), "sitting")


@transaction.atomic
def release_results(paper: Paper, by: User) -> Paper:
    """Closes the paper for good, since its keys are then out. Safe to repeat."""
    paper = rules.lock_to_change(paper, by)
    if paper.status == PaperStatus.DRAFT:
        raise Conflict(_("Publish the paper first."), "draft")
    if paper.holds_results:
        _require_nobody_sitting(paper)
        result_release.release(paper)
    return paper


@transaction.atomic
def archive(paper: Paper, by: User) -> Paper:
    """Nobody can start it any more; results stay."""
    paper = rules.lock_to_change(paper, by)
    _require_nobody_sitting(paper)
    if paper.holds_results:
        if paper.attempts.exists():
            raise Conflict(_("Release the results before archiving."), "held")
        paper.released_at = timezone.now()  # Which frees its reserved questions.
    paper.status = PaperStatus.ARCHIVED
    paper.save()
    return paper
