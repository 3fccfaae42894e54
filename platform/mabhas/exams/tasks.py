from celery import shared_task

from mabhas.celery import hint, periodic
from mabhas.exams import grading, preparing, submitting, timing
from mabhas.exams.models import Attempt

SWEEP_SECONDS = 5


@shared_task
def grade(attempt_ids: list[int]) -> None:
    grading.grade_attempts(Attempt.objects.filter(pk__in=attempt_ids))


@shared_task
def regrade(paper_id: int) -> None:
    grading.grade_attempts(grading.awaiting_grade().filter(paper_id=paper_id))


@periodic(SWEEP_SECONDS)
def sweep() -> None:
    """Ends attempts whose time is up, and does whatever a lost message left undone."""
    submitting.submit_overdue(Attempt.objects.all())
    grading.grade_attempts(grading.awaiting_grade())
    timing.release_closed_papers()


@periodic(60)
def prepare_variants() -> None:
    if not preparing.prepare_variants(seconds=1):
        hint(prepare_variants)
