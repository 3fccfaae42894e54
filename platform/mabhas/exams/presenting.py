"""An attempt as its candidate may see it, for the exam page and the API alike."""

from typing import Any

from django.utils import timezone

from mabhas.exams.models import Attempt
from mabhas.wording import language

STATE_FIELDS = ("position", "answer", "seq", "flagged", "struck", "seconds")


def clock() -> int:
    """The server's time, in milliseconds since 1970."""
    return int(timezone.now().timestamp() * 1000)


def item_states(attempt: Attempt) -> list[dict[str, Any]]:
    return [dict(row) for row in attempt.items.values(*STATE_FIELDS)]


def shown_items(attempt: Attempt) -> list[dict[str, Any]]:
    """Reads only the stored wording, so that no key, seed or mistake can slip through."""
    rows = attempt.items.values_list(f"variant__shown_{language()}", *STATE_FIELDS)
    return [{**dict(zip(STATE_FIELDS, state, strict=True)), **shown} for shown, *state in rows]
