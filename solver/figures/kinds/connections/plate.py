"""A plate in tension, with bolt holes or fillet welds."""

from solver.figures import fields as f
from solver.figures import symbols
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.geometry import clamp, spread
from solver.figures.tree import Node, below, value_or

LEFT, RIGHT, TALLEST = 72, 268, 140
_HOLES = {
    "lines": f.count("Lines along the pull", "ردیف‌های موازی نیرو", 10, default=1),
    "per_line": f.count("Holes in a line", "تعداد سوراخ هر ردیف", 12, default=1),
    "diameter": f.number("Diameter", "قطر", "mm", required=True),
    "pitch": f.number("Pitch", "گام", "mm"),
    "gauge": f.number("Gauge", "فاصله ردیف‌ها", "mm"),
    "end": f.number("End distance", "فاصله تا انتها", "mm"),
    "edge": f.number("Edge distance", "فاصله تا لبه", "mm"),
    "stagger": f.number("Stagger", "گام زیگزاگ", "mm", sign="not negative"),
}
_WELDS = {
    "length": f.number("Length", "طول", "mm", required=True),
    "size": f.number("Size", "بعد جوش", "mm"),
    "end": f.flag("Weld across the end", "جوش انتهایی"),
}
FIELDS = f.figure_type(
    "Plate",
    "ورق",
    {
        "width": f.number("Width", "عرض", "mm", required=True),
        "thickness": f.number("Thickness", "ضخامت", "mm"),
        "pull": f.number("Pull", "نیروی کششی", "kN", sign="any"),
        "holes": f.group("Holes", "سوراخ‌ها", _HOLES),
        "welds": f.group("Welds", "جوش‌ها", _WELDS),
    },
)


def check(plate: Node) -> None:
    if plate.holes and plate.welds:
        raise refuse(
            ("welds",), "give holes or welds, not both.", "فقط یکی از سوراخ و جوش را بدهید."
        )
    if holes := plate.holes:
        edge, gauge, end, pitch = _spacings(plate)
        far_edge = plate.width.value - edge - gauge * (holes.lines - 1)
        if min(edge, far_edge, end) <= holes.diameter.value / 2:
            raise refuse(
                holes.path,
                "they run off the plate.",
                "سوراخ‌ها از ورق بیرون می‌زنند.",
                cure=("Widen it, or close them up.", "ورق را پهن‌تر یا فاصله‌ها را کمتر کنید."),
            )
        if holes.per_line > 1:
            below(holes.diameter, pitch, "the pitch", "گام")
        if holes.lines > 1:
            diagonal = (gauge**2 + value_or(holes.stagger, 0) ** 2) ** 0.5
            below(holes.diameter, diagonal, "the distance between lines", "فاصله ردیف‌ها")


def _spacings(plate: Node) -> tuple[float, float, float, float]:
    """Edge distance, gauge, end distance and pitch, with usual ones for those not given."""
    holes, width = plate.holes, plate.width.value
    gauge = width / holes.lines
    if holes.edge and holes.lines > 1:
        gauge = max(0, width - 2 * holes.edge.value) / (holes.lines - 1)
    gauge = value_or(holes.gauge, gauge)
    edge = value_or(holes.edge, (width - gauge * (holes.lines - 1)) / 2)
    pitch = value_or(holes.pitch, max(3 * holes.diameter.value, 2 * value_or(holes.stagger, 0)))
    return edge, gauge, value_or(holes.end, 2 * holes.diameter.value), pitch


def draw(plate: Node, canvas: Canvas) -> None:
    width, used = plate.width.value, plate.welds.length.value if plate.welds else 0
    if holes := plate.holes:
        _, _, end, pitch = _spacings(plate)
        used = (
            end + pitch * (holes.per_line - 1) + value_or(holes.stagger, 0) + holes.diameter.value
        )
    scale = min(TALLEST / width, (RIGHT - LEFT - 30) / (used or width))
    height = max(width * scale, 24)
    cut = symbols.break_line((RIGHT, 0), (RIGHT, height))
    canvas.shape("body", (LEFT, 0), *cut, (LEFT, height))
    canvas.keep_out((LEFT, 0, RIGHT, height))
    if plate.pull:
        symbols.force(canvas, plate.pull, (RIGHT + 6, height / 2), (RIGHT + 50, height / 2))
        anchor = RIGHT + 36, height / 2 - 2
        canvas.label(symbols.magnitude(plate.pull), anchor, "top", accent=True, wrap=64)
    canvas.label(
        symbols.named("t", plate.thickness), (RIGHT - 14, height - 7), "bottom", pointer=True
    )
    edge = LEFT - (20 if plate.welds else 0)
    canvas.dimension(plate.width.label, (LEFT, 0), (LEFT, height), "left", edge)
    if plate.holes:
        _draw_holes(plate, canvas, scale, height)
    if plate.welds:
        _draw_welds(plate.welds, canvas, LEFT + used * scale, height)


def _draw_holes(plate: Node, canvas: Canvas, scale: float, height: float) -> None:
    holes = plate.holes
    edge, gauge, end, pitch = _spacings(plate)
    xs = [LEFT + (end + pitch * i) * scale for i in range(holes.per_line)]
    ys = [(edge + gauge * i) * height / plate.width.value for i in range(holes.lines)]
    shift, radius = value_or(holes.stagger, 0) * scale, max(holes.diameter.value * scale / 2, 1)
    for i, y in enumerate(ys):
        for x in xs:
            canvas.circle("body", (x + shift * (i % 2), y), radius)
    if holes.end:
        canvas.dimension(holes.end.label, (LEFT, 0), (xs[0], ys[0]), "top", 0)
    if holes.pitch and holes.per_line > 1:
        words = symbols.times(holes.per_line - 1, holes.pitch.label)
        canvas.dimension(words, (xs[-1], ys[0]), (xs[0], ys[0]), "top", 0)
    if holes.stagger and holes.lines > 1:
        lowest = {i % 2: y for i, y in enumerate(ys)}
        ends = (xs[0], lowest[0]), (xs[0] + shift, lowest[1])
        canvas.dimension(holes.stagger.label, *ends, "bottom", height)
    if holes.edge:
        canvas.dimension(holes.edge.label, (LEFT, 0), (xs[0], ys[0]), "left", LEFT)
    if holes.gauge and holes.lines > 1:
        words = symbols.times(holes.lines - 1, holes.gauge.label)
        canvas.dimension(words, (xs[0], ys[-1]), (xs[0], ys[0]), "left", LEFT)
    size = holes.diameter
    anchor = xs[-1] + radius * 0.7, ys[0] - radius * 0.7
    canvas.label(f"Ø {size.label}" if size.literal else size.label, anchor, "right", pointer=True)


def _draw_welds(welds: Node, canvas: Canvas, end: float, height: float) -> None:
    gusset = (end, 0), (end, -16), (LEFT - 20, -26), (LEFT - 20, height + 26), (end, height + 16)
    canvas.line("line", *gusset, (end, height))
    canvas.line("dash", (end, 0), (end, height))
    xs = spread(LEFT, end, int(clamp((end - LEFT) / 3.5, 2, 60)))
    for y, out in ((0.0, -5), (height, 5)):
        canvas.marks("line", [((x, y), (x, y + out)) for x in xs])
    if welds.end:
        ys = spread(0, height, int(height / 3.5))
        canvas.marks("line", [((LEFT, y), (LEFT - 5, y)) for y in ys])
    canvas.dimension(welds.length.label, (LEFT, -5), (end, -16), "top", -24)
    canvas.label(
        symbols.named("a", welds.size), ((LEFT + end) / 2, height + 5), "bottom", pointer=True
    )
