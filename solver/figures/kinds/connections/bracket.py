"""The eccentric load on a group of bolts or welds, in their plane or out of it."""

from collections.abc import Sequence

from solver.figures import callouts, forces, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import FILL_IN, refuse
from solver.figures.geometry import Box, Point, clamp
from solver.figures.tree import Node, value_or
from solver.figures.view import View

LEFT, TALLEST = 84, 140
_ORIGINS = {
    "centroid": ("the centroid", "مرکز سطح"),
    "near": ("the near edge", "لبهٔ نزدیک"),
    "far": ("the far edge", "لبهٔ دور"),
}
_LOAD = {
    "value": f.number("Value", "مقدار", "kN", sign="any", required=True),
    **forces.aim_fields(),
    "eccentricity": f.number("Eccentricity", "خروج از مرکز", "mm", sign="not negative"),
    "from": f.choice("Measured from", "اندازه از", _ORIGINS, usual=True),
    "out_of_plane": f.flag("Out of the group's plane", "خارج از صفحهٔ اتصال"),
}
FIELDS = {
    "load": f.group("Load", "بار", _LOAD),
    "moment": f.number("Moment", "لنگر", "kN.m", sign="any"),
    "centroid": f.flag("Mark the centroid", "نمایش مرکز سطح"),
}


def check(group: Node) -> None:
    if (load := group.load) and load.out_of_plane and not value_or(load.eccentricity, 0):
        en, fa = "is required out of the plane.", "برای بار خارج از صفحه لازم است."
        raise refuse((*load.path, "eccentricity"), en, fa, cure=FILL_IN)


def fit(group: Node, points: Sequence[Point], margin: float = 0) -> View:
    """Leaves room on the right for the bracket. `margin` is in the group's own unit."""
    load = group.load
    beside = load and (load.out_of_plane or (load.eccentricity and _is_upright(load)))
    corners = [(x + by, y + by) for x, y in points for by in (-margin, margin)]
    return View(corners, LEFT, LEFT + (100 if beside else 160), TALLEST)


def _is_upright(load: Node) -> bool:
    return load.direction in ("down", "up")


def draw(group: Node, canvas: Canvas, view: View, centroid: Point, span: Box, plate: Box) -> None:
    """`span` bounds the bolts or welds, and `plate` what they hold, both on the canvas."""
    load, (left, top, right, bottom) = group.load, plate
    outline = [(left, top), (right, top), (right, bottom), (left, bottom)]
    if load and load.out_of_plane:
        _draw_side(group, canvas, span, plate)
    elif load and value_or(load.eccentricity, 0):
        outline = _draw_arm(load, canvas, view, centroid, span, plate)
    elif load:
        forces.draw_force(canvas, load, centroid, pulls=True, gap=0)
    canvas.shape("fill", *outline)
    canvas.shape("line", *outline)
    if group.centroid:
        symbols.cross(canvas, centroid)
        callouts.around(canvas, "G", centroid, 45, accent=True)
    if group.moment and not (load and load.out_of_plane):
        # There is no room for its value among the bolts.
        symbols.moment(canvas, group.moment, centroid, 15)
        canvas.notes.append("M = " * group.moment.literal + symbols.magnitude(group.moment))


def _draw_arm(
    load: Node, canvas: Canvas, view: View, centroid: Point, span: Box, plate: Box
) -> list[Point]:
    """Carries the plate out to the load, which is brought nearer if it would leave the page."""
    left, top, right, bottom = plate
    arm = load.eccentricity.value * view.scale
    if _is_upright(load):
        start = {"centroid": centroid[0], "near": span[2], "far": span[0]}[load["from"]]
        x = clamp(start + arm, start + 4, 286)
        forces.draw_force(canvas, load, (x, top), pulls=forces.aim_of(load) % 360 < 180, gap=1)
        canvas.dimension(load.eccentricity.label, (start, span[1]), (x, top), "top", top - 2)
        tip = [(x + 10, top), (x + 10, top + min(22, bottom - top))] if x + 10 > right else []
        return [(left, top), *(tip or [(right, top)]), (right, bottom), (left, bottom)]
    start = {"centroid": centroid[1], "near": span[1], "far": span[3]}[load["from"]]
    y = clamp(start - arm, top - 90, start - 4)
    forces.draw_force(canvas, load, (left, y), pulls=load.direction == "left", gap=1)
    canvas.dimension(load.eccentricity.label, (span[2], start), (left, y), "right", right)
    peak = [(left, y - 10), (min(left + 22, right), y - 10)] if y - 10 < top else [(left, top)]
    return [*peak, (right, top), (right, bottom), (left, bottom)]


def _draw_side(group: Node, canvas: Canvas, span: Box, plate: Box) -> None:
    """The bracket from the side, standing off a column's face."""
    load, (_, top, _, bottom) = group.load, plate
    face, x = 226, 292
    canvas.rect("steel", (face - 6, top - 14, face, bottom + 14))
    outline = (face, top), (x + 10, top), (x + 10, top + min(18, bottom - top)), (face, bottom)
    canvas.shape("body", *outline)
    for y in vars(group).get("levels", ()):
        canvas.line("bold", (face - 10, y), (face + 6, y))
    if "levels" not in vars(group):
        canvas.rect("ink", (face, span[1], face + 3.5, span[3]))
    forces.draw_force(canvas, load, (x, top), pulls=forces.aim_of(load) % 360 < 180, gap=1)
    canvas.dimension(load.eccentricity.label, (face, top - 14), (x, top), "top", top - 6)
    if group.moment:
        forces.draw_couple(canvas, group.moment, (face + 30, (top + bottom) / 2))
