"""The geometry of the dashboard's charts. Every coordinate is a percentage of the plot."""

from collections.abc import Sequence
from dataclasses import dataclass

from mabhas.practice.dashboard.habits import Pace
from mabhas.practice.dashboard.progress import Activity, Point


@dataclass(frozen=True)
class Trend:
    line: str
    band: str
    dots: list[tuple[float, float]]


@dataclass(frozen=True)
class Column:
    activity: Activity
    x: float
    width: float
    height: float
    right_height: float


def _pairs(xs: Sequence[float], shares: Sequence[float]) -> list[tuple[float, float]]:
    return [(round(x, 1), round(100 - 100 * y, 1)) for x, y in zip(xs, shares, strict=True)]


def _path(pairs: Sequence[tuple[float, float]]) -> str:
    return " ".join(f"{x},{y}" for x, y in pairs)


def trend(points: Sequence[Point]) -> Trend | None:
    """None until there are two days to join."""
    if len(points) < 2:
        return None
    first, span = points[0].day, points[-1].day - points[0].day
    xs = [100 * ((point.day - first) / span) for point in points]
    dots = _pairs(xs, [point.chance for point in points])
    above, below = _pairs(xs, [p.high for p in points]), _pairs(xs, [p.low for p in points])
    return Trend(_path(dots), _path(above + below[::-1]), dots)


def columns(days: Sequence[Activity]) -> list[Column]:
    tallest, pitch = max(1, *(day.answers for day in days)), 100 / len(days)
    return [
        Column(
            day,
            x=round((place + 0.15) * pitch, 1),
            width=round(0.7 * pitch, 1),
            height=round(100 * day.answers / tallest, 1),
            right_height=round(100 * day.right / tallest, 1),
        )
        for place, day in enumerate(days)
    ]


def pace_scale(pace: Pace) -> int:
    """The seconds that a full bar stands for."""
    return round(max(1.5 * pace.allowed, *(1.05 * code.seconds for code in pace.codes), 0))
