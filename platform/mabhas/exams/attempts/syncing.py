"""Keeping an open exam page in step: its notes come in, and the attempt's state goes back."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS
from django.http import Http404

from mabhas.core.statements import Query, Result, run_together
from mabhas.exams.attempts import answers, display
from mabhas.exams.models import Attempt

# In the model's order. An attempt's other fields are fetched if they are ever used.
FIELDS = [
    field.attname
    for field in Attempt._meta.concrete_fields
    if field.name in {"id", "paper", "candidate", "status", "started_at", "deadline", "cutoff"}
]
OWN_ATTEMPT = Query(
    f"SELECT {', '.join(FIELDS)} FROM exams_attempt"
    " WHERE id = %(attempt)s AND candidate_id = %(candidate)s",
    "candidate",
    "attempt",
)

Notes = Sequence[Mapping[str, Any]]


def _attempt(result: Result) -> Attempt | None:
    return Attempt.from_db(DEFAULT_DB_ALIAS, FIELDS, result.rows[0]) if result.rows else None


def own_attempt(candidate_id: int, attempt_id: int) -> Attempt:
    attempt = _attempt(OWN_ATTEMPT.run({"candidate": candidate_id, "attempt": attempt_id}))
    if attempt is None:
        raise Http404("No Attempt matches the given query.")
    return attempt


def own_attempts(pairs: Sequence[tuple[int, int]]) -> list[Attempt | None]:
    """`own_attempt` for each candidate and attempt, in one round trip."""
    many = ({"candidate": candidate, "attempt": attempt} for candidate, attempt in pairs)
    return [_attempt(result) for result in OWN_ATTEMPT.run_each(many)]


def sync_together(batch: Sequence[tuple[Attempt, Notes]]) -> list[str]:
    """Saves all the notes by one commit, and returns each attempt's items' states as JSON."""
    # In the order in which everything takes locks.
    ordered = sorted(batch, key=lambda each: each[0].pk)
    writes = [step for attempt, notes in ordered for step in answers.note_steps(attempt, notes)]
    reads = [(display.ITEMS_AS_JSON, {"attempt": attempt.pk}) for attempt, _notes in batch]
    return [result.rows[0][1] for result in run_together([*writes, *reads])[len(writes) :]]
