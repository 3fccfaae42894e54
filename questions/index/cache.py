"""Keeping what is made from the codes until one of them changes."""

from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import ParamSpec, TypeVar

from mabhas.core.compiled_queries import CompiledQuery
from questions.models import Code

Given = ParamSpec("Given")
Made = TypeVar("Made")

STATE = CompiledQuery(lambda: Code.objects.values_list("id", "changed_at"))


def kept_until_codes_change(make: Callable[Given, Made]) -> Callable[Given, Made]:
    """Each process makes it once, however many ask at once. The arguments must be few in kind."""
    kept: dict[Hashable, tuple[object, Made]] = {}
    lock = Lock()

    @wraps(make)
    def current(*args: Given.args, **named: Given.kwargs) -> Made:
        key = (args, tuple(named.items()))
        state = STATE.rows()
        if key not in kept or kept[key][0] != state:
            with lock:
                if key not in kept or kept[key][0] != state:
                    kept[key] = state, make(*args, **named)
        return kept[key][1]

    return current
