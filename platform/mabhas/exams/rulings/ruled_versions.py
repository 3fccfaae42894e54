"""The versions that have rulings, remembered for a moment so that a start need not ask.

Only the choice of variants goes by this. Marks never do.
"""

import time
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Max

from mabhas.exams.models import KeyRuling

FRESH_SECONDS = 2

_newest_drawn = 0


class Ruled(NamedTuple):
    question_id: int
    newest_ruling: int


def read() -> dict[int, Ruled]:
    """By the id of the question's current version."""
    rows = KeyRuling.objects.order_by().values_list("question__current", "question")
    return {pk: Ruled(question, newest) for pk, question, newest in rows.annotate(Max("pk"))}


@lru_cache(maxsize=1)
def _read(_period: float, _newest_version: int) -> dict[int, Ruled]:
    return read()


def current(drawn: Iterable[int] = ()) -> dict[int, Ruled]:
    """As `read`. Shared between requests: never change it.

    A version newer than any `drawn` so far may be a correction, and so cannot wait.
    """
    global _newest_drawn
    _newest_drawn = max(_newest_drawn, max(drawn, default=0))
    return _read(time.monotonic() // FRESH_SECONDS, _newest_drawn)


def forget() -> None:
    _read.cache_clear()
