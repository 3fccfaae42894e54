"""An attempt as its candidate may see it, for the exam page and the API alike.

Only the stored wording is read, so no key, seed or mistake can slip through. A whole hall asks for
these within a minute, hence plain SQL.
"""

import json
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone

from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.pieces import Piece, piece_of
from mabhas.core.statements import Query, read_together, run_together
from mabhas.core.wording import language
from mabhas.exams.attempts.wording import wording_of
from mabhas.exams.models import Attempt, AttemptStatus

STATE_FIELDS = ("position", "answer", "seq", "flagged", "struck", "seconds")

STATE = ", ".join(STATE_FIELDS)
ITEMS = "FROM exams_item {} WHERE attempt_id = %s ORDER BY position"
WORDED_ITEMS = ITEMS.format("JOIN questions_variant AS variant ON variant.id = variant_id")
# One row of two texts costs both sides far less than a row an item.
ITEMS_AS_JSON = Query(
    f"""
SELECT coalesce(array_to_json(array_agg(variant_id))::text, '[]'),
    coalesce(array_to_json(array_agg(state))::text, '[]')
FROM (
    SELECT variant_id, state FROM exams_item, LATERAL (SELECT {STATE}) state
    WHERE attempt_id = %(attempt)s ORDER BY exams_item.position
) item""",
    "attempt",
)
OWN_WITH_PAPER = CompiledQuery(
    lambda candidate, attempt: (
        Attempt.objects.filter(pk=attempt, candidate=candidate)
        .select_related("paper")
        .only("status", "started_at", "deadline", "paper__title", "paper__open_book")
        .order_by()
    )
)

# Every new attempt's items are in the same states.
state_piece = lru_cache(maxsize=256)(piece_of)
OPENING, COMMA, CLOSING = map(piece_of, "[,]")


class Items(NamedTuple):
    """An attempt's, in order."""

    variants: list[int]
    states: str  # A JSON array of flat objects.


def clock() -> int:
    """The server's time, in milliseconds since 1970."""
    return int(timezone.now().timestamp() * 1000)


def _rows(query: str, attempt: Attempt) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, [attempt.pk])
        return list(cursor.fetchall())


def _state(row: tuple[Any, ...]) -> dict[str, Any]:
    return dict(zip(STATE_FIELDS, row, strict=False))


def item_states(attempt: Attempt) -> list[dict[str, Any]]:
    return [_state(row) for row in _rows(f"SELECT {STATE} {ITEMS.format('')}", attempt)]


def shown_items(attempt: Attempt) -> list[dict[str, Any]]:
    rows = _rows(f"SELECT {STATE}, shown_{language()}::text {WORDED_ITEMS}", attempt)
    return [_state(row) | json.loads(row[-1]) for row in rows]


def _items(rows: list[tuple[Any, ...]]) -> Items:
    ((variants, states),) = rows
    return Items(json.loads(variants), states)


def items_of(attempts: Sequence[Attempt]) -> list[Items]:
    steps = [(ITEMS_AS_JSON, {"attempt": attempt.pk}) for attempt in attempts]
    return [_items(result.rows) for result in run_together(steps, patient=True)]


def own_and_open(pairs: Sequence[tuple[int, int]]) -> list[tuple[Attempt, Items] | None]:
    """For the ids of each candidate and attempt, as much as the exam page shows."""
    groups = [[OWN_WITH_PAPER.step(*pair), (ITEMS_AS_JSON, {"attempt": pair[1]})] for pair in pairs]
    found = [(OWN_WITH_PAPER.instance(own), items) for own, items in read_together(groups)[0]]
    return [
        (own, _items(items.rows)) if own and own.status == AttemptStatus.OPEN else None
        for own, items in found
    ]


def html_pieces(items: Items, lang: str) -> list[Piece]:
    """A JSON array of the items' HTML, which the page passes on unread."""
    separated = [COMMA] * (2 * len(items.variants) - 1)
    separated[::2] = wording_of(items.variants, "html", lang)
    return [OPENING, *separated, CLOSING]


def shown_pieces(items: Items, lang: str) -> list[Piece]:
    """`shown_items`, as JSON."""
    # Each state is left open, with the bracket or comma before it, and its wording closes it.
    states = map(state_piece, items.states.split("}")[:-1])
    pairs = zip(states, wording_of(items.variants, "fields", lang), strict=True)
    return [*(chain.from_iterable(pairs) if items.variants else [OPENING]), CLOSING]
