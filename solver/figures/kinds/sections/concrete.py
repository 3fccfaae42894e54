"""A reinforced concrete section."""

import math

from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.geometry import Box, Point, clamp, spread
from solver.figures.kinds.sections import ties
from solver.figures.kinds.sections.concrete_fields import CONCRETE
from solver.figures.kinds.sections.ties import Row
from solver.figures.label_text import plain_number
from solver.figures.tree import Measure, Node, at_most, below, value_or

MIDDLE, WIDEST, TALLEST = 158, 180, 180
USUAL_COVER = 40
FIELDS = CONCRETE


def check(section: Node) -> None:
    if section.shape == "circle":
        below(section.cover, section.diameter.value / 2, "the radius", "شعاع")
        if section.stirrup:
            section.stirrup["legs"] = section.stirrup["legs_across"] = None  # A hoop has none.
        return
    b, h = section.b.value, section.h.value
    below(section.cover, min(b, h) / 2, "half the section", "نصف بعد مقطع")
    for depth in (section.d, section.hf, *(layer.depth for layer in section.bars)):
        below(depth, h, "the height", "ارتفاع")
    if section.bf:
        at_most(section.b, section.bf.value, "the flange width", "عرض بال")
    if bars := section.perimeter:
        if bars.count < 4 or bars.count % 2:
            en, fa = "must be even and at least 4.", "عددی زوج و دست‌کم 4 بنویسید."
            raise refuse((*bars.path, "count"), en, fa)
        if bars.along_b and not 2 <= bars.along_b <= bars.count / 2:
            en, fa = "must be from 2 to half the count.", "عددی از 2 تا نصف تعداد بنویسید."
            raise refuse((*bars.path, "along_b"), en, fa)


def draw(section: Node, canvas: Canvas) -> None:
    (_draw_round if section.shape == "circle" else _draw_straight)(section, canvas)


def _draw_round(section: Node, canvas: Canvas) -> None:
    radius = 78
    scale = 2 * radius / section.diameter.value
    hoop = radius - clamp(value_or(section.cover, USUAL_COVER) * scale, 4, radius / 2)
    canvas.circle("body", (MIDDLE, 0), radius)
    left, right = (MIDDLE - radius, 0), (MIDDLE + radius, 0)
    canvas.dimension(section.diameter.label, left, right, "bottom", radius)
    if section.cover:
        top, inner = (MIDDLE, -radius), (MIDDLE, -hoop)
        canvas.dimension(section.cover.label, inner, top, "left", left[0])
    if wound := section.stirrup or section.spiral:
        canvas.circle("line", (MIDDLE, 0), hoop)
        _label_stirrup(canvas, wound, (MIDDLE + hoop * 0.8, hoop * 0.6))
    if bars := section.perimeter:
        size = _radius(bars, scale, 2 * math.pi * hoop / bars.count)
        ring = hoop - size - 1
        angles = (2 * math.pi * i / bars.count for i in range(bars.count))
        points = [(MIDDLE + ring * math.sin(a), -ring * math.cos(a)) for a in angles]
        _draw_bars(canvas, bars, points, size, points[bars.count // 6])


def _draw_straight(section: Node, canvas: Canvas) -> None:
    widest = value_or(section.bf, section.b.value)
    scale = min(WIDEST / widest, TALLEST / section.h.value)
    half, height = max(section.b.value * scale, 24) / 2, max(section.h.value * scale, 24)
    wing = max(widest * scale / 2, half)
    left, right, outer = MIDDLE - half, MIDDLE + half, MIDDLE - wing
    down = height / section.h.value
    if section.shape == "tee":
        under = section.hf.value * down
        side = [(wing, 0), (wing, under), (half, under), (half, height)]
        mirrored = [(-x, y) for x, y in reversed(side)]
        canvas.shape("body", *((MIDDLE + x, y) for x, y in side + mirrored))
        canvas.keep_out((outer, 0, MIDDLE + wing, under))
        canvas.keep_out((left, 0, right, height))
        canvas.dimension(section.bf.label, (outer, 0), (MIDDLE + wing, 0), "top", 0)
        tip = MIDDLE + wing
        canvas.dimension(section.hf.label, (tip, 0), (tip, under), "right", tip)
    else:
        canvas.rect("body", (left, 0, right, height))
    canvas.dimension(section.b.label, (left, height), (right, height), "bottom", height)
    canvas.dimension(section.h.label, (outer, 0), (left, height), "left", outer)
    cover = clamp(value_or(section.cover, USUAL_COVER) * scale, 3, min(half, height / 2) / 2)
    cage = left + cover, cover, right - cover, height - cover
    if section.cover:
        ends = (right, height), (cage[2], height)
        canvas.dimension(section.cover.label, *ends, "bottom", height)
    rows = _layer_rows(section, cage, scale, down)
    held = rows
    sides: list[float] = []
    if bars := section.perimeter:
        held, sides = _draw_perimeter(bars, canvas, cage, scale)
    if section.stirrup:
        ties.draw_cage(canvas, cage, section.stirrup, held, sides)
        _label_stirrup(canvas, section.stirrup, (cage[2], cage[1] + (cage[3] - cage[1]) * 0.55))
    depth = value_or(section.d, 0) * down
    for layer, row in zip(section.bars, rows, strict=True):
        _draw_bars(canvas, layer, [(x, row.y) for x in row.xs], row.radius, (row.xs[-1], row.y))
        if layer.depth:
            canvas.dimension(layer.depth.label, (right, 0), (right, row.y), "right", right + 2)
        elif layer.face == "bottom" and _has_one_bottom_layer(section):
            depth = row.y
    if section.d:
        canvas.dimension(section.d.label, (outer, 0), (left, depth), "left", outer)


def _has_one_bottom_layer(section: Node) -> bool:
    """Then d is by definition its depth."""
    return len([bars for bars in section.bars if bars.face == "bottom" and not bars.depth]) == 1


def _layer_rows(section: Node, cage: Box, scale: float, down: float) -> list[Row]:
    left, top, right, bottom = cage
    edges, rows = {"top": top + 1, "bottom": bottom - 1}, []
    for layer in section.bars:
        size = _radius(layer, scale, (right - left) / layer.count)
        inwards = 1 if layer.face == "top" else -1
        y = edges[layer.face] + inwards * size
        if layer.depth:
            y = layer.depth.value * down
        else:
            free = section.d and not section.stirrup and layer.face == "bottom"
            if free and _has_one_bottom_layer(section):
                y = section.d.value * down
            edges[layer.face] = clamp(y + inwards * (size + max(3, 25 * scale)), top, bottom)
        rows.append(Row(spread(left + size + 1, right - size - 1, layer.count), y, size))
    return rows


def _draw_perimeter(
    bars: Node, canvas: Canvas, cage: Box, scale: float
) -> tuple[list[Row], list[float]]:
    left, top, right, bottom = cage
    width, height, gaps = right - left, bottom - top, bars.count // 2
    across = bars.along_b or 1 + int(clamp(round(gaps * width / (width + height)), 1, gaps - 1))
    size = _radius(bars, scale, min(width / across, height / (gaps - across + 2)))
    xs = spread(left + size + 1, right - size - 1, across)
    ys = spread(top + size + 1, bottom - size - 1, gaps - across + 2)
    points = [(x, y) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])]
    _draw_bars(canvas, bars, points, size, (xs[-1], ys[0]))
    return [Row(xs, y, size, movable=False) for y in (ys[0], ys[-1])], ys


def _radius(bars: Node, scale: float, room: float) -> float:
    return max(0.8, min(clamp(bars.diameter.value * scale / 2, 2.2, 6), room * 0.42))


def _size(bars: Node) -> str:
    diameter: Measure = bars.diameter
    if bars.label is True:
        diameter.spoken = diameter.label
    return f"Φ{plain_number(diameter.value)}" if diameter.literal else diameter.label


def _draw_bars(canvas: Canvas, bars: Node, points: list[Point], size: float, at: Point) -> None:
    for point in points:
        canvas.circle("ink", point, size)
    name = _size(bars)
    usual = name and f"{bars.count}{'' if name.startswith('Φ') else ' '}{name}"
    canvas.label(usual if bars.label is True else bars.label, at, "right", pointer=True, wrap=88)


def _label_stirrup(canvas: Canvas, stirrup: Node, at: Point) -> None:
    spacing = stirrup.spacing.label if stirrup.spacing else ""
    usual = f"{_size(stirrup)} {spacing and '@'} {spacing}".strip()
    text = usual if stirrup.label is True else stirrup.label
    canvas.label(text, at, "right", pointer=True, wrap=clamp(325 - at[0], 80, 150))
