"""A plane frame with its bracing and loads."""

from itertools import accumulate, groupby, pairwise
from statistics import median

from solver.figures import callouts, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import FILL_IN, SMALLER, refuse
from solver.figures.fields import Field
from solver.figures.geometry import Box, clamp
from solver.figures.tree import Measure, Node, below, value_or

MAX_BAYS, MAX_STOREYS = 8, 30
_BRACING = {
    "none": ("none", "ندارد"),
    "x": ("X", "ضربدری"),
    "diagonal": ("diagonal", "قطری"),
    "chevron": ("chevron", "هشتی"),
    "v": ("V", "هفتی"),
    "eccentric": ("eccentric", "واگرا"),
}
_BASES = {"fixed": ("fixed", "گیردار"), "pinned": ("pinned", "مفصلی")}
_HEIGHT = {"value": f.number("Height", "ارتفاع", "m", required=True)}
_ENDS = {"rigid": ("rigid", "صلب"), "pinned": ("pinned", "مفصلی")}


def _storey_loads(en: str, fa: str, unit: str) -> Field:
    load = {
        "value": f.number("Value", "مقدار", unit, sign="any", required=True),
        "storey": f.count("Storey", "طبقه", MAX_STOREYS),
    }
    return f.several(en, fa, f.group("Load", "بار", load))


FIELDS = f.figure_type(
    "Frame",
    "قاب",
    {
        "bracing": f.choice("Bracing", "مهاربندی", _BRACING),
        "bays": f.count("Bays", "تعداد دهانه", MAX_BAYS, default=1),
        "storeys": f.count("Storeys", "تعداد طبقه", MAX_STOREYS, default=1),
        "bay_width": f.number("Bay width", "طول دهانه", "m", required=True),
        "storey_height": f.number("Storey height", "ارتفاع طبقه", "m", unless="heights"),
        "first_storey_height": f.number("First storey height", "ارتفاع طبقه اول", "m"),
        "heights": f.several(
            "Height of each storey",
            "ارتفاع هر طبقه",
            f.group("Storey", "طبقه", _HEIGHT, short="value"),
            unless="first_storey_height",
        ),
        "braced_bays": f.several(
            "Braced bays", "دهانه‌های مهاربندی‌شده", f.count("Bay", "دهانه", MAX_BAYS)
        ),
        "link": f.number("Link length", "طول تیر پیوند", "m", when=("eccentric",)),
        "base": f.choice("Bases", "پای ستون‌ها", _BASES),
        "beam_ends": f.choice("Beam ends", "اتصال تیرها", _ENDS, usual=True),
        "beam_label": f.text("Beams", "تیرها"),
        "column_label": f.text("Columns", "ستون‌ها"),
        "lateral_loads": _storey_loads("Lateral loads", "بارهای جانبی", "kN"),
        "beam_loads": _storey_loads("Beam loads", "بار تیرها", "kN/m"),
        "storey_weights": _storey_loads("Storey weights", "وزن طبقات", "kN"),
    },
)


def check(frame: Node) -> None:
    if frame.heights:
        frame["storeys"] = len(frame.heights)
        frame["storey_height"] = Measure(median(storey.value.value for storey in frame.heights))
    if not frame.storey_height:
        raise refuse(("storey_height",), "is required.", "لازم است.", cure=FILL_IN)
    below(frame.link, frame.bay_width.value, "the bay width", "طول دهانه")
    if any(bay > frame.bays for bay in frame.braced_bays):
        raise refuse(
            ("braced_bays",), "the frame has no such bay.", "قاب چنین دهانه‌ای ندارد.", cure=SMALLER
        )
    for load in (*frame.lateral_loads, *frame.beam_loads, *frame.storey_weights):
        if (load.storey or 1) > frame.storeys:
            en, fa = "the frame has no such storey.", "قاب چنین طبقه‌ای ندارد."
            raise refuse((*load.path, "storey"), en, fa, cure=SMALLER)
    for name in ("lateral_loads", "beam_loads"):
        if len({load.storey or frame.storeys for load in frame[name]}) < len(frame[name]):
            en, fa = "give one load for each storey.", "برای هر طبقه یک بار بدهید."
            raise refuse((name,), en, fa)


def draw(frame: Node, canvas: Canvas) -> None:
    left = 72 if frame.lateral_loads else 40
    room = (214 if frame.storey_weights else 284) - left
    ratio = frame.storey_height.value / frame.bay_width.value
    bay = clamp(min(130, 260 / frame.storeys) / ratio, 56, 190)
    bay = min(bay, room / frame.bays)
    storey = clamp(bay * ratio, 46 if frame.beam_loads else 22, clamp(900 / frame.storeys, 46, 130))
    first = value_or(frame.first_storey_height, frame.storey_height.value)
    lowest = storey * clamp(first / frame.storey_height.value, 0.6, 2.5)
    xs = [left + bay * i for i in range(frame.bays + 1)]
    ys = [0.0, *(-lowest - storey * i for i in range(frame.storeys))]
    if frame.heights:
        shares = (own.value.value / frame.storey_height.value for own in frame.heights)
        ys = [0.0, *accumulate(-storey * clamp(share, 0.8, 2.5) for share in shares)]
    for x in xs:
        canvas.line("bold", (x, 0), (x, ys[-1]))
        if frame.base == "pinned":
            symbols.support(canvas, (x, 0))
        else:
            symbols.ground(canvas, x - 9, x + 9, 0)
    link = bay * value_or(frame.link, frame.bay_width.value / 5) / frame.bay_width.value
    braced = sorted(set(frame.braced_bays or range(1, frame.bays + 1)))
    for level, y in enumerate(ys[1:]):
        _draw_floor(canvas, xs, y, pinned=frame.beam_ends == "pinned")
        for number in braced:
            _draw_braces(canvas, frame.bracing, (xs[number - 1], y, xs[number], ys[level]), link)
    if frame.link:
        middle = xs[braced[0]] - bay / 2
        ends = (middle - link / 2, ys[-1]), (middle + link / 2, ys[-1])
        canvas.dimension(frame.link.label, *ends, "top", ys[-1] - (34 if frame.beam_loads else 0))
    _draw_loads(frame, canvas, xs, ys)
    callouts.along(canvas, frame.beam_label, (xs[-2], ys[-1]), (xs[-1], ys[-1]))
    callouts.along(canvas, frame.column_label, (xs[0], 0), (xs[0], ys[1]), towards=180, width=70)
    _draw_dimensions(frame, canvas, xs, ys)


def _draw_floor(canvas: Canvas, xs: list[float], y: float, *, pinned: bool) -> None:
    if not pinned:
        canvas.line("bold", (xs[0], y), (xs[-1], y))
        return
    for left, right in pairwise(xs):
        canvas.line("bold", (left + 7, y), (right - 7, y))
        for x in (left + 3.6, right - 3.6):
            canvas.circle("line", (x, y), 2.4)


def _draw_braces(canvas: Canvas, kind: str, panel: Box, link: float) -> None:
    left, top, right, bottom = panel
    middle = (left + right) / 2
    if kind in ("x", "diagonal"):
        canvas.line("line", (left, bottom), (right, top))
    if kind == "x":
        canvas.line("line", (left, top), (right, bottom))
    if kind == "v":
        canvas.line("line", (left, top), (middle, bottom), (right, top))
    if kind in ("chevron", "eccentric"):
        half = link / 2 if kind == "eccentric" else 0
        canvas.line("line", (left, bottom), (middle - half, top))
        canvas.line("line", (right, bottom), (middle + half, top))


def _draw_loads(frame: Node, canvas: Canvas, xs: list[float], ys: list[float]) -> None:
    for load in frame.lateral_loads:
        y = ys[load.storey or -1]
        symbols.force(canvas, load.value, (xs[0] - 46, y), (xs[0] - 2, y))
        canvas.label(symbols.magnitude(load.value), (xs[0] - 34, y - 1), "top", accent=True)
    for load in frame.beam_loads:
        y, height = ys[load.storey or -1] - 2, 13 if load.value.value >= 0 else -13
        symbols.line_load(canvas, (xs[0], xs[-1]), y, height, height)
        anchor = (xs[0] + xs[1]) / 2, y - 13
        canvas.label(symbols.magnitude(load.value), anchor, "top", accent=True)
    others = set(range(1, len(ys))) - {weight.storey for weight in frame.storey_weights}
    for weight in frame.storey_weights:
        for storey in [weight.storey] if weight.storey else sorted(others):
            canvas.circle("tip", (xs[-1], ys[storey]), 4)
            canvas.label(weight.value.label, (xs[-1] + 3, ys[storey]), "right", accent=True)
        if not weight.storey:
            others = set()


def _draw_dimensions(frame: Node, canvas: Canvas, xs: list[float], ys: list[float]) -> None:
    foot = symbols.SUPPORT_HEIGHT if frame.base == "pinned" else 5
    words = symbols.times(frame.bays, frame.bay_width.label)
    canvas.dimension(words, (xs[0], foot), (xs[-1], foot), "bottom", foot)
    edge = xs[-1] + (74 if frame.storey_weights else 10)
    level = 0
    for words, run in groupby(storey.value.label for storey in frame.heights):
        count = len(list(run))
        ends = (edge, ys[level]), (edge, ys[level + count])
        canvas.dimension(symbols.times(count, words), *ends, "right", edge)
        level += count
    start = 1 if frame.first_storey_height else 0
    if start:
        canvas.dimension(frame.first_storey_height.label, (edge, 0), (edge, ys[1]), "right", edge)
    if frame.storeys > start:
        words = symbols.times(frame.storeys - start, frame.storey_height.label)
        canvas.dimension(words, (edge, ys[-1]), (edge, ys[start]), "right", edge)
