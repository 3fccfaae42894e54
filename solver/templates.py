"""Text with [[name]] in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from solver.display import denoise, number_text, rounded, unit_suffix
from solver.errors import Place, at, refusal
from solver.formulas.notation import quantity_tex, text_tex
from solver.formulas.program import Values
from solver.formulas.resolver import Resolver
from solver.formulas.tree import TRUTH, WORD, Node
from solver.sheet import Sheet
from solver.texts import LANGUAGES, Text, localize
from solver.units import PURE, Unit

_PLACEHOLDER = re.compile(r"\[\[ *([A-Za-z][A-Za-z0-9_]*(?:\.[A-Za-z][A-Za-z0-9_]*)?) *\]\]")
_MATHS = re.compile(r"\\.|(\$\$[^$]+\$\$|\$[^$]+\$)")


def shown_quantity(node: Node, sheet: Sheet, values: Values) -> tuple[float, Unit]:
    """The number and unit that a candidate sees for a name or a property."""
    value = values[sheet.slots[node.name]]
    if node.attribute:
        quantity: tuple[float, Unit] = value.quantities[node.attribute]
        return quantity
    unit = node.unit or PURE
    number = value / unit.factor
    return rounded(number) if node.name in sheet.steps else denoise(number), unit


def _filler(node: Node, sheet: Sheet, lang: str, in_maths: bool) -> Callable[[Values], str]:
    slot = sheet.slots[node.name]

    def word(values: Values) -> str:
        label = localize(values[slot].label, lang)
        return text_tex(label) if in_maths else label

    def quantity(values: Values) -> str:
        number, unit = shown_quantity(node, sheet, values)
        return (
            quantity_tex(number, unit) if in_maths else number_text(number) + unit_suffix(unit.text)
        )

    return word if node.kind == WORD else quantity


@dataclass(frozen=True)
class _Version:
    pattern: str  # for the % operator
    fillers: list[Callable[[Values], str]]
    nodes: list[Node]


class Template:
    def __init__(
        self, source: Text, path: Place, sheet: Sheet, resolver: Resolver, *, maths: bool = True
    ) -> None:
        self.source = source
        self._versions: dict[str, _Version] = {}
        for lang in LANGUAGES:
            text = localize(source, lang)
            place = path if isinstance(source, str) or lang not in source else (*path, lang)
            spans = (
                [m.span() for m in _MATHS.finditer(text) if m[1]] if maths and "[[" in text else []
            )
            nodes, fillers = [], []
            for match in _PLACEHOLDER.finditer(text):
                with at(place):
                    nodes.append(node := resolver.formula(match[1], place))
                    if node.kind == TRUTH or node.op == "pi":
                        raise refusal(
                            f"{match[0]} has no value to show.",
                            f"{match[0]} مقداری برای نمایش ندارد.",
                        )
                in_maths = any(start < match.start() < end for start, end in spans)
                fillers.append(_filler(node, sheet, lang, in_maths))
            pattern = _PLACEHOLDER.sub("%s", text.replace("%", "%%"))
            self._versions[lang] = _Version(pattern, fillers, nodes)

    def nodes(self, lang: str) -> list[Node]:
        return self._versions[lang].nodes

    def names(self) -> set[str]:
        return {node.name for version in self._versions.values() for node in version.nodes}

    def text(self, values: Values, lang: str) -> str:
        version = self._versions["en" if lang.startswith("en") else "fa"]
        return version.pattern % tuple([fill(values) for fill in version.fillers])

    def filled(self, values: Values) -> Text:
        texts = {lang: self.text(values, lang) for lang in LANGUAGES}
        return texts["fa"] if texts["fa"] == texts["en"] else texts
