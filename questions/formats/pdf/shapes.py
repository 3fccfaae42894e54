"""What a page is made of, in points from its lower left corner."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import NamedTuple

from questions.formats.common.errors import Message
from questions.formats.documents.paragraphs import Look

PLAIN = Look()


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.bottom + self.top) / 2

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: "Box") -> bool:
        """Whether the other's centre is inside."""
        left, bottom, right, top = other
        return (
            self.left <= (left + right) / 2 <= self.right
            and self.bottom <= (bottom + top) / 2 <= self.top
        )

    def covers(self, other: "Box") -> bool:
        return around([self, other]) == self

    def gap_across(self, other: "Box") -> float:
        return max(self.left, other.left) - min(self.right, other.right)

    def gap_down(self, other: "Box") -> float:
        return max(self.bottom, other.bottom) - min(self.top, other.top)

    def touches(self, other: "Box", within: float = 0) -> bool:
        return self.gap_across(other) <= within and self.gap_down(other) <= within


def around(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def clusters(boxes: list[Box], within: float) -> list[list[Box]]:
    """The groups of boxes that touch."""
    groups: list[list[Box]] = []
    left = list(boxes)
    while left:
        groups.append(group := [left.pop()])
        for box in group:  # It grows as it is read.
            near = [box.touches(other, within) for other in left]
            group += [other for other, is_near in zip(left, near, strict=True) if is_near]
            left = [other for other, is_near in zip(left, near, strict=True) if not is_near]
    return groups


@dataclass(slots=True)
class Glyph:
    """A letter, a ligature, or a picture that stands in a line."""

    text: str
    box: Box
    baseline: float
    size: float
    order: int  # Of the object that draws it.
    look: Look = PLAIN
    shift: int = 0
    note: Message | None = None
    as_seen: bool = False  # For a sign that can be mirrored: its text faces as its ink does.
    doubt: Message | None = None

    def copy(self) -> "Glyph":
        return Glyph(*_FIELDS(self))


_FIELDS = attrgetter(*(own.name for own in fields(Glyph)))


class Image(NamedTuple):
    box: Box
    order: int


@dataclass
class Page:
    number: int
    box: Box
    glyphs: list[Glyph] = field(default_factory=list)
    slanted: list[Glyph] = field(default_factory=list)  # Such as a watermark.
    images: list[Image] = field(default_factory=list)
    rules: list[Box] = field(default_factory=list)  # Straight lines, across or down.
    fills: list[tuple[Box, str]] = field(default_factory=list)  # Rectangles, and their colours.
    strokes: list[Box] = field(default_factory=list)  # Whatever else is drawn.
    unreadable: bool = False
