"""Ending an attempt. The row is the record: if the message is lost, the sweep grades it."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from mabhas.accounts.models import User
from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.queue import Bell
from mabhas.core.statements import Statement, run_together
from mabhas.exams import rules
from mabhas.exams.locks import lock_attempts
from mabhas.exams.models import Attempt, AttemptStatus
from mabhas.exams.rush import RUSH

# The stored deadline, since an extension may have moved it. For `|| ''`, see `answers.SAVE`.
SUBMIT = Statement(
    """
UPDATE exams_attempt SET status = 'submitted', submitted_at = LEAST(deadline, %(now)s)
WHERE id = %(attempt)s AND candidate_id = %(candidate)s AND status || '' = 'open'
""",
    candidate="bigint",
    attempt="bigint",
    now="timestamptz",
)
WITH_MARK = CompiledQuery(
    lambda candidate, attempt: (
        rules.attempts_listed_for(User(pk=candidate))
        .filter(pk=attempt)
        .defer("grade__keys", "paper__blueprint", "paper__description", "paper__standby")
        .order_by()
    )
)
GRADING = Bell("mabhas.exams.tasks.grade", [], every=1)

Pair = tuple[int, int]  # The ids of a candidate and of an attempt.


class HandedIn(NamedTuple):
    attempts: list[Attempt | None]  # As `with_marks` gives them.
    rush: bool


def submit(attempt: Attempt) -> None:
    """Safe to repeat."""
    submit_together([(attempt.candidate_id, attempt.pk)], patient=True)
    attempt.refresh_from_db()


def submit_together(pairs: Sequence[Pair], *, patient: bool = False) -> HandedIn:
    """By one commit."""
    now = timezone.now()
    # In the order in which everything takes locks.
    writes = [
        (SUBMIT, {"candidate": candidate, "attempt": attempt, "now": now})
        for candidate, attempt in sorted(pairs, key=lambda pair: pair[1])
    ]
    reads = [WITH_MARK.step(*pair) for pair in pairs]
    *results, rush = run_together([*writes, *reads, (RUSH, {})], patient=patient)
    attempts = list(map(WITH_MARK.instance, results[len(writes) :]))
    # After a repeat too: a worker passes over a row while the repeat holds it.
    if any(attempt and attempt.status == AttemptStatus.SUBMITTED for attempt in attempts):
        GRADING.ring()
    return HandedIn(attempts, rush.rows[0][0])


def with_marks(pairs: Sequence[Pair]) -> list[Attempt | None]:
    """Ready for `rules.result_is_visible`. None for an attempt that is not its candidate's."""
    results = run_together([WITH_MARK.step(*pair) for pair in pairs], patient=True)
    return list(map(WITH_MARK.instance, results))


@transaction.atomic
def submit_overdue(attempts: QuerySet[Attempt]) -> None:
    """Submit those whose time and grace have run out. The sweep grades them."""
    overdue = lock_attempts(attempts.filter(status=AttemptStatus.OPEN, cutoff__lt=timezone.now()))
    Attempt.objects.filter(pk__in=[attempt.pk for attempt in overdue]).update(
        status=AttemptStatus.SUBMITTED, submitted_at=F("deadline")
    )
