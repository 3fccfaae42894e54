"""Ending an attempt. The row is the record; the grading task is only a hint."""

from django.db import transaction
from django.db.models import F, QuerySet, Value
from django.db.models.functions import Least
from django.utils import timezone

from mabhas.celery import hint
from mabhas.exams.locks import lock_attempts
from mabhas.exams.models import Attempt, AttemptStatus


def submit(attempt: Attempt) -> None:
    """Safe to repeat."""
    from mabhas.exams.tasks import grade  # The tasks import this module.

    # The stored deadline, since an extension may have moved it after this attempt was read.
    ended_at = Least("deadline", Value(timezone.now()))
    running = Attempt.objects.filter(pk=attempt.pk, status=AttemptStatus.OPEN)
    if running.update(status=AttemptStatus.SUBMITTED, submitted_at=ended_at):
        hint(grade, [attempt.pk])
    attempt.refresh_from_db()


@transaction.atomic
def submit_overdue(attempts: QuerySet[Attempt]) -> None:
    """Submit those whose time and grace have run out. The sweep grades them."""
    overdue = lock_attempts(attempts.filter(status=AttemptStatus.OPEN, cutoff__lt=timezone.now()))
    Attempt.objects.filter(pk__in=[attempt.pk for attempt in overdue]).update(
        status=AttemptStatus.SUBMITTED, submitted_at=F("deadline")
    )
