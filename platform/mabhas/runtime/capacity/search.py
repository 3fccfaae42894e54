"""Finding the largest hall that meets the targets, in the time that there is."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

from mabhas.runtime.capacity.targets import TARGETS

FIRST, SMALLEST = 1000, 50
CLOSE_ENOUGH = 1.15
# In a short step a queue has little time to grow, so a hall a little too large still passes.
MARGIN = 0.8


@dataclass(frozen=True)
class Step:
    """One run of a hall."""

    candidates: int
    p95: dict[str, float]  # Seconds, by kind of request.
    requests: int
    errors: int
    finished: bool = True  # Or it was cut short, far behind.

    def meets(self, *kinds: str) -> bool:
        in_time = all(self.p95.get(kind, math.inf) < TARGETS[kind] for kind in kinds)
        return in_time and self.finished and not self.errors

    @property
    def passed(self) -> bool:
        return self.meets("start", "save")


def largest_passing(run: Callable[[int], Step], most: int, ends_at: float) -> tuple[int, bool]:
    """Its size, or 0; and whether a larger one failed.

    Sizes double until one fails, and the gap is then halved. It goes on past `ends_at` only while
    none has passed.
    """
    failed: list[int] = []
    passed, doubted = 0, False
    size, quickest = min(FIRST, most), math.inf
    while True:
        began = time.monotonic()
        if run(size).passed:
            passed, failed = size, [each for each in failed if each > size]
        else:
            failed.append(size)
        quickest = min(quickest, time.monotonic() - began)
        if passed == most or (passed and time.monotonic() + quickest > ends_at):
            break
        if not failed:
            size = min(2 * size, most)
        elif not passed:
            if size <= SMALLEST:
                break
            size = max(size // 3, SMALLEST)
        elif min(failed) / passed > CLOSE_ENOUGH:
            size = round(math.sqrt(passed * min(failed)))
        elif len(failed) == 1 and not doubted:
            size, doubted = failed[0], True  # A single failure may have been a hiccup.
        else:
            break
    return passed, bool(failed)


def seats_for(passed: int) -> int:
    """Less the margin, and rounded down to two figures."""
    seats = int(passed * MARGIN)
    return seats - seats % int(10 ** max(len(str(seats)) - 2, 0))
