"""The figure types. Each module declares its FIELDS, checks a variant's values and draws them."""

from typing import Protocol

from solver.figures.canvas import Canvas
from solver.figures.fields import Field, group, text
from solver.figures.kinds import beam, concrete, footing, frame, pile, plate, steel, wall
from solver.figures.tree import Node


class Drawing(Protocol):
    FIELDS: Field

    def check(self, node: Node, /) -> None: ...

    def draw(self, node: Node, canvas: Canvas, /) -> None: ...


DRAWINGS: dict[str, Drawing] = {
    "beam": beam,
    "concrete_section": concrete,
    "steel_section": steel,
    "plate": plate,
    "frame": frame,
    "footing": footing,
    "pile": pile,
    "retaining_wall": wall,
}
_IMAGE = {
    "src": text("File name", "نام فایل", required=True),
    "alt": text("Description", "توصیف شکل", required=True),
    "caption": text("Caption", "زیرنویس"),
}
TYPES = {name: drawing.FIELDS for name, drawing in DRAWINGS.items()}
TYPES["image"] = group("Image", "تصویر", _IMAGE)
