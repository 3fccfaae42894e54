"""A group of fillet welds round a plate."""

import math
from itertools import pairwise

from solver.figures import callouts, chains, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.geometry import Point, arc, band, between
from solver.figures.kinds.connections import bracket
from solver.figures.tree import Node, one_at_least, value_or

_SHAPES = {
    "c": ("C", "ناودانی‌شکل"),
    "box": ("all round", "دورتادور"),
    "two_vertical": ("two vertical lines", "دو خط قائم"),
    "two_horizontal": ("two horizontal lines", "دو خط افقی"),
    "l": ("L", "نبشی‌شکل"),
    "line": ("one vertical line", "یک خط قائم"),
    "circle": ("circle", "دایره‌ای"),
    "custom": ("as listed", "دلخواه"),
}
_EDGES = {
    "c": ("top", "left", "bottom"),
    "box": ("top", "left", "bottom", "right"),
    "two_vertical": ("left", "right"),
    "two_horizontal": ("top", "bottom"),
    "l": ("top", "left"),
    "line": ("left",),
}
_WELD = {
    "from": f.point("From", "از", "mm", required=True, quiet=chains.unchained),
    "to": f.point("To", "تا", "mm", required=True, quiet=chains.unchained),
    "label": f.text("Label", "برچسب"),
}
FIELDS = f.figure_type(
    "Weld group",
    "گروه جوش",
    {
        "shape": f.choice("Shape", "شکل", _SHAPES),
        "width": f.number("Width", "عرض", "mm", required=True, when=tuple(_EDGES)[:-1]),
        "height": f.number("Height", "ارتفاع", "mm", required=True, when=tuple(_EDGES)),
        "diameter": f.number("Diameter", "قطر", "mm", required=True, when=("circle",)),
        "welds": f.several(
            "Welds",
            "جوش‌ها",
            f.group("Weld", "جوش", _WELD),
            most=12,
            required=True,
            when=("custom",),
        ),
        "size": f.number("Weld size", "بعد جوش", "mm"),
        "label": f.text("Label", "برچسب"),
        **bracket.FIELDS,
        "dimensions": chains.dimensions_field("mm"),
    },
)


def check(group: Node) -> None:
    bracket.check(group)
    one_at_least(_lines(group), ("welds",))
    for weld in group.welds:
        if weld["from"].xy == weld.to.xy:
            raise refuse(
                weld.path,
                "has no length.",
                "طول آن صفر است.",
                cure=("Move one end.", "یک سر آن را جابه‌جا کنید."),
            )


def _lines(group: Node) -> list[tuple[Point, Point]]:
    if group.shape == "custom":
        return [(weld["from"].xy, weld.to.xy) for weld in group.welds]
    if group.shape == "circle":
        return list(pairwise(arc((0, 0), group.diameter.value / 2, 0, 360, 36)))
    b, h = value_or(group.width, 0), group.height.value
    edges = {
        "top": ((0, h), (b, h)),
        "left": ((0, 0), (0, h)),
        "bottom": ((0, 0), (b, 0)),
        "right": ((b, 0), (b, h)),
    }
    return [edges[name] for name in _EDGES[group.shape]]


def draw(group: Node, canvas: Canvas) -> None:
    view = bracket.fit(group, [end for line in _lines(group) for end in line])
    lines = [(view(a), view(b)) for a, b in _lines(group)]
    for a, b in lines:
        canvas.shape("ink", *band(a, b, 2.4))
    pieces = [(between(a, b, 0.5), math.dist(a, b)) for a, b in lines]
    total = sum(length for _, length in pieces)
    x, y = (sum(middle[axis] * length for middle, length in pieces) / total for axis in (0, 1))
    left, top, right, bottom = view.box
    plate = left, top, max(right, left + 30), max(bottom, top + 30)
    if group.shape in ("circle", "custom"):
        plate = left - 8, top - 8, plate[2] + 8, plate[3] + 8
    bracket.draw(group, canvas, view, (x, y), view.box, plate)
    box = plate[0] - 3, plate[1] - 3, plate[2] + 3, plate[3] + 3
    if across := group.width or group.diameter:
        chains.measure(canvas, view, across.label, view.extent[::2], "bottom", box)
    if group.height:
        chains.measure(canvas, view, group.height.label, view.extent[1::2], "left", box)
    ends = [weld[end] for weld in group.welds for end in ("from", "to")]
    chains.draw_chain(canvas, view, (end.x for end in ends), "bottom", box, "mm")
    chains.draw_chain(canvas, view, (end.y for end in ends), "left", box, "mm")
    chains.draw_given(canvas, view, group.dimensions, box)
    for weld, line in zip(group.welds, lines, strict=False):
        callouts.along(canvas, weld.label, *line, gap=5)
    canvas.notes += [group.label, symbols.named("a", group.size)]
