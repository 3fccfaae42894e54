"""A group of bolts on its plate: in rows, on a circle, or at coordinates."""

import math
from itertools import combinations

from solver.figures import callouts, chains, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import FILL_IN, MOVE_ONE, SMALLER, refuse
from solver.figures.geometry import Box, Point, arc, clamp, union
from solver.figures.kinds.connections import bracket
from solver.figures.tree import Node, below, one_at_least, value_or
from solver.figures.view import View

MAX_BOLTS = 40
_LAYOUTS = {
    "grid": ("in rows", "ردیفی"),
    "circle": ("on a circle", "دایره‌ای"),
    "custom": ("as listed", "دلخواه"),
}
_BOLT = {
    "at": f.point("Position", "محل", "mm", required=True, quiet=chains.unchained),
    "label": f.text("Label", "برچسب"),
}
_GRID, _CIRCLE = ("grid",), ("circle",)
FIELDS = f.figure_type(
    "Bolt group",
    "گروه پیچ",
    {
        "layout": f.choice("Layout", "آرایش", _LAYOUTS),
        "rows": f.count("Rows", "تعداد ردیف", 12, default=1, when=_GRID),
        "columns": f.count("Columns", "تعداد ستون", 6, default=1, when=_GRID),
        "pitch": f.number("Row spacing", "فاصلهٔ ردیف‌ها", "mm", when=_GRID),
        "gauge": f.number("Column spacing", "فاصلهٔ ستون‌ها", "mm", when=_GRID),
        "count": f.count("Bolts", "تعداد پیچ", 24, required=True, when=_CIRCLE),
        "radius": f.number("Radius", "شعاع", "mm", required=True, when=_CIRCLE),
        "bolts": f.several(
            "Bolts",
            "پیچ‌ها",
            f.group("Bolt", "پیچ", _BOLT),
            most=MAX_BOLTS,
            required=True,
            when=("custom",),
        ),
        "diameter": f.number("Bolt diameter", "قطر پیچ", "mm"),
        "edge": f.number("Edge distance", "فاصله تا لبه", "mm"),
        "label": f.text("Label", "برچسب"),
        "marked": f.several("Marked bolts", "پیچ‌های نشان‌دار", f.count("Bolt", "پیچ", 72)),
        "numbers": f.flag("Number the bolts", "شماره‌گذاری پیچ‌ها"),
        **bracket.FIELDS,
        "dimensions": chains.dimensions_field("mm"),
    },
)


def check(group: Node) -> None:
    bracket.check(group)
    if group.layout == "grid":
        for count, name in ((group.rows, "pitch"), (group.columns, "gauge")):
            if count > 1 and not group[name]:
                raise refuse((name,), "is required.", "لازم است.", cure=FILL_IN)
    if group.count == 1:
        raise refuse(("count",), "must be at least 2.", "دست‌کم 2 بنویسید.")
    points = _points(group)
    one_at_least(points, ("bolts",))
    if not (closest := _closest(points)):
        raise refuse(("bolts",), "two are at one place.", "دو پیچ در یک نقطه‌اند.", cure=MOVE_ONE)
    below(group.diameter, closest, "the bolts' spacing", "فاصلهٔ پیچ‌ها")
    if any(number > len(points) for number in group.marked):
        raise refuse(
            ("marked",), "the group has no such bolt.", "گروه چنین پیچی ندارد.", cure=SMALLER
        )


def _points(group: Node) -> list[Point]:
    """In reading order, or clockwise from the top."""
    if group.layout == "custom":
        return [bolt.at.xy for bolt in group.bolts]
    if group.layout == "circle":
        return [(x, -y) for x, y in arc((0, 0), group.radius.value, 90, -270, group.count)[:-1]]
    gauge, pitch = value_or(group.gauge, 0), value_or(group.pitch, 0)
    return [
        (i * gauge, j * pitch) for j in reversed(range(group.rows)) for i in range(group.columns)
    ]


def _closest(points: list[Point]) -> float:
    return min((math.dist(a, b) for a, b in combinations(points, 2)), default=1000)


def draw(group: Node, canvas: Canvas) -> None:
    points = _points(group)
    closest = _closest(points)
    edge = value_or(group.edge, min(closest * 0.55, 60))
    ring = [(by, by) for by in (-group.radius.value, group.radius.value)] if group.radius else []
    view = bracket.fit(group, [*points, *ring], edge)
    centres = [view(point) for point in points]
    radius = clamp(value_or(group.diameter, 20) * view.scale / 2, 3, 6)
    radius = max(min(radius, closest * view.scale * 0.42), 1)
    for number, centre in enumerate(centres, 1):
        canvas.circle("tip" if number in group.marked else "ink", centre, radius)
        if number in group.marked:
            canvas.circle("load", centre, radius + 2.5)
        own = group.bolts[number - 1].label if group.bolts else None
        callouts.around(
            canvas, own or (str(number) if group.numbers else ""), centre, 0, gap=radius + 1
        )
    xs, ys = zip(*centres, strict=True)
    centroid, span = (sum(xs) / len(xs), sum(ys) / len(ys)), union((*c, *c) for c in centres)
    group["levels"] = sorted({round(y, 3) for y in ys})
    bracket.draw(group, canvas, view, centroid, span, view.box)
    _draw_dimensions(group, canvas, view, span)
    notes = [group.label, symbols.named("d", group.diameter)]
    if group.layout == "circle":
        canvas.line("dash", *arc(centroid, group.radius.value * view.scale, 0, 360, 36))
        ends = centroid, (centroid[0] - group.radius.value * view.scale, centroid[1])
        canvas.dimension(group.radius.label, *ends, "bottom", view.box[3])
    canvas.notes += notes


def _draw_dimensions(group: Node, canvas: Canvas, view: View, span: Box) -> None:
    (left, top, right, bottom), box = span, view.box
    if group.gauge and group.columns > 1:
        words = symbols.times(group.columns - 1, group.gauge.label)
        canvas.dimension(words, (right, bottom + 4), (left, bottom + 4), "bottom", box[3])
    if group.pitch and group.rows > 1:
        words = symbols.times(group.rows - 1, group.pitch.label)
        canvas.dimension(words, (left - 4, top), (left - 4, bottom), "left", box[0])
    if group.edge:
        canvas.dimension(group.edge.label, (box[0], box[3]), (left - 4, bottom), "left", box[0])
    places = [bolt.at for bolt in group.bolts]
    chains.draw_chain(canvas, view, (at.x for at in places), "bottom", box, "mm")
    chains.draw_chain(canvas, view, (at.y for at in places), "left", box, "mm")
    chains.draw_given(canvas, view, group.dimensions, box)
