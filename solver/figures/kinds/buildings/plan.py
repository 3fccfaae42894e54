"""A floor in plan: its outline, openings, walls and centres."""

import math
from itertools import pairwise, product

from solver.figures import callouts, chains, forces, symbols
from solver.figures.canvas import Canvas, Side
from solver.figures.errors import refuse
from solver.figures.geometry import Box, Point, arc, band, between, heading, spread
from solver.figures.kinds.buildings.plan_fields import PLAN
from solver.figures.label_text import plain_number
from solver.figures.tree import Measure, Node, below, value_or
from solver.figures.view import View

FIELDS = PLAN
LEFT, RIGHT, TALLEST = 66, 286, 190
_CENTRES = {"mass": "CM", "rigidity": "CR"}


def check(plan: Node) -> None:
    width, depth = plan.width.value, plan.depth.value
    for notch in plan.notches:
        below(notch.width, width, "the plan's size along x", "بعد پلان در راستای x")
        below(notch.depth, depth, "the plan's size along y", "بعد پلان در راستای y")
    parts = [(part, _cut(plan, part)) for part in (*plan.notches, *plan.openings)]
    parts += [(wall, (*a, *b)) for wall in plan.walls for a, b in [_ends(plan, wall)]]
    parts += [(part, part.at.xy * 2) for part in (*plan.points, *plan.forces) if part.at]
    for part, (x0, y0, x1, y1) in parts:
        if min(min(x0, x1 - x0, width - x1) / width, min(y0, y1 - y0, depth - y1) / depth) < -1e-9:
            raise refuse(
                part.path,
                "lies outside the plan.",
                "بیرون از پلان است.",
                cure=("Move it in.", "آن را به درون پلان ببرید."),
            )


def _cut(plan: Node, part: Node) -> Box:
    """A notch or an opening, from its lower left corner to its upper right."""
    width, depth = part.width.value, part.depth.value
    if isinstance(part.at, str):
        spare_x, spare_y = plan.width.value - width, plan.depth.value - depth
        x = (
            0
            if "left" in part.at
            else spare_x
            if "right" in part.at
            else value_or(part.offset, spare_x / 2)
        )
        y = (
            0
            if "bottom" in part.at
            else spare_y
            if "top" in part.at
            else value_or(part.offset, spare_y / 2)
        )
    else:
        x, y = part.at.xy
    return x, y, x + width, y + depth


def _ends(plan: Node, wall: Node) -> tuple[Point, Point]:
    room = (plan.width if wall.along == "x" else plan.depth).value
    length = value_or(wall.length, room - value_or(wall["from"], 0))
    start, at = value_or(wall["from"], (room - length) / 2), wall.at.value
    return (
        ((start, at), (start + length, at))
        if wall.along == "x"
        else ((at, start), (at, start + length))
    )


def draw(plan: Node, canvas: Canvas) -> None:
    view = View([(0, 0), (plan.width.value, plan.depth.value)], LEFT, RIGHT, TALLEST, 50)
    _draw_floor(plan, canvas, view)
    middle = between(view.box[:2], view.box[2:], 0.5)
    for point in plan.points:
        _draw_point(canvas, point, view(point.at.xy))
    for wall in plan.walls:
        a, b = map(view, _ends(plan, wall))
        if wall.type == "wall":
            canvas.shape("ink", *band(a, b, 2.6))
        elif wall.type == "frame":
            canvas.line("bold", a, b)
        else:
            corners = band(a, b, 5)
            canvas.line("load", *(corners[i] for i in (0, 2, 1, 3, 0)))
        words = ", ".join(filter(None, (wall.label, symbols.named("L", wall.length))))
        inwards = heading(between(a, b, 0.5), middle)
        callouts.along(
            canvas, words, a, b, gap=7, towards=inwards, width=120 if wall.along == "x" else 56
        )
    mass = next((view(point.at.xy) for point in plan.points if point.type == "mass"), middle)
    for force in plan.forces:
        forces.draw_force(canvas, force, view(force.at.xy) if force.at else mass, gap=6)
    if plan.torsion:
        forces.draw_couple(canvas, plan.torsion, mass, 19)
    _draw_dimensions(plan, canvas, view)


def _draw_floor(plan: Node, canvas: Canvas, view: View) -> None:
    """Cuts the plan into cells, and draws the edges at which floor meets no floor."""
    width, depth = plan.width.value, plan.depth.value
    cuts = [_cut(plan, part) for part in (*plan.notches, *plan.openings)]
    grid_x, grid_y = (
        spread(0, width, (plan.bays_x or 1) + 1),
        spread(0, depth, (plan.bays_y or 1) + 1),
    )
    xs = sorted({round(x, 6) for x in (*grid_x, *(x for cut in cuts for x in cut[::2]))})
    ys = sorted({round(y, 6) for y in (*grid_y, *(y for cut in cuts for y in cut[1::2]))})
    floor = {
        (i, j)
        for (i, (x0, x1)), (j, (y0, y1)) in product(
            enumerate(pairwise(xs)), enumerate(pairwise(ys))
        )
        if not any(a < (x0 + x1) / 2 < c and b < (y0 + y1) / 2 < d for a, b, c, d in cuts)
    }
    columns = {(round(x, 6), round(y, 6)) for x, y in product(grid_x, grid_y)}
    standing = set()
    canvas.keep_out((*view.box[:2], *view.box[:2]))
    for i, j in sorted(floor):
        corners = [(xs[i], ys[j]), (xs[i + 1], ys[j]), (xs[i + 1], ys[j + 1]), (xs[i], ys[j + 1])]
        canvas.shape("fill", *map(view, corners))
        standing |= columns & set(corners)
        beyond = (i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)
        for index, (a, b) in enumerate(pairwise([*corners, corners[0]])):
            if beyond[index] not in floor:
                canvas.line("line", view(a), view(b))
            elif (index == 0 and (0, a[1]) in columns) or (index == 1 and (a[0], 0) in columns):
                canvas.line("grain", view(a), view(b))
    for x, y in map(view, sorted(standing) if plan.bays_x and plan.bays_y else ()):
        canvas.rect("ink", (x - 2.2, y - 2.2, x + 2.2, y + 2.2))
    for opening in plan.openings:
        x0, y0, x1, y1 = _cut(plan, opening)
        left, top, right, bottom = view.rect(x0, y0, x1 - x0, y1 - y0)
        for a, b in (((left, top), (right, bottom)), ((left, bottom), (right, top))):
            for piece in pairwise(between(a, b, share) for share in spread(0, 1, 9)):
                canvas.line("grain", *piece)
        size = " × ".join(filter(None, (opening.width.label, opening.depth.label)))
        words = ", ".join(filter(None, (opening.label, size)))
        callouts.inside(canvas, words, (left, top, right, bottom), width=max(right - left - 4, 70))


def _draw_point(canvas: Canvas, point: Node, at: Point) -> None:
    x, y = at
    if point.type == "column":
        canvas.rect("ink", (x - 3.5, y - 3.5, x + 3.5, y + 3.5))
    elif point.type == "point":
        canvas.circle("ink", at, 2.6)
    elif point.type == "mass":
        canvas.circle("line", at, 5)
        for start in (0, 180):
            canvas.shape("ink", at, *arc(at, 5, start, start + 90, 4))
    else:
        canvas.circle("load", at, 4)
        symbols.cross(canvas, at, 7)
    callouts.around(
        canvas, point.label or _CENTRES.get(point.type), at, gap=8, accent=point.type == "rigidity"
    )


def _draw_guides(plan: Node, canvas: Canvas, view: View, axis: str, places: list[Measure]) -> None:
    """Faint lines from what is dimensioned to the edge where its dimension is."""
    starts = [(part.at["xy".index(axis)], part.at.xy) for part in (*plan.points, *plan.openings)]
    starts += [(wall.at, _ends(plan, wall)[0]) for wall in plan.walls]
    for place, (x, y) in starts:
        if any(place is other for other in places):
            a, b = view((x, y)), view((x, 0) if axis == "x" else (0, y))
            dashes = [between(a, b, t) for t in spread(0, 1, 2 * int(math.dist(a, b) / 9) + 2)]
            for dash in zip(dashes[::2], dashes[1::2], strict=True):
                canvas.line("grain", *dash)


def _draw_dimensions(plan: Node, canvas: Canvas, view: View) -> None:
    left, top, right, bottom = canvas.space.bounds()
    box = left - 1, top - 1, right + 1, bottom + 1
    located = [part.at for part in (*plan.points, *plan.openings)]
    axes: tuple[tuple[str, Side], ...] = (("x", "bottom"), ("y", "left"))
    for index, (axis, side) in enumerate(axes):
        size, bays = (plan.width, plan.bays_x) if axis == "x" else (plan.depth, plan.bays_y)
        places = [at[index] for at in located] + [w.at for w in plan.walls if w.along != axis]
        inner = [p for p in places if p.literal and 1e-9 < p.value / size.value < 1 - 1e-9]
        _draw_guides(plan, canvas, view, axis, inner)
        if inner or not size.literal:
            chains.draw_chain(
                canvas, view, places, side, box, "m", (0, size.value) if size.literal else (0,)
            )
        else:  # They lie on the edges, so the overall size tells them.
            for place in places:
                place.spoken = place.label
        words = size.label
        if bays and bays > 1 and size.literal:
            words = f"{symbols.times(bays, f'{plain_number(size.value / bays)} m')} = {words}"
        chains.measure(canvas, view, words, (0, size.value), side, box)
    for notch in plan.notches:
        x0, y0, x1, y1 = _cut(plan, notch)
        level: Side = "bottom" if "bottom" in notch.at else "top"
        upright: Side = "left" if "left" in notch.at else "right"
        chains.measure(canvas, view, notch.width.label, (x0, x1), level, box)
        chains.measure(canvas, view, notch.depth.label, (y0, y1), upright, box)
        if notch.offset:
            side = level if notch.at in ("top", "bottom") else upright
            chains.measure(canvas, view, notch.offset.label, (0, notch.offset.value), side, box)
    chains.draw_given(canvas, view, plan.dimensions, box)
    x, y = 14, bottom + 44
    for name, tip, angle in (("x", (x + 18, y), 0), ("y", (x, y - 18), 90)):
        canvas.arrow((x, y), tip, head=5)
        callouts.around(canvas, name, tip, angle, gap=1, accent=True)
