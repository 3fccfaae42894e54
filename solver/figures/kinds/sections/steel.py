"""A steel section: one piece or a pair, with battens or cover plates."""

import math
from dataclasses import dataclass
from itertools import pairwise

from solver.figures.canvas import Canvas, Side
from solver.figures.errors import refuse
from solver.figures.geometry import Point, clamp
from solver.figures.kinds.sections.steel_fields import PAIRS, STEEL
from solver.figures.symbols import named
from solver.figures.tree import Node, at_most, below, value_or

FIELDS = STEEL
MIDDLE, WIDEST, TALLEST = 170, 170, 170
THINNEST = 2.5  # plates thinner than this are drawn out of scale


@dataclass
class _Sizes:
    """Of one piece, in drawing units."""

    h: float
    b: float
    tw: float
    tf: float
    b_bottom: float
    tf_bottom: float


def check(section: Node) -> None:
    h, b = section.h.value, section.b.value
    webs = 2 if section.shape == "box" else 1
    narrowest = min(b, value_or(section.b_bottom, b))
    below(section.tw, narrowest / webs, "the room that the width leaves", "فضای موجود در عرض")
    for flange in (section.tf or section.tw, section.tf_bottom):
        below(flange, h / 2, "half the height", "نصف ارتفاع")
    below(section.hw, h, "the height", "ارتفاع")
    if section.spacing and section.gap:
        raise refuse(("gap",), "give gap or spacing, not both.", "فقط یکی از دو فاصله را بدهید.")
    if section.spacing:
        room = section.spacing.value / (1 if section.shape == "double_i" else 2)
        at_most(section.b, room, "what the spacing leaves room for", "فضای موجود در فاصلهٔ دو نیم‌رخ")


def draw(section: Node, canvas: Canvas) -> None:
    shape, plates, b = section.shape, section.cover_plates, section.b.value
    if shape == "double_i":
        overall = b + value_or(section.spacing, b)
    elif shape in PAIRS:
        overall = value_or(section.spacing, 2 * b + value_or(section.gap, b / 8))
    else:
        overall = max(b, value_or(section.b_bottom, b))
    widest = max(overall, plates.b.value if plates else 0)
    tallest = section.h.value + (2 * plates.t.value if plates else 0)
    scale = min(WIDEST / widest, TALLEST / tallest)
    size = _sizes(section, scale)
    half = max(overall * scale, size.b * (2 if shape in PAIRS else 1)) / 2
    outlines = _outlines(section, size, half)
    top, bottom = 0.0, size.h
    if section.battens:
        reach = half - (size.b * 0.3 if shape == "double_i" or not section.spacing else 4)
        top, bottom = -3.5, size.h + 3.5
        canvas.rect("body", (MIDDLE - reach, top, MIDDLE + reach, 0))
        canvas.rect("body", (MIDDLE - reach, size.h, MIDDLE + reach, bottom))
    if plates:
        reach, t = plates.b.value * scale / 2, max(THINNEST, plates.t.value * scale)
        if plates.faces != "bottom":
            outlines.append(_rectangle(reach, top - t, top))
            top -= t
        if plates.faces != "top":
            outlines.append(_rectangle(reach, bottom, bottom + t))
            bottom += t
        y = bottom - t / 2 if plates.faces == "bottom" else top + t / 2
        words = ", ".join(filter(None, (named("b", plates.b), named("t", plates.t))))
        if plates.b.literal and plates.t.literal:
            words = f"PL {plates.b.label} × {plates.t.label}"
        side: Side = "bottom" if plates.faces == "bottom" else "top"
        canvas.label(words, (MIDDLE + reach * 0.7, y), side, pointer=True, wrap=170)
    for outline in outlines:
        canvas.shape("steel", *((MIDDLE + x, y) for x, y in outline))
    edge = max(half, widest * scale / 2)
    if section.axes:
        x, y = _centroid(outlines)
        canvas.line("dash", (MIDDLE - edge - 6, y), (MIDDLE + edge + 10, y))
        canvas.line("dash", (MIDDLE + x, top - 10), (MIDDLE + x, bottom + 4))
        canvas.label("x", (MIDDLE + edge + 10, y), "right", "top")
        canvas.label("y", (MIDDLE + x, top - 8), "top", "right")
    _annotate(section, canvas, size, half, edge, (top - (14 if section.axes else 0), bottom))


def _sizes(section: Node, scale: float) -> _Sizes:
    h, b = max(section.h.value * scale, 16), max(section.b.value * scale, 12)
    flange = value_or(section.tf, section.tw.value)
    tf, tf_bottom = (
        clamp(t * scale, THINNEST, h / 2.1) for t in (flange, value_or(section.tf_bottom, flange))
    )
    b_bottom = max(value_or(section.b_bottom, section.b.value) * scale, 12)
    return _Sizes(h, b, max(section.tw.value * scale, THINNEST), tf, b_bottom, tf_bottom)


def _rectangle(half: float, top: float, bottom: float) -> list[Point]:
    return [(-half, top), (half, top), (half, bottom), (-half, bottom)]


def _mirrored(points: list[Point]) -> list[Point]:
    """Reflected about x = 0, keeping the sense of rotation."""
    return [(-x, y) for x, y in reversed(points)]


def _inner_face(size: _Sizes, web: float, tip: float, *, top: bool, bottom: bool) -> list[Point]:
    """The right-hand side of a rolled piece, clockwise, with fillets under its flanges."""
    r = min(size.tf * 1.2, (tip - web) / 2, (size.h - 2 * size.tf) / 2, 9)
    arc = [(web + r - r * math.sin(a), size.tf + r - r * math.cos(a)) for a in (0, 0.5, 1.05, 1.57)]
    flange = [(tip, 0.0), (tip, size.tf), *arc]
    upper = flange if top else [(web, 0.0)]
    return upper + [(x, size.h - y) for x, y in reversed(flange if bottom else [(web, 0.0)])]


def _outlines(section: Node, size: _Sizes, half: float) -> list[list[Point]]:
    """Clockwise polygons about x = 0. A hole runs the other way."""
    shape, h = section.shape, size.h
    if shape == "box":
        hole = _rectangle(half - size.tw, size.tf, h - size.tf)
        return [_rectangle(half, 0, h), hole[::-1]]
    if shape == "welded_i":
        return [
            _rectangle(size.b / 2, 0, size.tf),
            _rectangle(size.tw / 2, size.tf, h - size.tf_bottom),
            _rectangle(size.b_bottom / 2, h - size.tf_bottom, h),
        ]
    if shape in ("rolled_i", "tee", "double_i"):
        side = _inner_face(size, size.tw / 2, size.b / 2, top=True, bottom=shape != "tee")
        piece = [(x + half - size.b / 2, y) for x, y in side + _mirrored(side)]
    else:
        side = _inner_face(size, size.tw, size.b, top="channel" in shape, bottom=True)
        start = -half if section.spacing else half - size.b
        piece = [(x + start, y) for x, y in [(0.0, 0.0), *side, (0.0, h)]]
    return [piece, _mirrored(piece)] if shape in PAIRS else [piece]


def _centroid(outlines: list[list[Point]]) -> Point:
    area = x = y = 0.0
    for outline in outlines:
        for (x0, y0), (x1, y1) in pairwise([*outline, outline[0]]):
            cross = x0 * y1 - x1 * y0
            area, x, y = area + cross, x + (x0 + x1) * cross, y + (y0 + y1) * cross
    return x / (3 * area), y / (3 * area)


def _annotate(
    section: Node, canvas: Canvas, size: _Sizes, half: float, edge: float, limits: Point
) -> None:
    shape, h, (top, bottom) = section.shape, size.h, limits
    left, right = MIDDLE - half, MIDDLE + half
    if shape == "welded_i":
        left, right = MIDDLE - size.b / 2, MIDDLE + size.b / 2
    angle = "angle" in shape
    if shape == "box" or (shape == "double_channel" and section.spacing):
        web = right
    elif angle or "channel" in shape:
        web = right - size.b + size.tw
    else:
        web = right - size.b / 2 + size.tw / 2
    foot = MIDDLE - size.b_bottom / 2 if shape == "welded_i" else left
    canvas.dimension(section.h.label, (left, 0), (foot, h), "left", MIDDLE - edge - 2)
    if section.hw:
        ends = (left, size.tf), (foot, h - size.tf_bottom)
        canvas.dimension(section.hw.label, *ends, "left", MIDDLE - edge - 2)
    if shape == "tee" or section.b_bottom or (shape in PAIRS and not angle):
        canvas.dimension(section.b.label, (right, 0), (right - size.b, 0), "top", top)
    else:
        canvas.dimension(section.b.label, (right, h), (right - size.b, h), "bottom", bottom)
    inset = size.b / 2 if shape == "double_i" else 0
    spans = (
        (section.b_bottom, size.b_bottom / 2),
        (section.gap, half - size.b),
        (section.spacing, half - inset),
    )
    for measure, reach in spans:
        if measure:
            ends = (MIDDLE - reach, h), (MIDDLE + reach, h)
            canvas.dimension(measure.label, *ends, "bottom", bottom)
    thicknesses = (
        (section.tw, "t" if angle or not section.tf else "tw", (web, h * 0.33)),
        (section.tf, "t" if angle else "tf", (right, h - size.tf / 2 if angle else size.tf / 2)),
        (section.tf_bottom, "tf", (MIDDLE + size.b_bottom / 2, h - size.tf_bottom / 2)),
    )
    for measure, symbol, anchor in thicknesses:
        canvas.label(
            named(symbol, measure),
            anchor,
            "right",
            pointer=True,
            wrap=clamp(326 - anchor[0], 70, 150),
        )
    canvas.label(
        section.name, (web, h * 0.68), "right", pointer=True, wrap=clamp(326 - web, 70, 150)
    )
