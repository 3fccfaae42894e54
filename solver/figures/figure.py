"""Builds a figure once for a question, and draws it for each variant."""

from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import quote

from solver.figures.binder import Binder, Path
from solver.figures.canvas import Canvas
from solver.figures.compiler import Compiler, missing, unknown
from solver.figures.errors import FEWER, refuse
from solver.figures.kinds import DRAWINGS, TYPES
from solver.figures.kinds.analysis.beam_diagrams import draw_diagrams
from solver.figures.kinds.free import image
from solver.figures.label_layout import lay_out
from solver.figures.lettering import keep_lettered
from solver.figures.svg import write_svg
from solver.figures.tree import Node, describe

MAX_LABELS, MAX_CHARACTERS = 150, 8000  # placing them is most of the work


class Figure:
    def __init__(self, kind: str, spec: Mapping[str, Any], binder: Binder) -> None:
        self.type = kind
        self._resolve = Compiler(spec, binder).group(TYPES[kind], spec, ())
        self.image: str | None = spec.get("src")  # the name among the question's images
        if not isinstance(self.image, str | None):
            raise refuse(("src",), "must be an image's name.", "تصویری بارگذاری کنید.")
        self._pixels = binder.image_size(self.image) if self.image and spec.get("labels") else None

    def validate(self, values: Any) -> None:
        """Raises the FigureError that these values call for, without drawing."""
        self._checked(values, "")

    def lettered(self, values: Any, lang: str) -> set[Path]:
        """The fields whose values a reader of this variant's drawing is told."""
        node = self._checked(values, lang)
        return keep_lettered(node, self._drawn(node, lang)) if node else set()

    def description(self, values: Any, lang: str) -> str:
        """All that the drawing tells, in words."""
        if not (node := self._checked(values, lang)):
            return ""
        keep_lettered(node, self._drawn(node, lang))
        return describe(TYPES[self.type], node, lang)

    def svg(
        self,
        values: Any,
        lang: str,
        *,
        solution: bool = False,
        image_url: Callable[[str], str] | None = None,
    ) -> str:
        """Safe HTML for the figure; with `solution`, for its diagrams, or "" if it has none."""
        if (solution and self.type != "beam") or not (node := self._checked(values, lang)):
            return ""
        if solution:
            if not node.diagrams:
                return ""
            description = draw_diagrams(node, canvas := Canvas(lang))
            return write_svg(canvas, lay_out(canvas), description)
        if self.image is not None:
            node["url"] = image_url(self.image) if image_url else quote(self.image, safe="")
            if not node.labels:
                return image.plain_html(node)
        canvas = self._drawn(node, lang)
        keep_lettered(node, canvas)
        return write_svg(canvas, lay_out(canvas), describe(TYPES[self.type], node, lang))

    def _checked(self, values: Any, lang: str) -> Node | None:
        node: Node | None = self._resolve(values, lang)
        if node:
            if self.image is not None:
                node["pixels"], node["url"] = self._pixels, ""
            DRAWINGS[self.type].check(node)
        return node

    def _drawn(self, node: Node, lang: str) -> Canvas:
        canvas = Canvas(lang)
        DRAWINGS[self.type].draw(node, canvas)
        canvas.notes.append(node.caption)
        texts = canvas.texts()
        if len(texts) > MAX_LABELS or sum(map(len, texts)) > MAX_CHARACTERS:
            en = f"has more than {MAX_LABELS} labels, or {MAX_CHARACTERS} characters in them."
            fa = f"بیش از {MAX_LABELS} برچسب یا {MAX_CHARACTERS} نویسه دارد."
            raise refuse((), en, fa, cure=FEWER)
        return canvas


def build(spec: object, binder: Binder) -> Figure:
    """Checks a question's `figure` and compiles its formulas. Raises FigureError."""
    if not isinstance(spec, Mapping) or "type" not in spec:
        raise missing(("type",))
    kind = spec["type"]
    if not isinstance(kind, str) or kind not in TYPES:
        raise unknown(("type",), kind, TYPES)
    return Figure(kind, {name: value for name, value in spec.items() if name != "type"}, binder)
