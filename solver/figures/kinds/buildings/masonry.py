"""A masonry wall in elevation, with its ties and openings."""

import math
from itertools import combinations, pairwise

from solver.figures import callouts, chains, forces, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import MOVE, refuse
from solver.figures.geometry import Box, clamp
from solver.figures.label_text import width_of
from solver.figures.tree import SLACK, Node, at_most, value_or
from solver.figures.view import View

RIGHT, TALLEST = 288, 170
COURSE, BRICK = 7, 18
_OPENINGS = {"window": ("window", "پنجره"), "door": ("door", "در")}
_OPENING = {
    "type": f.choice("Type", "نوع", _OPENINGS),
    "at": f.formula(
        "From the left end", "فاصله از سر چپ", "m", required=True, quiet=chains.unchained
    ),
    "width": f.number("Width", "عرض", "m", required=True),
    "height": f.number("Height", "ارتفاع", "m", required=True),
    "sill": f.number("Sill height", "ارتفاع کف پنجره", "m", when=("window",)),
    "label": f.text("Label", "برچسب"),
    "unmeasured": f.flag("Position not dimensioned", "محل آن اندازه‌گذاری نشود", silent=True),
}
_TIE = f.formula("Position", "محل", "m", sign="not negative", quiet=chains.unchained)
FIELDS = f.figure_type(
    "Masonry wall",
    "دیوار بنایی",
    {
        "length": f.number("Length", "طول", "m", required=True),
        "height": f.number("Height", "ارتفاع", "m", required=True),
        "thickness": f.number("Thickness", "ضخامت", "mm"),
        "openings": f.several("Openings", "بازشوها", f.group("Opening", "بازشو", _OPENING), most=8),
        "vertical_ties": f.several("Vertical ties", "کلاف‌های قائم", _TIE, most=12),
        "horizontal_ties": f.several("Horizontal ties", "کلاف‌های افقی", _TIE, most=6),
        "parapet": f.number("Parapet height", "ارتفاع جان‌پناه", "m"),
        "lateral": f.number("Lateral force", "نیروی جانبی", "kN", sign="any"),
        "gravity": f.number("Load on the top", "بار گستردهٔ روی دیوار", "kN/m", sign="any"),
        "dimensions": chains.dimensions_field("m"),
    },
)


def check(wall: Node) -> None:
    length, height = wall.length.value, wall.height.value
    for tie in wall.vertical_ties:
        at_most(tie, length, "the wall's length", "طول دیوار")
    for tie in wall.horizontal_ties:
        at_most(tie, height, "the wall's height", "ارتفاع دیوار")
    holes = [(opening, _hole(wall, opening)) for opening in wall.openings]
    for opening, (x0, y0, x1, y1) in holes:
        if min(x0, y0) < 0 or x1 > length * SLACK or y1 > height * SLACK:
            raise refuse(opening.path, "runs off the wall.", "از دیوار بیرون می‌زند.", cure=MOVE)
        if any(x0 * SLACK < tie.value < x1 / SLACK for tie in wall.vertical_ties):
            raise refuse(opening.path, "cuts a vertical tie.", "کلاف قائم را قطع می‌کند.", cure=MOVE)
    for (_, one), (opening, other) in combinations(holes, 2):
        if _overlap(one, other, 1e-9):
            raise refuse(
                opening.path, "overlaps another opening.", "روی بازشوی دیگری افتاده است.", cure=MOVE
            )


def _hole(wall: Node, opening: Node) -> Box:
    height = opening.height.value
    sill = value_or(
        opening.sill, (wall.height.value - height) * 0.55 if opening.type == "window" else 0
    )
    return opening.at.value, sill, opening.at.value + opening.width.value, sill + height


def _overlap(a: Box, b: Box, slack: float = 0) -> bool:
    return min(a[2], b[2]) - max(a[0], b[0]) > slack and min(a[3], b[3]) - max(a[1], b[1]) > slack


def draw(wall: Node, canvas: Canvas) -> None:
    length, height = wall.length.value, wall.height.value
    crest = height + value_or(wall.parapet, 0)
    view = View([(0, 0), (length, crest)], 62 if wall.lateral else 40, RIGHT, TALLEST, 100)
    left, top, right, bottom = view.box
    thick = clamp(0.25 * view.scale, 5, 9)
    holes = [
        view.rect(x0, y0, x1 - x0, y1 - y0)
        for x0, y0, x1, y1 in (_hole(wall, o) for o in wall.openings)
    ]
    solids = []
    for tie in wall.vertical_ties:
        x = view.x(tie.value)
        # Beside an opening, a tie stands in the masonry.
        x += thick / 2 * sum((abs(x - hole[2]) < 0.1) - (abs(x - hole[0]) < 0.1) for hole in holes)
        x = clamp(x - thick / 2, left, right - thick)
        solids.append((x, view.y(height), x + thick, bottom))
    for tie in wall.horizontal_ties:
        y = clamp(view.y(tie.value) - thick / 2, view.y(height), bottom) if tie.value else bottom
        solids.append((left, y, right, y + thick))
    solids += [(max(a - 5, left), max(y - 3.5, top), min(b + 5, right), y) for a, y, b, _ in holes]
    for solid in solids:
        canvas.rect("dark", solid)
        canvas.rect("thin", solid)
    for hole in holes:
        canvas.rect("line", hole, solid=False)
    canvas.rect("line", view.box, solid=False)
    _draw_bricks(canvas, view.box, [*holes, *solids])
    foot = max([bottom, *(solid[3] for solid in solids)])
    symbols.ground(canvas, left - 8, right + 8, foot)
    if wall.lateral:
        y = view.y(height) + thick / 2
        symbols.force(canvas, wall.lateral, (left - 40, y), (left - 2, y))
        canvas.label(
            symbols.magnitude(wall.lateral), (left - 32, y - 2), "top", accent=True, wrap=60
        )
    if wall.gravity:
        forces.draw_spread(canvas, ((left, top), (right, top)), (wall.gravity, wall.gravity), 270)
    _draw_dimensions(
        wall, canvas, view, holes, (left, top - (36 if wall.gravity else 0), right + 4, foot + 5)
    )
    canvas.notes.append(symbols.named("t", wall.thickness))


def _draw_bricks(canvas: Canvas, box: Box, covered: list[Box]) -> None:
    left, top, right, bottom = box
    for row in range(int((bottom - top) / COURSE) + 1):
        y = bottom - row * COURSE
        upper = max(y - COURSE, top)
        joints = [
            left + (i + 0.5 * (row % 2)) * BRICK for i in range(math.ceil((right - left) / BRICK))
        ]
        cuts = [(a, b) for a, high, b, low in covered if high <= y <= low]
        # A bed joint goes in a few pieces, so that a label hides only what lies near it.
        stops = sorted({left, right, *joints[::3], *(x for cut in cuts for x in cut)})
        for a, b in pairwise(x for x in stops if x <= right):
            if not any(start <= a and b <= end for start, end in cuts):
                canvas.line("grain", (a, y), (b, y))
        for x in joints:
            if left < x < right and not any(_overlap((x - 1, upper, x + 1, y), c) for c in covered):
                canvas.line("grain", (x, upper), (x, y))


def _draw_dimensions(wall: Node, canvas: Canvas, view: View, holes: list[Box], box: Box) -> None:
    length, height = wall.length, wall.height
    located = [opening for opening in wall.openings if opening.at.literal]
    if located:
        jambs = [_hole(wall, opening)[2] for opening in located if opening.width.literal]
        for opening in located:
            opening.width.spoken = opening.width.label if opening.width.literal else ""
        ends = [0, *jambs, *([length.value] if length.literal else [])]
        chains.draw_chain(
            canvas, view, (opening.at for opening in located), "bottom", box, "m", ends
        )
    for ties, size, side in (
        (wall.vertical_ties, length, "top"),
        (wall.horizontal_ties, height, "right"),
    ):
        if any(tie.literal and 0 < tie.value < size.value / SLACK for tie in ties):
            ends = [0, size.value] if size.literal else [0]
            chains.draw_chain(
                canvas, view, ties, "top" if side == "top" else "right", box, "m", ends
            )
    chains.measure(canvas, view, length.label, (0, length.value), "bottom", box)
    chains.measure(canvas, view, height.label, (0, height.value), "right", box)
    if wall.parapet:
        chains.measure(
            canvas, view, wall.parapet.label, (view.extent[3], height.value), "right", box
        )
    chains.draw_given(canvas, view, wall.dimensions, box)
    for number, (opening, hole) in enumerate(zip(wall.openings, holes, strict=True), 1):
        if not opening.width.spoken:
            ends = list(_hole(wall, opening)[::2])
            chains.measure(canvas, view, opening.width.label, ends, "bottom", box)
        _draw_heights(canvas, opening, hole, view.box[3], number)


def _draw_heights(canvas: Canvas, opening: Node, hole: Box, floor: float, number: int) -> None:
    """On a line through the opening, or in a note where the opening is too small for them."""
    left, top, right, bottom = hole
    sizes = [(opening.height, top, bottom), (opening.sill, bottom, floor)]
    sizes = [(size, a, b) for size, a, b in sizes if size and size.label]
    roomy = right - left >= (46 if opening.label else 22)
    if roomy and all(b - a >= width_of(size.label) + 6.5 for size, a, b in sizes):
        x = left + 18
        for size, a, b in sizes:
            canvas.dimension(size.label, (x + 3, a), (x + 3, b), "left", x + 12, alone=True)
        callouts.inside(canvas, opening.label, (x if sizes else left, top, right, bottom))
        return
    name = opening.label or (str(number) if sizes else "")
    callouts.inside(canvas, name, hole)
    told = [
        f"{f.in_language(_OPENING[key].title, canvas.lang)} {opening[key].label}"
        for key in ("height", "sill")
        if opening[key] and opening[key].label
    ]
    if told:
        kind = f.in_language(_OPENINGS[opening.type], canvas.lang).capitalize()
        canvas.notes.append(f"{kind} {name}: {f.in_language((', ', '، '), canvas.lang).join(told)}")
