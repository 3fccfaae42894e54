"""A beam in elevation, with its supports and loads."""

from itertools import pairwise

from solver.figures import symbols
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.fields import in_language
from solver.figures.kinds.beam_fields import BEAM, SPREAD
from solver.figures.tree import Measure, Node, at_most, value_or

FIELDS = BEAM
LEFT, RIGHT = 30, 310
HALF = 3  # of the beam's depth
NEAR = 1e-4  # positions closer than this share of the length are one
TALLEST = 24  # of the distributed loads


def check(beam: Node) -> None:
    length = beam.length.value
    if not beam.supports:
        beam["supports"] = [
            Node((), {"type": kind, "at": Measure(at), "name": None})
            for kind, at in (("pin", 0), ("roller", length))
        ]
    for position in _positions(beam):
        at_most(position, length, "the beam's length", "طول تیر")
        if position.value > length * (1 - NEAR):
            position.value = length
    for part in [load for load in beam.loads if load.type in SPREAD] + _stretches(beam):
        start, end = extent(beam, part)
        if end - start < NEAR * length:
            raise refuse(part.path, "`to` must lie past `from`.", "to باید پس از from باشد.")
    for support in beam.supports:
        if support.type == "fixed" and support.at.value not in (0, length):
            en, fa = "a fixed support must be at an end.", "تکیه‌گاه گیردار باید در انتها باشد."
            raise refuse(support.path, en, fa)
    places = sorted(support.at.value for support in beam.supports)
    if any(b - a < NEAR * length for a, b in pairwise(places)):
        raise refuse(("supports",), "two are at one place.", "دو تکیه‌گاه در یک نقطه‌اند.")
    if len(places) == 1 and beam.supports[0].type != "fixed":
        en, fa = "a beam on one pin or roller is unstable.", "تیر با یک مفصل یا غلتک ناپایدار است."
        raise refuse(("supports",), en, fa)


def extent(beam: Node, part: Node) -> tuple[float, float]:
    return value_or(part["from"], 0), value_or(part["to"], beam.length.value)


def intensities(load: Node) -> tuple[Measure, Measure]:
    return (load.value, load.value) if load.type == "uniform" else (load.start, load.end)


def x_of(beam: Node, position: float) -> float:
    length: float = beam.length.value
    return LEFT + (RIGHT - LEFT) * position / length


def draw(beam: Node, canvas: Canvas) -> None:
    canvas.rect("steel", (LEFT, -HALF, RIGHT, HALF))
    for support in beam.supports:
        x = x_of(beam, support.at.value)
        outwards = -1 if x < (LEFT + RIGHT) / 2 else 1
        if support.type == "fixed":
            symbols.wall(canvas, (x, 0), outwards)
        else:
            symbols.support(canvas, (x, HALF), roller=support.type == "roller")
        canvas.label(support.name, (x + 9 * outwards, 11), "left" if outwards < 0 else "right")
    for brace in beam.braces:
        x = x_of(beam, brace.value)
        canvas.marks("bold", [((x - 5, -6), (x + 5, 6)), ((x - 5, 6), (x + 5, -6))])
    if beam.cover_plate:
        left, right = (x_of(beam, end) for end in extent(beam, beam.cover_plate))
        canvas.rect("ink", (left, HALF + 1, right, HALF + 4))
    _draw_concentrated(beam, canvas, _draw_spread(beam, canvas))
    _draw_dimensions(beam, canvas)


def _draw_spread(beam: Node, canvas: Canvas) -> float:
    """Stacks the distributed loads that overlap, and returns the top of the stack."""
    loads = [load for load in beam.loads if load.type in SPREAD]
    peak = max((abs(end.value) for load in loads for end in intensities(load)), default=0)
    drawn: list[tuple[float, float, float]] = []
    for load in loads:
        left, right = (x_of(beam, end) for end in extent(beam, load))
        first, last = intensities(load)
        own = max(abs(first.value), abs(last.value))
        scale = max(TALLEST * own / peak, 13) / own if own else 0
        under = [top - 20 for a, b, top in drawn if a < right - 0.5 and b > left + 0.5]
        base = min(under, default=-HALF - 1)
        symbols.line_load(canvas, (left, right), base, first.value * scale, last.value * scale)
        drawn.append((left, right, base - own * scale))
        ends = [(first, (left + right) / 2)] if first is last else [(first, left), (last, right)]
        for end, x in ends:
            if end.value or not end.literal:
                anchor = x, base - abs(end.value) * scale
                canvas.label(symbols.magnitude(end), anchor, "top", accent=True)
    return min((top for _, _, top in drawn), default=0)


def _draw_concentrated(beam: Node, canvas: Canvas, spread_top: float) -> None:
    top = min(-40, spread_top - 24)
    for load in beam.loads:
        if load.type in SPREAD:
            continue
        x = x_of(beam, load.at.value)
        if load.type == "point":
            symbols.force(canvas, load.value, (x, top), (x, -HALF - 1))
        else:
            symbols.moment(canvas, load.value, (x, 0), 19)
        anchor = x, top if load.type == "point" else -20
        canvas.label(symbols.magnitude(load.value), anchor, "top", accent=True)


def _draw_dimensions(beam: Node, canvas: Canvas) -> None:
    length, foot = beam.length.value, HALF + symbols.SUPPORT_HEIGHT
    held = {support.at.value for support in beam.supports}
    spans = [(*extent(beam, stretch), stretch.label.label) for stretch in _stretches(beam)]
    spans += [(0, at.value, at.label) for at in (*_positions(beam), beam.length) if at.value]
    for start, end, label in dict.fromkeys(spans):
        a, b = ((x_of(beam, at), foot if at in held else 7) for at in (start, end))
        canvas.dimension(label, a, b, "bottom", foot - 2)
    words = {0: ("left end", "انتهای چپ"), length: ("right end", "انتهای راست")}
    for position in _positions(beam):
        if position.value in words:
            position.spoken = in_language(words[position.value], canvas.lang)


def _positions(beam: Node) -> list[Measure]:
    points = [part.at for part in (*beam.supports, *beam.loads)]
    ends = [part[end] for part in (*beam.loads, *_stretches(beam)) for end in ("from", "to")]
    return [position for position in (*points, *ends, *beam.braces) if position]


def _stretches(beam: Node) -> list[Node]:
    return [*beam.dimensions, *([beam.cover_plate] if beam.cover_plate else [])]
