"""Lines, shapes, loads, supports, labels and dimensions at computed coordinates."""

import math
from collections.abc import Iterator
from itertools import pairwise

from solver.figures import callouts, forces, supports, symbols
from solver.figures.canvas import Canvas, Pen
from solver.figures.errors import FEWER, refuse
from solver.figures.geometry import Box, Point, arc, between, heading, moved, smoothed, union
from solver.figures.kinds.free.dimension_words import whereabouts
from solver.figures.kinds.free.drawing_fields import DRAWING, SHAPES
from solver.figures.tree import REMARK, Measure, Node, one_at_least, value_or
from solver.figures.view import View

FIELDS = DRAWING
LEFT, RIGHT, TALLEST = 58, 282, 220
MAX_POINTS = 400
_PENS: dict[str, Pen] = {
    "solid": "line",
    "bold": "bold",
    "thin": "thin",
    "dashed": "dash",
    "accent": "load",
    "accent_dashed": "ghost",
}
_FILLS: dict[str, Pen] = {
    "light": "fill",
    "hole": "fill",
    "dark": "dark",
    "solid": "ink",
    "accent": "wash",
}


def check(drawing: Node) -> None:
    one_at_least(drawing["items"], ("items",))
    for item in drawing["items"]:
        least = {"line": 2, "polygon": 3}.get(item.type, 0)
        if len(item.points) < least:
            raise refuse(
                (*item.path, "points"), f"give at least {least}.", f"دست‌کم {least} نقطه بدهید."
            )
    if sum(len(item.points) for item in drawing["items"]) > MAX_POINTS:
        en, fa = f"hold more than {MAX_POINTS} points.", f"بیش از {MAX_POINTS} نقطه دارند."
        raise refuse(("items",), en, fa, cure=FEWER)


def _reach(item: Node) -> Iterator[Point]:
    for spot in filter(None, (*item.points, item.at, item["from"], item.to)):
        for by in (-value_or(item.radius, 0), value_or(item.radius, 0)):
            yield spot.x.value + by, spot.y.value + by


def draw(drawing: Node, canvas: Canvas) -> None:
    items = drawing["items"]
    view = View((point for item in items for point in _reach(item)), LEFT, RIGHT, TALLEST)
    for corner in (view.box[:2], view.box[2:]):
        canvas.space.boxes.append((corner[0], corner[1], corner[0], corner[1]))
    for item in items:
        if item.type in SHAPES:
            _draw_shape(canvas, item, view)
        elif item.type == "line":
            points = [view(point.xy) for point in item.points]
            canvas.line(_PENS[item.pen], *(smoothed(points) if item.smooth else points))
            a, b = max(pairwise(points), key=lambda ends: math.dist(*ends))
            callouts.along(canvas, item.label, a, b, accent="accent" in item.pen)
        elif item.type == "angle":
            _draw_angle(canvas, item, *(view(item[name].xy) for name in ("at", "from", "to")))
        elif item.at:
            _draw_at(canvas, item, view(item.at.xy))
        elif item.type != "dimension":
            _draw_between(canvas, item, view(item["from"].xy), view(item.to.xy))
    body = [view(p) for item in items if item.type in (*SHAPES, "line") for p in _reach(item)]
    outline = union((*point, *point) for point in body) if body else view.box
    for item in items:
        if item.type == "dimension":
            _draw_dimension(canvas, item, view, outline)
    # The author's description tells the shapes; only what carries data is listed after it.
    drawing["items"] = [
        item for item in items if item.label or item.value or item.length or item.support
    ]


def _draw_shape(canvas: Canvas, item: Node, view: View) -> None:
    if item.type == "circle":
        radius = max(item.radius.value * view.scale, 1.5)
        points = arc(view(item.at.xy), radius, 0, 360, 36 if radius > 8 else 12)[:-1]
    elif item.type == "rectangle":
        (x0, y0), (x1, y1) = view(item["from"].xy), view(item.to.xy)
        points = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
    else:
        points = [view(point.xy) for point in item.points]
    # Fills of one pen add up by their sense of rotation, so a hole runs the other way.
    turning = sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise([*points, points[0]]))
    if item.fill != "none":
        canvas.shape(
            _FILLS[item.fill], *points[:: 1 if (turning > 0) != (item.fill == "hole") else -1]
        )
    canvas.shape(_PENS[item.pen], *points)
    box = union((*point, *point) for point in points)
    if item.fill == "solid":
        canvas.keep_out(box)
    callouts.inside(canvas, item.label, box, width=max(box[2] - box[0] - 8, 80))


def _draw_at(canvas: Canvas, item: Node, at: Point) -> None:
    angle: float = supports.HEADINGS.get(item.side, 270 if item.type == "support" else 90)
    gap = 5.0
    if item.type == "force":
        forces.draw_force(canvas, item, at, pulls=bool(item.pulls), gap=1)
    elif item.type == "moment":
        forces.draw_couple(canvas, item.value, at)
    elif item.type == "support":
        supports.draw_support(canvas, item.support, at, angle)
        angle, gap = angle - 90, 12
    elif item.type != "label":
        canvas.circle("ink" if item.type == "point" else "line", at, supports.HINGE)
    elif item.side == "auto":
        x, y = at
        spots = [(x, y + shift) for shift in (0, -9, 9)]
        canvas.label(item.label, at, "top", spots=spots)
        return
    callouts.around(canvas, item.label, at, angle, gap=gap)


def _draw_between(canvas: Canvas, item: Node, a: Point, b: Point) -> None:
    gap = 8
    if item.type == "arrow":
        canvas.arrow(a, b)
        gap = 4
    elif item.type == "load":
        aim = forces.HEADINGS[item.direction] + value_or(item.angle, 0)
        forces.draw_spread(canvas, (a, b), (item.value, item.end or item.value), aim)
    elif item.type == "spring":
        canvas.line("line", *symbols.coil(a, b))
    elif item.type == "ground":
        symbols.hatch(canvas, a, b)
    else:
        symbols.water_table(canvas, a[0], b[0], a[1], between(a, b, 0.85)[0])
    callouts.along(canvas, item.label, a, b, gap=gap, accent=item.type == "arrow")


def _draw_angle(canvas: Canvas, item: Node, corner: Point, a: Point, b: Point) -> None:
    start = heading(corner, a)
    sweep = (heading(corner, b) - start + 180) % 360 - 180
    canvas.line("thin", *arc(corner, 28, start, start + sweep, 8))
    middle = start + sweep / 2
    callouts.around(canvas, item.label, moved(corner, middle, 29), middle, gap=2)


def _draw_dimension(canvas: Canvas, item: Node, view: View, outline: Box) -> None:
    a, b = view(item["from"].xy), view(item.to.xy)
    length: Measure = item.length
    words, side = item.label or symbols.magnitude(length), item.side
    middle = between(view.box[:2], view.box[2:], 0.5)
    if side == "auto" and abs(a[1] - b[1]) < 0.01:
        side = "top" if a[1] < middle[1] - 0.01 else "bottom"
    elif side == "auto" and abs(a[0] - b[0]) < 0.01:
        side = "left" if a[0] < middle[0] - 0.01 else "right"
    if words:
        item[REMARK] = whereabouts(a, b, side, outline, canvas.lang)
    if side != "auto":
        left, top, right, bottom = canvas.space.bounds()
        edge = {"left": left, "top": top, "right": right, "bottom": bottom}[side]
        canvas.dimension(words, a, b, side, edge)
    elif words:
        normal = heading(a, b) + 90
        if forces.clearance(normal, [heading(middle, between(a, b, 0.5))]) > 90.01:
            normal += 180
        ends = moved(a, normal, 14), moved(b, normal, 14)
        canvas.line("thin", *ends)
        for point, end in zip((a, b), ends, strict=True):
            canvas.line("thin", moved(point, normal, 3), moved(end, normal, 3))
            canvas.line("line", moved(end, normal + 45, 3.5), moved(end, normal + 45, -3.5))
        callouts.along(canvas, words, *ends, towards=normal)
