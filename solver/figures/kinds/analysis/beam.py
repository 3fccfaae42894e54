"""A beam in elevation, with its supports and loads."""

from itertools import pairwise

from solver.figures import callouts, statics, supports, symbols
from solver.figures.canvas import Canvas
from solver.figures.errors import MOVE_ONE, refuse
from solver.figures.fields import in_language
from solver.figures.kinds.analysis.beam_fields import BEAM, SPREAD
from solver.figures.tree import Measure, Node, at_most, value_or

FIELDS = BEAM
LEFT, RIGHT = 30, 310
HALF = 3  # of the beam's depth
NEAR = 1e-4  # positions closer than this share of the length are one
TALLEST = 24  # of the distributed loads
_AT_AN_END = ("fixed", "guided")
_SUPPORT_FIELDS = ("name", *supports.FIELDS)


def check(beam: Node) -> None:
    length = beam.length.value
    if not beam.supports:
        beam["supports"] = [
            Node((), dict.fromkeys(_SUPPORT_FIELDS) | {"type": kind, "at": Measure(at)})
            for kind, at in (("pin", 0), ("roller", length))
        ]
    for position in _positions(beam):
        at_most(position, length, "the beam's length", "طول تیر")
        if position.value > length * (1 - NEAR):
            position.value = length
    for part in [load for load in beam.loads if load.type in SPREAD] + [
        *_stretches(beam),
        *beam.segments,
    ]:
        start, end = extent(beam, part)
        if end - start < NEAR * length:
            raise refuse(
                part.path,
                "`to` must lie past `from`.",
                "در «تا» محلی پس از «از» بنویسید.",
                in_form=(
                    "Type a place in “To” that lies past “From”.",
                    "در «تا» محلی پس از «از» بنویسید.",
                ),
            )
    for support in beam.supports:
        if support.type in _AT_AN_END and support.at.value not in (0, length):
            en, fa = "a fixed support must be at an end.", "تکیه‌گاه گیردار باید در انتها باشد."
            raise refuse(support.path, en, fa, cure=("Move it there.", "آن را به انتها ببرید."))
    places = sorted(support.at.value for support in beam.supports)
    if any(b - a < NEAR * length for a, b in pairwise(places)):
        raise refuse(
            ("supports",), "two are at one place.", "دو تکیه‌گاه در یک نقطه‌اند.", cure=MOVE_ONE
        )
    if len(places) == 1 and beam.supports[0].type in ("pin", "roller"):
        en, fa = "a beam on one pin or roller is unstable.", "تیر با یک مفصل یا غلتک ناپایدار است."
        raise refuse(("supports",), en, fa, cure=("Add a support.", "تکیه‌گاهی بیفزایید."))
    _check_analysis(beam)


def _check_analysis(beam: Node) -> None:
    length, hinges = beam.length.value, [hinge.value for hinge in beam.hinges]
    held = restraints(beam)
    turning = [restraint.at for restraint in held if restraint.order == statics.SLOPE]
    turning += [load.at.value for load in beam.loads if load.type == "moment"]
    for hinge in beam.hinges:
        if any(abs(hinge.value - at) < NEAR * length for at in (0, length, *turning)):
            en = "must not lie at an end, under a couple or on a rotational spring."
            raise refuse(
                hinge.path,
                en,
                "نباید در انتها، زیر لنگر یا روی فنر پیچشی باشد.",
                cure=("Move it.", "جابه‌جایش کنید."),
            )
    if not statics.is_stable(length, held, hinges):
        en, fa = "with these the beam is a mechanism.", "تیر با این‌ها ناپایدار است."
        raise refuse(
            ("hinges" if hinges else "supports",),
            en,
            fa,
            cure=("Add a support, or remove a hinge.", "تکیه‌گاهی بیفزایید یا مفصلی را حذف کنید."),
        )
    if beam.diagrams and len(held) > len(hinges) + 2:
        en = "is needed for the diagrams of an indeterminate beam with springs or settlements."
        fa = "برای نمودارهای تیر نامعینِ دارای فنر یا نشست لازم است. آن را پر کنید."
        for support in beam.supports:
            name = {"spring": "stiffness", "rotational_spring": "rotational_stiffness"}.get(
                support.type
            )
            if name and not support[name]:
                raise refuse((*support.path, name), en, fa)
            if (name or support.settlement) and not beam.EI:
                raise refuse(("EI",), en, fa)


def restraints(beam: Node) -> list[statics.Restraint]:
    held = []
    for support in beam.supports:
        at, sunk = support.at.value, value_or(support.settlement, 0) / 1000
        if support.type != "guided":
            give = 1 / support.stiffness.value if support.stiffness else 0
            held.append(statics.Restraint(at, statics.DEFLECTION, give, sunk))
        if support.type in (*_AT_AN_END, "rotational_spring"):
            give = 1 / support.rotational_stiffness.value if support.rotational_stiffness else 0
            held.append(statics.Restraint(at, statics.SLOPE, give))
    return held


def extent(beam: Node, part: Node) -> tuple[float, float]:
    return value_or(part["from"], 0), value_or(part["to"], beam.length.value)


def intensities(load: Node) -> tuple[Measure, Measure]:
    return (load.value, load.value) if load.type == "uniform" else (load.start, load.end)


def x_of(beam: Node, position: float) -> float:
    length: float = beam.length.value
    return LEFT + (RIGHT - LEFT) * position / length


def draw(beam: Node, canvas: Canvas) -> None:
    _draw_body(beam, canvas)
    for support in beam.supports:
        x = x_of(beam, support.at.value)
        outwards = -1 if x < (LEFT + RIGHT) / 2 else 1
        if support.type == "fixed":
            symbols.wall(canvas, (x, 0), outwards)
        elif support.type == "guided":
            supports.draw_support(canvas, "guided", (x, 0), 90 - 90 * outwards)
        else:
            supports.draw_support(canvas, support.type, (x, HALF))
        canvas.label(support.name, (x + 10 * outwards, 11), "left" if outwards < 0 else "right")
        supports.annotate(canvas, support, (x, HALF), 270, -outwards)
    _draw_names(beam, canvas)
    for brace in beam.braces:
        x = x_of(beam, brace.value)
        canvas.marks("bold", [((x - 5, -6), (x + 5, 6)), ((x - 5, 6), (x + 5, -6))])
    if beam.cover_plate:
        left, right = (x_of(beam, end) for end in extent(beam, beam.cover_plate))
        canvas.rect("ink", (left, HALF + 1, right, HALF + 4))
    _draw_concentrated(beam, canvas, _draw_spread(beam, canvas))
    _draw_dimensions(beam, canvas)


def _draw_body(beam: Node, canvas: Canvas) -> None:
    """In pieces, cut at the hinges and deeper where it is stiffer."""
    hinges = {x_of(beam, hinge.value) for hinge in beam.hinges}
    ends = {x_of(beam, end) for segment in beam.segments for end in extent(beam, segment)}
    least = min((factor for _, _, factor in rigidities(beam)), default=1)
    stiff = [(x_of(beam, a), x_of(beam, b)) for a, b, factor in rigidities(beam) if factor > least]
    for left, right in pairwise(sorted({LEFT, RIGHT, *hinges, *ends})):
        half = HALF + 1.2 * any(a <= left < b for a, b in stiff)
        left, right = left + 4 * (left in hinges), right - 4 * (right in hinges)
        if left < right:
            canvas.rect("steel", (left, -half, right, half))
    for x in sorted(hinges):
        canvas.circle("line", (x, 0), 4)


def rigidities(beam: Node) -> list[statics.Stretch]:
    """The beam from end to end, each stretch with its multiple of EI."""
    parts = [(*extent(beam, part), value_or(part.factor, 1)) for part in beam.segments]
    stops = sorted({0, beam.length.value, *(at for part in parts for at in part[:2])})
    return [
        (start, end, next((factor for a, b, factor in reversed(parts) if a <= start < b), 1))
        for start, end in pairwise(stops)
    ]


def _draw_names(beam: Node, canvas: Canvas) -> None:
    marked = {at.value for at in (*beam.hinges, *(support.at for support in beam.supports))}
    for point in beam.points:
        x = x_of(beam, point.at.value)
        if point.at.value not in marked:
            canvas.circle("ink", (x, 0), 2.6)
        callouts.around(canvas, point.name, (x, 0), 270, gap=6)
    for segment in beam.segments:
        left, right = (x_of(beam, end) for end in extent(beam, segment))
        words = segment.factor.label if segment.factor else "EI"
        if segment.factor and segment.factor.literal:
            segment.factor.spoken = "" if segment.label else words
            words = "EI" if segment.factor.value == 1 else f"{words}EI"
        callouts.along(canvas, segment.label or words, (left, 0), (right, 0), gap=6, towards=270)
    canvas.notes.append(symbols.named("EI", beam.EI))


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
    length = beam.length.value
    # Extension lines start below whatever hangs under the beam there.
    feet = {point.at.value: 21.0 for point in beam.points} | {
        support.at.value: HALF
        + max(supports.depth_of(support.type), 19)
        + 19 * bool(support.settlement or support.stiffness or support.rotational_stiffness)
        for support in beam.supports
    }
    foot = max(feet.values())
    spans = [(*extent(beam, stretch), stretch.label.label) for stretch in _stretches(beam)]
    spans += [(0, at.value, at.label) for at in (*_positions(beam), beam.length) if at.value]
    for start, end, label in dict.fromkeys(spans):
        a, b = ((x_of(beam, at), feet.get(at, 7)) for at in (start, end))
        canvas.dimension(label, a, b, "bottom", foot - 2)
    words = {0: ("left end", "انتهای چپ"), length: ("right end", "انتهای راست")}
    for position in _positions(beam):
        if position.value in words:
            position.spoken = in_language(words[position.value], canvas.lang)


def _positions(beam: Node) -> list[Measure]:
    points = [part.at for part in (*beam.supports, *beam.loads, *beam.points)]
    parts = (*beam.loads, *beam.segments, *_stretches(beam))
    ends = [part[end] for part in parts for end in ("from", "to")]
    return [position for position in (*points, *ends, *beam.braces, *beam.hinges) if position]


def _stretches(beam: Node) -> list[Node]:
    return [*beam.dimensions, *([beam.cover_plate] if beam.cover_plate else [])]
