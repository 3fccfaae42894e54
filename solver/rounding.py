"""Rounds a set of options alike, so that none stands out by its look."""

import math
from collections.abc import Callable, Sequence

# Less than the last digit of a reported step, so that a key is never below what is reported.
_NOISE = 4e-13
_ROUNDERS: dict[str, Callable[[float], int]] = {
    "nearest": lambda x: math.floor(x + 0.5 + abs(x) * _NOISE),
    "at_least": lambda x: math.ceil(x - abs(x) * _NOISE),
    "at_most": lambda x: math.floor(x + abs(x) * _NOISE),
}
_GRIDS = (10_000, 5000, 1000, 500, 100, 50, 10, 5)


def digits_for(tolerance: float, pick: str) -> int:
    """Enough significant digits for rounding to use up at most half the tolerance."""
    error = 0.5 if pick == "nearest" else 1.0
    return next((n for n in (3, 4, 5) if error * 10.0 ** (1 - n) <= tolerance / 2 + 1e-12), 6)


def grid_of(value: float) -> float:
    """The coarsest step of which a round value is a multiple: 0.1 for 8.8, 0 for 8.8317.

    Invented options go on the key's grid; otherwise the one round number would be the key.
    """
    if not value:
        return 0.0
    scale = 10.0 ** (math.floor(math.log10(abs(value)) + 1e-9) - 4)
    digits = abs(value) / scale
    whole = round(digits)
    if abs(digits - whole) > 1e-5:
        return 0.0
    return next((g * scale for g in _GRIDS if whole % g == 0 and whole >= 8 * g), 0.0)


def round_alike(
    values: Sequence[float], digits: int, pick: str, suffix: str
) -> tuple[list[float], list[str]]:
    """The values and their texts, all with the last digit in the same place.

    That place is set by the smallest value, never by the key.
    """
    smallest = min([abs(value) for value in values if value], default=1.0)
    place = math.floor(math.log10(smallest) + 1e-9) + 1 - digits
    quantum, rounder = 10.0**place, _ROUNDERS[pick]
    counts = [rounder(value / quantum) for value in values]
    shared = math.gcd(*counts)
    while shared and shared % 10 == 0:
        shared, counts, place = shared // 10, [count // 10 for count in counts], place + 1
    if place < 0:
        scale = 10**-place
        numbers = [count / scale for count in counts]
    else:
        numbers = [float(count * 10**place) for count in counts]
    if 1e-6 <= smallest < 1e10:
        decimals = max(-place, 0)
        return numbers, [f"{number:.{decimals}f}{suffix}" for number in numbers]
    return numbers, [f"{count}e{place}{suffix}" for count in counts]
