"""A section in bending, beside its strains and its stresses or forces."""

from solver.figures import callouts, symbols
from solver.figures import fields as f
from solver.figures.binder import FREE
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.fields import in_language
from solver.figures.geometry import clamp, spread
from solver.figures.tree import Node, at_most, below, value_or

HEIGHT = 150
SECTION, STRAIN, STRESS = 68, 160, 262  # the axes of the three pictures
SWING = 34  # of the strains and stresses, each way
_STRESSES = {
    "block": ("rectangular block", "بلوک مستطیلی"),
    "cracked": ("elastic, cracked", "ارتجاعی، ترک‌خورده"),
    "elastic": ("elastic", "ارتجاعی"),
    "plastic": ("fully plastic", "کاملاً خمیری"),
}
_LAYER = {
    "depth": f.number("Depth from the top", "فاصله از بالا", "mm", required=True),
    "count": f.count("Bars", "تعداد میلگرد", 40, default=3, silent=True),
    "strain": f.number("Strain", "کرنش", "", sign="any"),
    "force": f.number("Force or stress", "نیرو یا تنش", FREE, sign="any"),
}
FIELDS = f.figure_type(
    "Strain and stress diagram",
    "نمودار کرنش و تنش",
    {
        "stress": f.choice("Stresses", "توزیع تنش", _STRESSES),
        "h": f.number("Height", "ارتفاع", "mm", required=True, quiet=f.always),
        "c": f.number("Neutral axis depth", "عمق تار خنثی", "mm", required=True),
        "a": f.number("Block depth", "عمق بلوک تنش", "mm", when=("block",)),
        "flange": f.number("Flange thickness", "ضخامت بال", "mm", quiet=f.always),
        "bottom_flange": f.number(
            "Bottom flange thickness", "ضخامت بال پایین", "mm", quiet=f.always
        ),
        "top_strain": f.number("Strain at the top", "کرنش تار بالا", "", sign="any"),
        "bottom_strain": f.number("Strain at the bottom", "کرنش تار پایین", "", sign="any"),
        "top_stress": f.number("Stress at the top", "تنش تار بالا", "MPa", sign="any"),
        "bottom_stress": f.number(
            "Stress at the bottom", "تنش تار پایین", "MPa", sign="any", when=("elastic", "plastic")
        ),
        "compression": f.number("Compression", "نیروی فشاری", "kN", sign="any"),
        "tension": f.number("Tension", "نیروی کششی", "kN", sign="any", when=("elastic", "plastic")),
        "layers": f.several(
            "Bar layers", "لایه‌های میلگرد", f.group("Layer", "لایه", _LAYER), most=8
        ),
    },
)


def check(diagram: Node) -> None:
    h = diagram.h.value
    for depth in (diagram.flange, diagram.bottom_flange, *(bars.depth for bars in diagram.layers)):
        below(depth, h, "the height", "ارتفاع")
    at_most(diagram.a, h, "the height", "ارتفاع")
    if value_or(diagram.flange, 0) + value_or(diagram.bottom_flange, 0) >= h:
        raise refuse(
            ("bottom_flange",),
            "leaves no web.",
            "جایی برای جان نمی‌گذارد.",
            cure=("Make it thinner.", "نازک‌ترش کنید."),
        )


def draw(diagram: Node, canvas: Canvas) -> None:
    down = HEIGHT / diagram.h.value
    axis = max(diagram.c.value * down, 4)
    _draw_section(diagram, canvas, down)
    if axis < HEIGHT:
        canvas.line("dash", (SECTION - 26, axis), (STRESS, axis))
    _draw_strains(diagram, canvas, down, axis)
    _draw_stresses(diagram, canvas, down, axis)
    for x, words in ((STRAIN, ("Strain", "کرنش")), (STRESS, ("Stress", "تنش"))):
        canvas.label(in_language(words, canvas.lang), (x, HEIGHT + 20), "bottom")


def _draw_section(diagram: Node, canvas: Canvas, down: float) -> None:
    top, bottom = (value_or(size, 0) * down for size in (diagram.flange, diagram.bottom_flange))
    web = 20 if not top and not bottom else 12 if diagram.layers else 3
    side = [(22, 0.0), (22, top), (web, top)] if top else [(web, 0.0)]
    side += (
        [(web, HEIGHT - bottom), (22, HEIGHT - bottom), (22, HEIGHT)] if bottom else [(web, HEIGHT)]
    )
    canvas.shape("body", *((SECTION + x, y) for x, y in side + [(-x, y) for x, y in side[::-1]]))
    edge = SECTION - 24
    canvas.keep_out((edge, 0, SECTION + 22, HEIGHT))
    for layer in diagram.layers:
        for x in spread(5 - web, web - 5, min(layer.count, web // 4)):
            canvas.circle("ink", (SECTION + x, layer.depth.value * down), 2.4)
    deepest = max((layer.depth for layer in diagram.layers), key=lambda d: d.value, default=None)
    for depth in filter(None, (diagram.h, diagram.flange, deepest)):
        canvas.dimension(depth.label, (edge, 0), (edge, depth.value * down), "left", edge)
    if diagram.bottom_flange:
        ends = (edge, HEIGHT), (edge, HEIGHT - bottom)
        canvas.dimension(diagram.bottom_flange.label, *ends, "left", edge)
    sizes = [symbols.named("c", diagram.c), symbols.named("a", diagram.a)]
    sizes += [
        symbols.named(f"d{index}", layer.depth)
        for index, layer in enumerate(diagram.layers, 1)
        if layer.depth is not deepest
    ]
    canvas.notes.append(", ".join(filter(None, sizes)))


def _draw_strains(diagram: Node, canvas: Canvas, down: float, axis: float) -> None:
    rate = SWING / max(axis, HEIGHT - axis)

    def x(y: float) -> float:
        return STRAIN + (axis - y) * rate

    outline = (STRAIN, 0), (x(0), 0), (x(HEIGHT), HEIGHT), (STRAIN, HEIGHT)
    canvas.shape("wash", *outline)
    canvas.line("load", *outline)
    canvas.line("line", (STRAIN, 0), (STRAIN, HEIGHT))
    if axis <= HEIGHT:
        _mark_depth(canvas, "c", STRAIN - 9, axis)
    for strain, y, angle in ((diagram.top_strain, 0, 90), (diagram.bottom_strain, HEIGHT, 270)):
        if strain:
            callouts.around(canvas, strain.label, ((STRAIN + x(y)) / 2, y), angle, gap=2)
    for layer in diagram.layers:
        y = layer.depth.value * down
        canvas.line("line", (STRAIN, y), (x(y), y))
        if layer.strain:
            callouts.around(canvas, layer.strain.label, (max(STRAIN, x(y)), y), 0, gap=3, width=66)


def _mark_depth(canvas: Canvas, symbol: str, x: float, depth: float) -> None:
    canvas.line("thin", (x, 0), (x, depth))
    canvas.marks("line", [((x - 2.5, y + 2.5), (x + 2.5, y - 2.5)) for y in (0, depth)])
    callouts.around(canvas, symbol, (x, depth / 2), 180, gap=3)


def _draw_stresses(diagram: Node, canvas: Canvas, down: float, axis: float) -> None:
    kind, depth = diagram.stress, min(axis, HEIGHT)
    if kind in ("block", "plastic"):
        if kind == "block":
            depth = clamp(value_or(diagram.a, 0.85 * diagram.c.value) * down, 3, HEIGHT)
        top, foot, arm = 22.0, 22.0, depth / 2
    else:
        top = 26 * min(1, axis / max(HEIGHT - axis, 1)) if kind == "elastic" else 26
        foot, arm = top * (1 - depth / axis), depth / 3
    outline = [(0.0, 0.0), (top, 0), (foot, depth), (0, depth)]
    pull = 22 if kind == "plastic" else top * (HEIGHT - axis) / axis
    if kind in ("elastic", "plastic") and axis < HEIGHT:
        outline += [(-pull if kind == "plastic" else 0, axis), (-pull, HEIGHT), (0, HEIGHT)]
    points = [(STRESS + x, y) for x, y in outline]
    canvas.shape("wash", *points)
    canvas.line("load", *points)
    canvas.line("line", (STRESS, 0), (STRESS, HEIGHT))
    if kind == "block" and diagram.a:
        _mark_depth(canvas, "a", STRESS - 9, depth)
    for stress, at, angle in (
        (diagram.top_stress, (STRESS + top / 2, 0), 90),
        (diagram.bottom_stress, (STRESS - pull / 2, HEIGHT), 270),
    ):
        if stress:
            callouts.around(canvas, stress.label, at, angle, gap=2)
    pulled = axis + (HEIGHT - axis) * (1 / 2 if kind == "plastic" else 2 / 3)
    arrows = [(diagram.compression, arm, True), (diagram.tension, min(pulled, HEIGHT), False)]
    arrows += [(bars.force, (y := bars.depth.value * down), y < axis) for bars in diagram.layers]
    for force, y, pushes in arrows:
        if force:
            near, far = (
                (STRESS + (top + 1 if pushes else 0), y),
                (STRESS + (52 if pushes else 38), y),
            )
            canvas.arrow(*((far, near) if pushes else (near, far)))
            spots = [(STRESS + dx, y + dy) for dx in (40, 50) for dy in (11, -11, 18, 25)]
            canvas.label(symbols.magnitude(force), far, "bottom", accent=True, spots=spots, wrap=74)
