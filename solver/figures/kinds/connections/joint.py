"""A beam-column joint of steel or concrete, in elevation."""

from dataclasses import dataclass

from solver.figures import callouts, symbols
from solver.figures.canvas import Canvas
from solver.figures.compiler import out_of_place
from solver.figures.geometry import Point, arc, clamp, spread
from solver.figures.kinds.connections.joint_fields import JOINT
from solver.figures.tree import Measure, Node, below, value_or

FIELDS = JOINT
BEAM, STUB = 74, 56  # how far the beams and the column run on from the joint
FLANGE, COVER = 3, 6


@dataclass
class _Shape:
    """On the canvas, where the beams' tops are at y = 0."""

    middle: float
    half: float
    depths: dict[int, float]  # of the beam on each side: 1 is the right, -1 the left
    top: float
    bottom: float
    scale: float

    def at(self, side: int, out: float, y: float) -> Point:
        """A point `out` from the column's face on that side."""
        return self.middle + side * (self.half + out), y


def check(joint: Node) -> None:
    below(joint.anchorage, joint.column_depth.value, "the column's depth", "عمق ستون")
    absent = ("left_beam_depth", "left_beam", "left_moment")
    for name in absent if joint.position == "exterior" else ("anchorage",):
        if joint[name] is not None:
            title = JOINT.fields["position"].options[joint.position]
            raise out_of_place((name,), joint.position, [title])


def draw(joint: Node, canvas: Canvas) -> None:
    sizes = {1: joint.beam_depth.value}
    if joint.position == "interior":
        sizes[-1] = value_or(joint.left_beam_depth, sizes[1])
    scale = min(64 / joint.column_depth.value, 70 / max(sizes.values()))
    depths = {side: max(size * scale, 30) for side, size in sizes.items()}
    half = max(joint.column_depth.value * scale, 30) / 2
    top = 0 if joint.roof else -STUB
    shape = _Shape(
        170 if -1 in depths else 130, half, depths, top, max(depths.values()) + STUB, scale
    )
    (_draw_steel if joint.material == "steel" else _draw_concrete)(joint, canvas, shape)
    _draw_actions(joint, canvas, shape)
    _annotate(joint, canvas, shape)


def _draw_outline(canvas: Canvas, shape: _Shape, *, joined: bool) -> None:
    at, outline = shape.at, []
    for side in (1, -1):
        half = [at(side, 0, shape.top)]
        if depth := shape.depths.get(side):
            cut = symbols.break_line(at(side, BEAM, 0), at(side, BEAM, depth))
            beam = [at(side, 0, 0), *cut, at(side, 0, depth)]
            canvas.keep_out((*at(side, 0, 0), *at(side, BEAM, depth)))
            if joined:
                half += beam
            else:
                canvas.shape("body", *beam)
        half.append(at(side, 0, shape.bottom))
        outline += half[::side]
        ends = (
            at(side, 0, shape.bottom if side > 0 else shape.top),
            at(-side, 0, shape.bottom if side > 0 else shape.top),
        )
        if side > 0 or shape.top:
            outline += symbols.break_line(*ends)
    canvas.shape("body", *outline)
    canvas.keep_out((*at(-1, 0, shape.top), *at(1, 0, shape.bottom)))


def _draw_steel(joint: Node, canvas: Canvas, shape: _Shape) -> None:
    def plate(side: int, near: float, far: float, top: float, bottom: float) -> None:
        canvas.rect("ink", (*shape.at(side, near, top), *shape.at(side, far, bottom)))

    _draw_outline(canvas, shape, joined=False)
    deepest = max(shape.depths.values())
    for side in (1, -1):
        plate(side, -FLANGE, 0, shape.top, shape.bottom)
    if joint.doubler:
        box = *shape.at(-1, -6, 6), *shape.at(1, -6, deepest - 6)
        canvas.rect("steel", box)
    for y in {0, *(depth - FLANGE for depth in shape.depths.values())}:
        if joint.continuity_plates or (joint.roof and not y):
            plate(1, -2 * shape.half, 0, y, y + FLANGE)
    for side, depth in shape.depths.items():
        gap = 4 if joint.connection in ("web_angles", "flange_plates") else 0
        for y in (0, depth - FLANGE):
            plate(side, gap, BEAM, y, y + FLANGE)
        if joint.connection == "end_plate":
            plate(side, 0, 4, -13, depth + 13)
            for y in (-7, 9, depth - 9, depth + 7):
                canvas.line("bold", shape.at(side, -7, y), shape.at(side, 8, y))
            continue
        canvas.rect("line", (*shape.at(side, 0, 8), *shape.at(side, 12, depth - 8)))
        for y in spread(12, depth - 12, 3 if depth > 40 else 2):
            canvas.circle("ink", shape.at(side, 7.5, y), 1.6)
        if joint.connection == "flange_plates":
            for y in (-4, depth + 1):
                plate(side, 0, 36, y, y + 3)
        if joint.connection == "reduced":
            for y, bulge in ((FLANGE, 6), (depth - FLANGE, -6)):
                curve = arc((34, 0), 17, 180, 360, 10)
                canvas.line("line", *(shape.at(side, x, y + dip * bulge / 17) for x, dip in curve))


def _draw_concrete(joint: Node, canvas: Canvas, shape: _Shape) -> None:
    at = shape.at
    _draw_outline(canvas, shape, joined=True)
    top = shape.top + (COVER / 2 if joint.roof else 5)
    for side in (1, -1):
        canvas.line("line", at(side, -4, top), at(side, -4, shape.bottom - 5))
    for y in spread(top + 7, shape.bottom - 10, int((shape.bottom - top) / 12)):
        canvas.line("thin", at(-1, -4, y), at(1, -4, y))
    for side, depth in shape.depths.items():
        for out in spread(5, BEAM - 10, 6):
            canvas.line("thin", at(side, out, COVER), at(side, out, depth - COVER))
        for y, turn in ((COVER, 1), (depth - COVER, -1)):
            if len(shape.depths) == 2:
                inner = [at(side, 4 - 2 * shape.half, y)]
            else:
                reach = _anchorage(joint, shape)
                inner = [at(1, -reach, y), at(1, -reach, y + turn * (depth / 2 - COVER - 3))]
            canvas.line("bold", at(side, BEAM - 6, y), *inner)
    canvas.label(joint.top_bars, at(1, 40, COVER), "top", pointer=True, wrap=100)
    canvas.label(
        joint.bottom_bars, at(1, 40, shape.depths[1] - COVER), "bottom", pointer=True, wrap=100
    )


def _anchorage(joint: Node, shape: _Shape) -> float:
    share = value_or(joint.anchorage, joint.column_depth.value) / joint.column_depth.value
    return clamp(2 * shape.half * share, 8, 2 * shape.half - 8)


def _draw_actions(joint: Node, canvas: Canvas, shape: _Shape) -> None:
    def push(load: Measure | None, tail: Point, tip: Point, angle: float) -> None:
        if load:
            symbols.force(canvas, load, tail, tip)
            callouts.around(canvas, symbols.magnitude(load), tail, angle, gap=3, accent=True)

    for side, load in ((1, joint.moment), (-1, joint.left_moment)):
        if load:
            centre = shape.at(side, BEAM - 2, shape.depths[side] / 2)
            facing = 90 - 90 * side
            curve = arc(centre, 22, facing + 62, facing - 62, 8)[:: 1 if load.value > 0 else -1]
            if load.value:
                canvas.line("load", *curve[:-1])
                canvas.arrow(curve[-2], curve[-1])
            under = shape.at(side, BEAM + 16, shape.depths[side] + 1)
            callouts.around(canvas, symbols.magnitude(load), under, 270, accent=True, width=90)
    push(joint.shear, shape.at(1, BEAM + 9, -34), shape.at(1, BEAM + 9, -2), 90)
    push(joint.axial, (shape.middle, shape.top - 44), (shape.middle, shape.top - 12), 90)
    y = shape.top - 8
    push(joint.column_shear, shape.at(-1, 22, y), (shape.middle + 8, y), 180)


def _annotate(joint: Node, canvas: Canvas, shape: _Shape) -> None:
    at = shape.at
    ends = at(1, 0, shape.bottom), at(-1, 0, shape.bottom)
    canvas.dimension(joint.column_depth.label, *ends, "bottom", shape.bottom)
    for side, depth, name in (
        (1, joint.beam_depth, joint.beam),
        (-1, joint.left_beam_depth, joint.left_beam),
    ):
        if depth:
            ends = at(side, BEAM + 3, 0), at(side, BEAM + 3, shape.depths[side])
            edge = at(side, BEAM + (22 if joint.moment or joint.left_moment else 4), 0)[0]
            canvas.dimension(depth.label, *ends, "right" if side > 0 else "left", edge)
        if name:
            under = joint.hinge or joint.top_bars
            anchor = at(side, 56, shape.depths[side] if under else 0)
            canvas.label(name, anchor, "bottom" if under else "top", pointer=True, wrap=100)
    canvas.label(joint.column, at(-1, 0, shape.bottom - 14), "left", pointer=True, wrap=90)
    if joint.panel:
        corner = at(-1, -shape.half * 0.7, shape.depths[1] * 0.3)
        spot = at(-1, 18, -20)
        canvas.line("thin", corner, spot)
        callouts.around(canvas, joint.panel, spot, 135, gap=1, width=90)
    if joint.hinge:
        out = clamp(joint.hinge.value * shape.scale, 0, BEAM - 14)
        for side, depth in shape.depths.items():
            canvas.circle("tip", at(side, out, depth / 2), 4.5)
        canvas.dimension(joint.hinge.label, at(1, out, shape.depths[1] / 2), at(1, 0, 0), "top", -8)
    if joint.anchorage:
        ends = at(1, -_anchorage(joint, shape), COVER), at(1, 0, shape.top)
        canvas.dimension(joint.anchorage.label, *ends, "top", shape.top - 2)
