"""Classical test statistics. Whatever is undefined is None, never NaN."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mabhas.psychometrics.arrays import Floats


@dataclass(frozen=True)
class Band:
    low: int  # included
    high: int  # left out, except for 100
    count: int


@dataclass(frozen=True)
class Spread:
    count: int
    mean: float
    lower_quartile: float
    median: float
    upper_quartile: float


def correlation(first: Floats, second: Floats) -> float | None:
    if len(first) < 2 or np.ptp(first) == 0 or np.ptp(second) == 0:
        return None
    x, y = first - first.mean(), second - second.mean()
    return float(np.clip(x @ y / math.sqrt((x @ x) * (y @ y)), -1, 1))


def kr20(scores: Floats) -> float | None:
    """Reliability of 0/1 scores, over the candidates who were asked every item."""
    complete = scores[~np.isnan(scores).any(axis=1)]
    candidates, items = complete.shape
    if candidates < 2 or items < 2 or not (variance := complete.sum(axis=1).var()):
        return None
    return float(items / (items - 1) * (1 - complete.var(axis=0).sum() / variance))


def kr21(totals: Iterable[int], items: int) -> float | None:
    """Reliability when each candidate is asked another random sample of `items` questions."""
    scores = np.fromiter(totals, dtype=np.float64)
    if len(scores) < 2 or items < 2 or not (variance := scores.var()):
        return None
    mean = scores.mean()
    return float(items / (items - 1) * (1 - mean * (items - mean) / (items * variance)))


def spread(values: Iterable[float | Fraction | None]) -> Spread | None:
    """Of marks, or of the time taken. Missing values are passed over."""
    known = np.array([float(value) for value in values if value is not None])
    known = known[np.isfinite(known)]
    if not len(known):
        return None
    return Spread(len(known), float(known.mean()), *np.quantile(known, [0.25, 0.5, 0.75]).tolist())


def mark_distribution(percents: Iterable[Fraction | float]) -> tuple[Band, ...]:
    """Bands of ten points, from 0 or the lowest mark up to 100."""
    tens = [min(math.floor(percent / 10), 9) for percent in percents]
    return tuple(Band(10 * n, 10 * n + 10, tens.count(n)) for n in range(min([0, *tens]), 10))
