"""Curves on a pair of axes: an influence line, a spectrum, an interaction diagram."""

from solver.figures import callouts
from solver.figures import fields as f
from solver.figures.binder import FREE
from solver.figures.canvas import Canvas, Pen
from solver.figures.errors import refuse
from solver.figures.geometry import Point, moved, smoothed, union
from solver.figures.tree import Node, one_at_least

LEFT, RIGHT, HEIGHT = 44, 296, 140
_STYLES = {
    "line": ("line", "خط"),
    "area": ("shaded to the axis", "سایه تا محور"),
    "dashed": ("dashed", "خط‌چین"),
    "dots": ("points alone", "فقط نقاط"),
}
_PENS: dict[str, Pen] = {"line": "load", "area": "load", "dashed": "dash"}
_POINT = {
    "x": f.number("x", "x", FREE + "x", required=True, sign="any"),
    "y": f.number("y", "y", FREE + "y", required=True, sign="any"),
    "name": f.text("Name", "نام"),
}
_CURVE = {
    "style": f.choice("Style", "نوع", _STYLES, silent=True),
    "points": f.several("Points", "نقاط", f.group("Point", "نقطه", _POINT), required=True),
    "smooth": f.flag("Smooth", "خمیده", silent=True),
    "label": f.text("Label", "برچسب"),
}
FIELDS = f.figure_type(
    "Graph",
    "نمودار",
    {
        "x_title": f.text("Horizontal axis", "محور افقی"),
        "y_title": f.text("Vertical axis", "محور قائم"),
        "curves": f.several(
            "Curves", "منحنی‌ها", f.group("Curve", "منحنی", _CURVE), most=4, required=True
        ),
    },
)


def check(graph: Node) -> None:
    one_at_least(graph.curves, ("curves",))
    for curve in graph.curves:
        if len(curve.points) < (1 if curve.style == "dots" else 2):
            raise refuse(
                (*curve.path, "points"),
                "are too few.",
                "تعداد نقاط کافی نیست.",
                cure=("Add a point.", "نقطه‌ای بیفزایید."),
            )


def draw(graph: Node, canvas: Canvas) -> None:
    points = [point for curve in graph.curves for point in curve.points]
    x0, y0, x1, y1 = union([(0, 0, 0, 0), *((p.x.value, p.y.value) * 2 for p in points)])

    def placed(x: float, y: float) -> Point:
        return LEFT + (RIGHT - LEFT) * (x - x0) / (x1 - x0 or 1), HEIGHT * (y1 - y) / (y1 - y0 or 1)

    origin = placed(0, 0)
    tips = (RIGHT + 16, origin[1]), (origin[0], -18)
    for start, tip, angle in (
        ((LEFT, origin[1]), tips[0], 0),
        ((origin[0], placed(0, y0)[1]), tips[1], 90),
    ):
        canvas.line("line", start, tip)
        canvas.marks(
            "ink", [(tip, moved(tip, angle + 158, 7), moved(tip, angle - 158, 7))], closed=True
        )
    callouts.around(canvas, graph.x_title, tips[0], 90 if origin[1] else 270)
    callouts.around(canvas, graph.y_title, tips[1], gap=2, width=200)
    ticks = {}
    for curve in graph.curves:
        line = [placed(point.x.value, point.y.value) for point in curve.points]
        drawn = smoothed(line) if curve.smooth else line
        if curve.style == "area":
            canvas.shape("wash", (line[0][0], origin[1]), *drawn, (line[-1][0], origin[1]))
        if curve.style != "dots":
            canvas.line(_PENS[curve.style], *drawn)
        for point, at in zip(curve.points, line, strict=True):
            height = point.y.label if point.y.value or not point.y.literal else ""
            words = ": ".join(filter(None, (point.name, height)))
            if words or curve.style == "dots":
                canvas.circle("tip", at, 3 if curve.style == "dots" else 2)
            callouts.around(
                canvas, words, at, 90 if point.y.value >= 0 else 270, gap=4, accent=True
            )
            if point.x.label and (point.x.value or not point.x.literal):
                ticks[round(at[0], 1), point.x.label] = point.y.value
                canvas.line("grain", at, (at[0], origin[1]))
        middle = (len(drawn) - 1) // 2
        callouts.along(
            canvas, curve.label, drawn[middle], drawn[min(middle + 1, len(drawn) - 1)], gap=4
        )
    for (x, words), height in ticks.items():
        canvas.line("line", (x, origin[1] - 2), (x, origin[1] + 2))
        callouts.around(canvas, words, (x, origin[1]), 270 if height >= 0 else 90, gap=4)
