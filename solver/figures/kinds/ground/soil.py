"""Layered ground in section, with an excavation, a surcharge or a neighbouring building."""

from solver.figures import callouts, symbols
from solver.figures.canvas import Canvas
from solver.figures.errors import FILL_IN, refuse
from solver.figures.geometry import Box, Point, arc, band, between, clamp, heading, moved, spread
from solver.figures.kinds.ground.soil_fields import SOIL
from solver.figures.tree import Node, below, value_or

FIELDS = SOIL
LEFT, RIGHT, TALLEST = 56, 304, 190
THINNEST = 42  # a layer is drawn deep enough for its label
# The strokes of one cell of each soil's pattern.
_GRAINS: dict[str, list[list[Point]]] = {
    "plain": [],
    "sand": [[(0, 0), (2, 0)], [(7, 4), (9, 4)], [(13, -1), (15, -1)]],
    "clay": [[(0, 0), (9, 0)]],
    "silt": [[(0, 0), (5, 0)], [(9, 0), (10.2, 0)]],
    "gravel": [[(0, 0), (2, -2), (5, -1), (4, 2), (1, 2), (0, 0)]],
    "fill": [[(0, -2), (4, 2)], [(0, 2), (4, -2)]],
    "rock": [[(0, 3), (6, -3)], [(4, 3), (10, -3)]],
}


def check(soil: Node) -> None:
    for layer in soil.layers[:-1]:
        if not layer.thickness:
            en, fa = "only the last layer may omit it.", "فقط لایه آخر می‌تواند بی‌ضخامت باشد."
            raise refuse((*layer.path, "thickness"), en, fa, cure=FILL_IN)
    if cut := soil.excavation:
        below(cut.slope, 90.001, "90°", "90 درجه")
        for brace in cut.braces:
            below(brace.depth, cut.depth.value, "the excavation's depth", "عمق گود")
    elif soil.neighbour and soil.neighbour.distance:
        en, fa = "is measured from an excavation.", "از لبهٔ گود اندازه گرفته می‌شود."
        raise refuse(
            (*soil.neighbour.path, "distance"), en, fa, cure=("Add one.", "گود را هم بیفزایید.")
        )


class _Section:
    def __init__(self, soil: Node, canvas: Canvas) -> None:
        self.soil, self.canvas, self.cut = soil, canvas, soil.excavation
        self.depth = value_or(self.cut.depth, 0) if self.cut else 0
        toe = self.depth + (value_or(self.cut.embedment, 0) if self.cut else 0)
        sizes = [layer.thickness.value for layer in soil.layers if layer.thickness]
        others = [soil.water_depth, *(point.depth for point in soil.points)]
        others += [part.depth for part in (soil.neighbour, soil.footing) if part]
        others += [self.cut.water_depth] if self.cut else []
        deepest = max(toe, sum(sizes), *(value_or(other, 0) for other in others)) or 5
        self.scale = TALLEST / deepest
        # Pairs of a depth and its y. A thin layer is stretched.
        self.levels = [(0.0, 0.0)]
        for size in sizes:
            depth, y = self.levels[-1]
            self.levels.append((depth + size, y + max(size * self.scale, THINNEST)))
        closed = soil.layers and soil.layers[-1].thickness and deepest <= sum(sizes) > toe
        self.bottom = max(
            self.y(deepest) + (0 if closed else 24), self.levels[-1][1] + (0 if closed else 40)
        )
        self.floor = self.y(self.depth)
        self.toe = 120.0 if self.cut else LEFT
        self.crest = self.toe
        if self.cut and self.cut.slope:
            run, rise = moved((0, 0), self.cut.slope.value, 1)
            self.toe = 92
            self.crest = self.toe + min(-self.floor * run / rise, 90)

    def y(self, depth: float) -> float:
        for (top, y0), (under, y1) in zip(self.levels, self.levels[1:], strict=False):
            if depth <= under:
                return y0 + (y1 - y0) * (depth - top) / (under - top)
        return self.levels[-1][1] + (depth - self.levels[-1][0]) * self.scale

    def face(self, y: float) -> float:
        """Where the ground begins at that level."""
        return LEFT if y >= self.floor else self.crest + (self.toe - self.crest) * y / self.floor

    def ground(self, top: float, bottom: float) -> list[Point]:
        step = [(LEFT, self.floor), (self.toe, self.floor)] if top < self.floor < bottom else []
        last = self.toe if bottom == self.floor else self.face(bottom)
        return [(self.face(top), top), (RIGHT, top), (RIGHT, bottom), (last, bottom), *step]


def draw(soil: Node, canvas: Canvas) -> None:
    section = _Section(soil, canvas)
    canvas.shape("tint", *section.ground(0, section.bottom))
    canvas.keep_out((LEFT, section.bottom, RIGHT, section.bottom))
    canvas.line(
        "line", (LEFT, section.floor), (section.toe, section.floor), (section.crest, 0), (RIGHT, 0)
    )
    if soil.excavation:
        _draw_excavation(section, soil.excavation)
    start, end, built = section.crest + 4, float(RIGHT), []
    if soil.neighbour:
        built.append(_draw_neighbour(section, soil.neighbour))
        if built[0][0] - start > 30:
            end = built[0][0] - 3
        else:
            start = built[0][2] + 3
    if soil.footing:
        built.append(_draw_footing(section, soil.footing))
    if soil.surcharge:
        if soil.surcharge.value:
            symbols.line_load(canvas, (start, end), -1, 16, 16)
        canvas.label(
            soil.surcharge.label,
            (start + (end - start) * (0.85 if soil.footing else 0.5), -17),
            "top",
            accent=True,
            wrap=max(end - start, 56),
        )
    if soil.water_depth:
        y = section.y(soil.water_depth.value)
        inner = section.toe if soil.excavation and soil.excavation.water_depth else LEFT
        symbols.water_table(canvas, max(section.face(y), inner), RIGHT, y, RIGHT - 12)
        x = RIGHT - 28  # inside, since the layers' dimensions take the margin
        canvas.dimension(soil.water_depth.label, (x, 0), (x, y), "left", x + 12, alone=True)
    for point in soil.points:
        at = (
            (section.crest + 26 if soil.excavation else (LEFT + RIGHT) / 2),
            section.y(point.depth.value),
        )
        canvas.circle("tip", at, 3)
        callouts.around(canvas, point.name, at, 0, accent=True)
        canvas.dimension(point.depth.label, (LEFT, 0), (at[0] - 2, at[1]), "left", LEFT)
    _draw_layers(section, built)


def _draw_layers(section: _Section, built: list[Box]) -> None:
    canvas, tops = section.canvas, [y for _, y in section.levels] + [section.bottom]
    for index, layer in enumerate(section.soil.layers):
        top, under = tops[index : index + 2]
        if index % 2:
            canvas.shape("shade", *section.ground(top, under))
        if layer.thickness:
            canvas.line("thin", (section.face(under), under), (RIGHT, under))
            canvas.dimension(layer.thickness.label, (RIGHT, top), (RIGHT, under), "right", RIGHT)
        for row, y in enumerate(range(int(top) + 7, int(under) - 5, 12)):
            for x in range(LEFT + 4 + 12 * (row % 2), RIGHT - 11, 24):
                clear = not any(a - 12 < x < c and y < d + 4 for a, _, c, d in built)
                for stroke in _GRAINS[layer.soil] if clear and x > section.face(y - 4) + 3 else ():
                    canvas.line("grain", *((x + dx, y + dy) for dx, dy in stroke))
        left = section.crest + 6 if section.soil.excavation else LEFT
        width = 112 if section.soil.points or section.soil.footing else 0
        callouts.inside(canvas, layer.label, (left, top, RIGHT, under), width=width)


def _draw_excavation(section: _Section, cut: Node) -> None:
    canvas, x, floor = section.canvas, section.toe, section.floor
    canvas.dimension(cut.depth.label, (section.crest - 4, 0), (LEFT, floor), "left", LEFT)
    if cut.support == "wall":
        tip = section.y(section.depth + cut.embedment.value) if cut.embedment else floor + 12
        canvas.rect("steel", (x - 4, -4, x, tip))
        if cut.embedment:
            canvas.dimension(cut.embedment.label, (x - 4, tip), (LEFT, floor), "left", LEFT)
    if cut.slope:
        rise = heading((x, floor), (section.crest, 0))
        canvas.line("dash", (x, floor), (x + 34, floor))
        canvas.line("thin", *arc((x, floor), 22, 0, rise, 6))
        callouts.around(canvas, cut.slope.label, moved((x, floor), rise / 2, 23), rise / 2, gap=2)
    if cut.water_depth:
        y = section.y(cut.water_depth.value)
        symbols.water_table(canvas, LEFT, max(section.face(y), x) - 4, y, LEFT + 14)
        canvas.dimension(cut.water_depth.label, (LEFT, 0), (LEFT, y), "left", LEFT)
    for brace in cut.braces:
        y = section.y(brace.depth.value)
        head = section.face(y), y
        if brace.type == "strut":
            canvas.rect("steel", (LEFT + 8, y - 2, head[0] - 4, y + 2))
        else:
            end = moved(head, -15, 76)
            canvas.line("line", head, end)
            canvas.line("bold", (head[0] - 5, y - 4), (head[0] - 5, y + 4))
            if brace.type == "anchor":
                canvas.shape("steel", *band(between(head, end, 0.6), end, 2.4))
        callouts.around(canvas, brace.label, (head[0] - 22, y), 270, gap=3, width=60)
        canvas.dimension(brace.depth.label, (LEFT, 0), (head[0] - 4, y), "left", LEFT)


def _draw_neighbour(section: _Section, building: Node) -> Box:
    canvas = section.canvas
    gap = min(value_or(building.distance, 0) * section.scale, RIGHT - section.crest - 62)
    left = section.crest + gap if section.cut else 130
    right = min(left + clamp(value_or(building.width, 1e9) * section.scale, 44, 84), RIGHT)
    base = max(section.y(value_or(building.depth, 0)), 5)
    floors = spread(0, -clamp(building.storeys * 16, 26, 110), building.storeys + 1)
    canvas.rect("body", (left, floors[-1], right, base - 5))
    canvas.rect("steel", (left, base - 5, right, base))
    for y in floors[1:-1]:
        canvas.line("thin", (left, y), (right, y))
    top = floors[-1]
    words = ", ".join(filter(None, (building.label, symbols.named("q", building.pressure))))
    canvas.notes.append(words if building.width else "")
    callouts.around(
        canvas, "" if building.width else words, ((left + right) / 2, top), gap=2, width=130
    )
    if building.width:
        canvas.dimension(building.width.label, (right, top), (left, top), "top", top)
    if building.distance and gap:
        edge = -34 if section.soil.surcharge else -4
        canvas.dimension(building.distance.label, (section.crest, -4), (left, edge), "top", edge)
    if building.depth:
        canvas.dimension(
            building.depth.label, (right, 0), (right, base), "right", right - 2, alone=True
        )
    return left, top, right, base


def _draw_footing(section: _Section, footing: Node) -> Box:
    canvas, middle = section.canvas, (LEFT + RIGHT) / 2
    half = clamp(footing.width.value * section.scale / 2, 18, 60)
    base = section.y(value_or(footing.depth, 0))
    side = [(5, -22), (5, base - 8), (half, base - 8), (half, base)]
    canvas.shape("steel", *((middle + x, y) for x, y in side + [(-x, y) for x, y in side[::-1]]))
    if load := footing.load:
        symbols.force(canvas, load, (middle, -56), (middle, -24))
        canvas.label(symbols.magnitude(load), (middle, -56), "top", accent=True)
    ends = (middle + half, base), (middle - half, base)
    canvas.dimension(footing.width.label, *ends, "bottom", base - 3, alone=True)
    if footing.depth:
        canvas.dimension(footing.depth.label, (LEFT, 0), (middle - half, base), "left", LEFT)
    return middle - half, -22, middle + half, base
