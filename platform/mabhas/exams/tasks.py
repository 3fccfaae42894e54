import time

from celery import shared_task

from mabhas.core.queue import enqueue, periodic
from mabhas.exams.attempts import submission
from mabhas.exams.grading import worker
from mabhas.exams.models import Attempt, AttemptStatus
from mabhas.exams.papers import ready_variants, result_release
from mabhas.exams.results import cohorts
from mabhas.exams.rush import is_rush

SWEEP_SECONDS = 5
PREPARE_SECONDS = 60
# Long work goes to the back of the queue after each turn, so that the sweep never waits long.
TURN_SECONDS = 1


@shared_task
def grade(attempt_ids: list[int]) -> None:
    """Grades whatever is waiting, so that one message does for many. The ids are only a label."""
    if Attempt.objects.filter(status=AttemptStatus.SUBMITTED).exists():
        worker.grade_waiting(TURN_SECONDS)


@shared_task
def regrade() -> None:
    if not worker.grade_waiting(TURN_SECONDS):
        enqueue(regrade)


@periodic(SWEEP_SECONDS)
def sweep() -> None:
    """Ends attempts whose time is up, and does whatever a lost message left undone."""
    submission.submit_overdue(Attempt.objects.all())
    regrade()
    result_release.release_closed_papers()
    if not is_rush():
        cohorts.count_waiting(TURN_SECONDS / 2)


@periodic(PREPARE_SECONDS)
def prepare_variants() -> None:
    go_on_preparing(time.time() + PREPARE_SECONDS)


@shared_task
def go_on_preparing(until: float) -> None:
    """Stops when the next periodic run takes over, or runs would pile up and crowd the queue."""
    if not ready_variants.prepare_variants(TURN_SECONDS) and time.time() < until:
        enqueue(go_on_preparing, until)
