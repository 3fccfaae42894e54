"""A plane truss: a common pattern, or pinned joints at coordinates."""

from itertools import pairwise

from solver.figures import chains, supports, symbols
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.kinds.analysis.skeleton import Skeleton, complete, read_joints
from solver.figures.kinds.analysis.skeleton_drawing import Sketch
from solver.figures.kinds.analysis.skeleton_fields import skeleton_fields
from solver.figures.tree import Node

_SHAPES = {
    "custom": ("joints and members as listed", "گره‌ها و اعضای دلخواه"),
    "pratt": ("Pratt", "پرات"),
    "howe": ("Howe", "هاو"),
    "warren": ("Warren", "وارن"),
    "pitched": ("pitched", "شیب‌دار"),
}
_PATTERNS = ("pratt", "howe", "warren", "pitched")
FIELDS = f.figure_type(
    "Truss",
    "خرپا",
    {
        "shape": f.choice("Shape", "شکل", _SHAPES, usual=True),
        "panels": f.count("Panels", "تعداد چشمه", 12, required=True, when=_PATTERNS),
        "panel_width": f.number("Panel width", "طول چشمه", "m", required=True, when=_PATTERNS),
        "height": f.number("Height", "ارتفاع", "m", required=True, when=_PATTERNS),
        "names": f.flag("Name every joint", "نام همهٔ گره‌ها", when=_PATTERNS, silent=True),
        **skeleton_fields(rigid=False, when=("custom",)),
    },
)


def check(truss: Node) -> None:
    if truss.shape == "custom":
        skeleton = read_joints(truss)
    else:
        if truss.panels < 2 or (truss.shape == "pitched" and truss.panels % 2):
            en = "must be at least 2, and even in a pitched truss."
            raise refuse(("panels",), en, "دست‌کم 2 بنویسید، و در خرپای شیب‌دار عددی زوج.")
        skeleton = _pattern(truss)
        if not truss.supports:
            blank = dict.fromkeys(supports.FIELDS) | {"side": "bottom"}
            ends = ("pin", "L0"), ("roller", f"L{truss.panels}")
            truss["supports"] = [Node((), blank | {"type": kind, "at": at}) for kind, at in ends]
    skeleton.hinged = set(skeleton.joints)
    complete(skeleton, truss)


def _pattern(truss: Node) -> Skeleton:
    """The lower joints are L0, L1, …, and the upper ones U1, U2, …, from the left."""
    count, width, height = truss.panels, truss.panel_width.value, truss.height.value
    lower = {f"L{i}": (i * width, 0.0) for i in range(count + 1)}
    if truss.shape == "warren":
        upper = {f"U{i}": ((i - 0.5) * width, height) for i in range(1, count + 1)}
        web = [(f"U{i}", f"L{j}") for i in range(1, count + 1) for j in (i - 1, i)]
    else:
        slope = 2 / count if truss.shape == "pitched" else 1
        upper = {
            f"U{i}": (i * width, height * min(1, min(i, count - i) * slope))
            for i in range(1, count)
        }
        web = [("L0", "U1"), (f"U{count - 1}", f"L{count}")]
        web += [(f"U{i}", f"L{i}") for i in range(1, count)]
        for i in range(1, count - 1):
            falls = (i + 0.5 <= count / 2) != (truss.shape == "howe")
            web.append((f"U{i}", f"L{i + 1}") if falls else (f"L{i}", f"U{i + 1}"))
    return Skeleton(
        joints=lower | upper,
        members=dict.fromkeys([*pairwise(lower), *pairwise(upper), *web]),
        named=[*lower, *upper] if truss.names else [],
        sets={"top": list(upper), "bottom": list(lower)[1:-1], "end": [f"L{count}"]},
    )


def draw(truss: Node, canvas: Canvas) -> None:
    sketch = Sketch(truss, canvas)
    box = sketch.draw()
    if truss.shape == "custom":
        sketch.draw_chains(box)
        return
    words, span = symbols.times(truss.panels, truss.panel_width.label), sketch.view.extent[2]
    chains.measure(canvas, sketch.view, words, (0, span), "bottom", box)
    chains.measure(
        canvas, sketch.view, truss.height.label, (0, truss.height.value), sketch.side, box
    )
