"""Storing a new attempt with its items."""

from collections.abc import Sequence
from datetime import datetime
from operator import itemgetter

from django.db import DEFAULT_DB_ALIAS, connection

from mabhas.core.statements import Statement, array_of, run_together
from mabhas.exams.attempts import deadlines
from mabhas.exams.attempts.standing import STAMP, Standing
from mabhas.exams.locks import LOCK_FOR_START
from mabhas.exams.models import Attempt, Paper
from questions.bank.variant_pool import Prepared

COLUMNS = {
    field.attname: str(field.db_type(connection))
    for field in Attempt._meta.fields
    if not field.primary_key
}
INSERT = f"""
WITH attempt AS (
    INSERT INTO exams_attempt ({", ".join(COLUMNS)})
    SELECT {", ".join(f"%({name})s" for name in COLUMNS)} {{}} RETURNING id
), items AS (
    INSERT INTO exams_item (attempt_id, position, variant_id, option_count)
    SELECT attempt.id, position, variant_id, option_count FROM attempt,
        unnest(%(variants)s::bigint[], %(option_counts)s::int[])
        WITH ORDINALITY AS item (variant_id, option_count, position)
)
SELECT id FROM attempt
"""
TYPES = COLUMNS | {"variants": "bigint[]", "option_counts": "int[]"}
# Time spent waiting for the locks must not come out of the candidate's.
IF_UNCHANGED = f"""
WHERE {STAMP} = %(stamp)s AND clock_timestamp() < statement_timestamp() + interval '1 s'
ON CONFLICT DO NOTHING
"""
CREATE = Statement(INSERT.format(""), **TYPES)
OPEN = Statement(INSERT.format(IF_UNCHANGED), **TYPES, stamp="text")


def _unsaved(paper: Paper, candidate_id: int, started_at: datetime, deadline: datetime) -> Attempt:
    return Attempt(
        paper=paper,
        candidate_id=candidate_id,
        started_at=started_at,
        deadline=deadline,
        cutoff=deadlines.cutoff_for(paper, deadline),
        penalty=paper.penalty,
        pass_percent=paper.pass_percent,
        void_rule=paper.void_rule,
    )


def _values(attempt: Attempt, variants: Sequence[Prepared]) -> dict[str, object]:
    return {name: getattr(attempt, name) for name in COLUMNS} | {
        "variants": array_of(variant.variant_id for variant in variants),
        "option_counts": array_of(variant.option_count for variant in variants),
    }


def _saved(attempt: Attempt, pk: int) -> Attempt:
    attempt.pk, attempt._state.adding, attempt._state.db = pk, False, DEFAULT_DB_ALIAS
    return attempt


def create_attempt(
    paper: Paper,
    candidate_id: int,
    variants: Sequence[Prepared],
    started_at: datetime,
    deadline: datetime,
) -> Attempt:
    """With no check: for a caller that has its own."""
    attempt = _unsaved(paper, candidate_id, started_at, deadline)
    return _saved(attempt, CREATE.rows(**_values(attempt, variants))[0][0])


def open_attempts(
    drawn: Sequence[tuple[Standing, Sequence[Prepared]]], now: datetime, *, patient: bool
) -> list[Attempt | None]:
    """By one commit. None, with nothing stored, for each whose standing is out of date."""
    attempts, rows = [], []
    for standing, variants in drawn:
        deadline = deadlines.deadline_for(standing.paper, now, standing.extra_minutes)
        attempts.append(_unsaved(standing.paper, standing.candidate_id, now, deadline))
        rows.append(_values(attempts[-1], variants) | {"stamp": standing.stamp})
    ordered = sorted(rows, key=itemgetter("paper_id", "candidate_id"))
    steps = [(LOCK_FOR_START, row) for row in ordered] + [(OPEN, row) for row in rows]
    results = run_together(steps, patient=patient)[len(rows) :]
    return [
        _saved(attempt, result.rows[0][0]) if result.rows else None
        for attempt, result in zip(attempts, results, strict=True)
    ]
