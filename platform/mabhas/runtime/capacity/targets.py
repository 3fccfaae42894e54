"""What a hall must get from the server."""

import math
from collections.abc import Iterable

# Seconds, at the 95th percentile, and with no error.
TARGETS = {"start": 1.0, "save": 0.2, "mark": 5.0}
OVERLOAD_TARGETS = {"save": 1.0}
RECOVERY_SECONDS = 10


def percentile(values: Iterable[float], percent: float) -> float:
    """The smallest value that at least `percent` in a hundred do not exceed."""
    ordered = sorted(values)
    return ordered[max(math.ceil(percent * len(ordered) / 100) - 1, 0)]
