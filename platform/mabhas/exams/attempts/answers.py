"""Saving what a candidate does during an attempt."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict, Refused
from mabhas.core.statements import Statement, Step
from mabhas.core.wording import number
from mabhas.exams.models import Attempt, AttemptStatus, Item, LateAnswer

LATE_ANSWERS_KEPT_PER_ITEM = 10

# One statement, one commit. Sharing the attempt's lock orders this save against a submit: it is
# either wholly before it, and graded, or wholly after it, and refused.
# `|| ''` keeps the planner off the indexes of open attempts, which its statistics take for empty
# when a hall has just started.
# `ANY` rules a hash join out, which would read every item for each batch.
_SAVE = """
UPDATE exams_item AS item SET answer = %(option)s, seq = %(seq)s, answered_at = %(now)s {source}
WHERE item.attempt_id = ANY (ARRAY(
    SELECT id FROM exams_attempt
    WHERE id = %(attempt)s AND candidate_id = %(candidate)s AND status || '' = 'open'
        AND cutoff >= %(now)s
    FOR SHARE
)) AND item.position = ANY (ARRAY[%(position)s]) AND (item.seq IS NULL OR item.seq < %(seq)s)
    AND COALESCE(%(option)s, 1) <= item.option_count
"""
_SENT = dict.fromkeys(["candidate", "attempt", "position", "option", "seq"], "bigint")
SAVE = Statement(_SAVE.format(source=""), **_SENT, now="timestamptz")
# The same, for a list of answers: starting a statement costs more than one answer's work.
SAVE_MANY = Statement(
    _SAVE.format(source="FROM json_array_elements(%(batch)s) WITH ORDINALITY AS sent (cell, place)")
    % {
        **{name: f"(sent.cell ->> {index})::bigint" for index, name in enumerate(_SENT)},
        **{name: f"%({name})s" for name in ("batch", "now")},
    }
    + "RETURNING sent.place",
    batch="json",
    now="timestamptz",
)
# The attempt's lock keeps two tabs from taking its items' locks in opposite orders.
# A total of seconds that only grows makes a repeated delivery harmless.
SAVE_NOTES = Statement(
    """
WITH attempt AS (
    SELECT id FROM exams_attempt WHERE id = %(attempt)s AND status || '' = 'open' FOR NO KEY UPDATE
)
UPDATE exams_item AS item SET
    flagged = COALESCE(note.flagged, item.flagged),
    struck = COALESCE(note.struck, item.struck),
    seconds = GREATEST(note.seconds, item.seconds)
FROM attempt, jsonb_to_recordset(%(notes)s)
    AS note (position int, flagged bool, struck smallint[], seconds int)
WHERE item.attempt_id = attempt.id AND item.position = note.position
""",
    attempt="bigint",
    notes="jsonb",
)


class Sent(NamedTuple):
    """An answer as it arrives."""

    candidate: int
    attempt: int
    position: int
    option: int | None
    seq: int


class Saved(NamedTuple):
    """What the server now holds, which is not what was sent if a newer answer came first."""

    option: int | None
    seq: int


def require_option(option: int | None, count: int) -> None:
    if option and option > count:
        message = _("This question has %(count)s options.") % {"count": number(count)}
        raise Refused(message, "no-such-option")


def save_answer(
    candidate_id: int, attempt_id: int, position: int, option: int | None, seq: int
) -> Saved:
    sent = Sent(candidate_id, attempt_id, position, option, seq)
    if SAVE.run({**sent._asdict(), "now": timezone.now()}).changed:
        return Saved(option, seq)
    own = Item.objects.filter(attempt_id=attempt_id, attempt__candidate_id=candidate_id)
    item = get_object_or_404(own.select_related("attempt"), position=position)
    require_option(option, item.option_count)
    superseded = item.seq is not None and item.seq >= seq
    if item.attempt.status == AttemptStatus.OPEN and superseded:
        return Saved(item.answer, item.seq or 0)
    if superseded or not _keep_late(item, option, seq):
        raise Conflict(_("This attempt is over."), "over")
    raise Conflict(
        _("This attempt is over. The answer was kept, unmarked, for the tutor to accept."), "late"
    )


def save_together(batch: Sequence[Sent]) -> set[Sent]:
    """Those that were stored, by one commit. `save_answer` can say why another was not."""
    # In the order in which everything takes locks. A statement changes a row only once, so of the
    # answers to one question only the newest goes.
    ordered = sorted(batch, key=lambda sent: (sent.attempt, sent.position, sent.seq))
    newest = list({sent[:3]: sent for sent in ordered}.values())
    if not newest:
        return set()
    stored = SAVE_MANY.numbers(batch=json.dumps(newest), now=timezone.now().isoformat())
    return {newest[place - 1] for place in stored}


def _keep_late(item: Item, option: int | None, seq: int) -> bool:
    if item.late_answers.exclude(seq=seq).count() >= LATE_ANSWERS_KEPT_PER_ITEM:
        return False
    LateAnswer.objects.get_or_create(item=item, seq=seq, defaults={"option": option})
    return True


def save_notes(attempt: Attempt, notes: Iterable[Mapping[str, Any]]) -> None:
    """Marks for review, struck options and time spent. None of them affects the grade."""
    for statement, values in note_steps(attempt, notes):
        statement.run(values)


def note_steps(attempt: Attempt, notes: Iterable[Mapping[str, Any]]) -> list[Step]:
    """What `save_notes` runs: nothing if there are none."""
    longest = int((attempt.cutoff - attempt.started_at).total_seconds())
    merged: dict[int, dict[str, Any]] = {}
    for note in notes:
        earlier = merged.get(note["position"], {"seconds": 0})
        seconds = max(earlier["seconds"], min(note.get("seconds", 0), longest))
        merged[note["position"]] = {**earlier, **note, "seconds": seconds}
    values = {"attempt": attempt.id, "notes": json.dumps(list(merged.values()))}
    return [(SAVE_NOTES, values)] if merged else []
