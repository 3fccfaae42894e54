"""The versions that have rulings, remembered for a moment so that a start need not ask.

Only the choice of variants goes by this. Marks never do.
"""

import time
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Max

from questions.models import QuestionVersion

FRESH_SECONDS = 2


class Ruled(NamedTuple):
    question_id: int
    newest_ruling: int


@lru_cache(maxsize=1)
def _read(_period: float) -> dict[int, Ruled]:
    ruled = QuestionVersion.objects.filter(question__key_rulings__isnull=False)
    rows = ruled.values_list("pk", "question").annotate(Max("question__key_rulings"))
    return {pk: Ruled(question_id, newest) for pk, question_id, newest in rows}


def current() -> dict[int, Ruled]:
    """By version id. Shared between requests: never change it."""
    return _read(time.monotonic() // FRESH_SECONDS)


def forget() -> None:
    _read.cache_clear()
