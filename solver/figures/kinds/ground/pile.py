"""A pile or a capped pile group in layered soil."""

from solver.figures import fields as f
from solver.figures import symbols
from solver.figures.canvas import Canvas
from solver.figures.errors import FILL_IN, refuse
from solver.figures.geometry import clamp, spread
from solver.figures.tree import Node, below, value_or

LEFT, RIGHT, TALLEST = 52, 290, 210
_LAYER = {
    "thickness": f.number("Thickness", "ضخامت", "m"),
    "label": f.text("Label", "برچسب"),
}
_GROUP = {
    "columns": f.count("Columns", "تعداد ستون", 8, required=True),
    "rows": f.count("Rows", "تعداد ردیف", 8, default=1),
    "spacing": f.number("Spacing", "فاصله", "m", required=True),
}
FIELDS = f.figure_type(
    "Pile",
    "شمع",
    {
        "length": f.number("Length", "طول", "m", required=True),
        "diameter": f.number("Diameter", "قطر", "m", required=True),
        "layers": f.several("Soil layers", "لایه‌های خاک", f.group("Layer", "لایه", _LAYER), most=8),
        "water_depth": f.number("Water table depth", "عمق آب زیرزمینی", "m", sign="not negative"),
        "axial": f.number("Axial load", "بار محوری", "kN", sign="any"),
        "group": f.group("Group", "گروه شمع", _GROUP),
    },
)


def check(pile: Node) -> None:
    for layer in pile.layers[:-1]:
        if not layer.thickness:
            en, fa = "only the last layer may omit it.", "فقط لایه آخر می‌تواند بی‌ضخامت باشد."
            raise refuse((*layer.path, "thickness"), en, fa, cure=FILL_IN)
    if pile.group:
        below(pile.diameter, pile.group.spacing.value, "the spacing", "فاصله شمع‌ها")


def draw(pile: Node, canvas: Canvas) -> None:
    strata = sum(value_or(layer.thickness, 0) for layer in pile.layers)
    scale = TALLEST / max(pile.length.value, strata, value_or(pile.water_depth, 0))
    tip, columns = pile.length.value * scale, pile.group.columns if pile.group else 1
    pitch = min(30, 84 / columns)
    half = clamp(pile.diameter.value * scale / 2, 4, 12)
    if pile.group:
        half = pitch * clamp(pile.diameter.value / pile.group.spacing.value, 0.25, 0.8) / 2
    first = (LEFT + RIGHT - pitch * (columns - 1)) / 2
    if any(layer.label for layer in pile.layers):
        first = LEFT + 34  # leaves the soil's labels room on the right
    xs = [first + pitch * i for i in range(columns)]
    near, far, middle = xs[0] - half, xs[-1] + half, (xs[0] + xs[-1]) / 2
    for x in xs:
        canvas.rect("steel", (x - half, -4 if pile.group else -12, x + half, tip))
    if pile.group:
        canvas.rect("body", (near - 6, -18, far + 6, -4))
    symbols.ground(canvas, LEFT, near, 0)
    symbols.ground(canvas, far, RIGHT, 0)
    bottom = _draw_layers(pile, canvas, scale, (near, far))
    canvas.dimension(pile.length.label, (LEFT, 0), (near, tip), "left", LEFT)
    if pile.water_depth:
        level = pile.water_depth.value * scale
        symbols.water_table(canvas, LEFT, RIGHT, level, LEFT + 12)
        canvas.dimension(pile.water_depth.label, (LEFT, 0), (LEFT, level), "left", LEFT)
    if pile.axial:
        head = -19 if pile.group else -13
        symbols.force(canvas, pile.axial, (middle, head - 32), (middle, head))
        canvas.label(symbols.magnitude(pile.axial), (middle, head - 32), "top", accent=True)
    canvas.label(symbols.named("D", pile.diameter), (xs[-1], tip), "bottom", pointer=True)
    if pile.group:
        _draw_plan(pile, canvas, bottom + 26)


def _draw_layers(pile: Node, canvas: Canvas, scale: float, shaft: tuple[float, float]) -> float:
    top, bottom, (near, far) = 0.0, TALLEST + 38.0, shaft
    canvas.rect("tint", (LEFT, 0, RIGHT, bottom), solid=False)
    canvas.keep_out((LEFT, bottom, RIGHT, bottom))
    for index, layer in enumerate(pile.layers):
        under = top + layer.thickness.value * scale if layer.thickness else bottom
        if index % 2:
            canvas.rect("shade", (LEFT, top, RIGHT, under), solid=False)
        if layer.thickness:
            cut = under < pile.length.value * scale
            canvas.line("thin", (LEFT, under), (near if cut else far, under))
            canvas.line("thin", (far, under), (RIGHT, under))
            canvas.dimension(layer.thickness.label, (RIGHT, top), (RIGHT, under), "right", RIGHT)
        x = (far + RIGHT) / 2
        spots = [(x, top + (under - top) * share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        canvas.label(layer.label, spots[0], "bottom", spots=spots, wrap=RIGHT - far - 10)
        top = under
    return bottom


def _draw_plan(pile: Node, canvas: Canvas, top: float) -> None:
    columns, rows, spacing = pile.group.columns, pile.group.rows, pile.group.spacing
    pitch = min(40, 150 / max(columns, rows))
    left = (LEFT + RIGHT - pitch * columns) / 2
    right, bottom = left + pitch * columns, top + pitch * rows
    canvas.rect("body", (left, top, right, bottom))
    xs = spread(left + pitch / 2, right - pitch / 2, columns)
    ys = spread(top + pitch / 2, bottom - pitch / 2, rows)
    for x in xs:
        for y in ys:
            canvas.circle("steel", (x, y), max(2, pitch * pile.diameter.value / spacing.value / 2))
    if columns > 1:
        words = symbols.times(columns - 1, spacing.label)
        canvas.dimension(words, (xs[0], ys[-1]), (xs[-1], ys[-1]), "bottom", bottom)
    if rows > 1:
        words = symbols.times(rows - 1, spacing.label)
        canvas.dimension(words, (xs[-1], ys[-1]), (xs[-1], ys[0]), "right", right)
