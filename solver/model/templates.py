"""Text with [[name]] in it."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from solver.errors import Place, at, refusal
from solver.formulas.notation import quantity_tex, text_tex
from solver.formulas.program import Values
from solver.formulas.resolver import Resolver
from solver.formulas.tree import TRUTH, WORD, Node
from solver.model.calculation import Calculation
from solver.model.list_tables import column_of, markdown_table
from solver.model.params import Param
from solver.text.display import denoise, quantity_text, rounded
from solver.text.languages import LANGUAGES, Text, localize
from solver.units import PURE, Unit

_PLACEHOLDER = re.compile(r"\[\[ *([A-Za-z][A-Za-z0-9_]*(?:\.[A-Za-z][A-Za-z0-9_]*)?) *\]\]")
_MATHS = re.compile(r"\\.|(\$\$[^$]+\$\$|\$[^$]+\$)")


def shown_quantity(
    node: Node, calculation: Calculation, values: Values, row: int = 0
) -> tuple[float, Unit]:
    """The number and unit that a candidate sees for a name or a property."""
    value = values[calculation.slots[node.name]]
    return _shown(node, value[row] if node.over else value, node.name in calculation.steps)


def _shown(node: Node, value: Any, is_step: bool) -> tuple[float, Unit]:
    if node.attribute:
        quantity: tuple[float, Unit] = value.quantities[node.attribute]
        return quantity
    unit = node.unit or PURE
    number = value / unit.factor
    return rounded(number) if is_step else denoise(number), unit


def _filler(
    node: Node, calculation: Calculation, lang: str, in_maths: bool
) -> Callable[[Any], str]:
    """A function from the name's value to its text."""
    is_step = node.name in calculation.steps

    def fill(value: Any) -> str:
        if node.kind == WORD:
            label = localize(value.texts[node.attribute] if node.attribute else value.label, lang)
            return text_tex(label) if in_maths else label
        number, unit = _shown(node, value, is_step)
        return quantity_tex(number, unit) if in_maths else quantity_text(number, unit.text)

    if node.over:
        separator = r",\; " if in_maths else "، " if lang == "fa" else ", "
        return lambda cells: separator.join(map(fill, cells))
    # The same few numbers come up in variant after variant.
    return fill if node.kind == WORD or node.attribute else lru_cache(maxsize=256)(fill)


def _table_columns(owner: Param, calculation: Calculation, resolver: Resolver) -> list[Node]:
    own = [name for name, param in calculation.params.items() if param.each == owner.name]
    path = ("params", owner.name, "show")
    names = (owner.listing and owner.listing.shown) or own
    nodes = [resolver.formula(name, path, column=True) for name in names]
    if not nodes or any(
        node.op not in ("name", "property")
        or node.over != owner.name
        or (node.kind == WORD and node.attribute)
        for node in nodes
    ):
        raise refusal(
            f"The table of '{owner.name}' needs columns: parameters with `each: {owner.name}`, or "
            "under `show` the names of steps that have a value for each of its rows.",
            f"جدول '{owner.name}' ستون می‌خواهد: پارامترهایی با each: {owner.name}، یا در show نام "
            "گام‌هایی که برای هر ردیف آن مقداری دارند.",
            path,
            in_form=(
                f"The table of '{owner.name}' needs columns. Choose {owner.name} in “One "
                "for each row of” on a parameter, or type in “Columns shown, if not its "
                "parameters” the steps that have a value for each row.",
                f"جدول '{owner.name}' ستون می‌خواهد. در «برای هر ردیفِ فهرست» یک پارامتر، "
                f"{owner.name} را انتخاب کنید، یا در «ستون‌های جدول، اگر جز پارامترهایش "
                "باشد» نام گام‌هایی را بنویسید که برای هر ردیف مقداری دارند.",
            ),
        )
    return nodes


def _table_filler(
    owner: Param, nodes: list[Node], calculation: Calculation, lang: str
) -> Callable[[Values], str]:
    def fill(values: Values) -> str:
        columns = [column_of(calculation, values, node.name, node.attribute) for node in nodes]
        return f"\n\n{markdown_table(owner, columns, lang)}\n\n"

    return fill


class _Version(NamedTuple):
    pattern: str  # for the % operator
    fillers: list[tuple[Callable[[Any], str], int | slice]]  # each with the slot of its value
    nodes: list[Node]


class Template:
    def __init__(
        self,
        source: Text,
        path: Place,
        calculation: Calculation,
        resolver: Resolver,
        *,
        maths: bool = True,
    ) -> None:
        self.source = source
        self._versions: dict[str, _Version] = {}
        for lang in LANGUAGES:
            text = localize(source, lang)
            if "[[" not in text:
                self._versions[lang] = _Version(text.replace("%", "%%"), [], [])
                continue
            place = path if isinstance(source, str) or lang not in source else (*path, lang)
            spans = [m.span() for m in _MATHS.finditer(text) if m[1]] if maths else []
            nodes: list[Node] = []
            fillers: list[tuple[Callable[[Any], str], int | slice]] = []
            for match in _PLACEHOLDER.finditer(text):
                with at(place):
                    nodes.append(node := resolver.formula(match[1], place, column=True))
                    if node.kind == TRUTH or node.op == "pi":
                        raise refusal(
                            f"{match[0]} has no value to show. Remove it.",
                            f"{match[0]} مقداری برای نمایش ندارد. آن را حذف کنید.",
                        )
                in_maths = any(start < match.start() < end for start, end in spans)
                if node.over == node.name:  # a list
                    if in_maths or path[:1] not in (("stem",), ("explanation",)):
                        raise refusal(
                            f"{match[0]} is a table. Put it on a line of its own in the stem or "
                            "the explanation.",
                            f"{match[0]} جدول است. "
                            "آن را در سطری جدا، در صورت سؤال یا توضیح بگذارید.",
                            place,
                        )
                    owner = calculation.params[node.name]
                    nodes += (columns := _table_columns(owner, calculation, resolver))
                    fillers.append((_table_filler(owner, columns, calculation, lang), slice(None)))
                    continue
                fillers.append(
                    (_filler(node, calculation, lang, in_maths), calculation.slots[node.name])
                )
            pattern = _PLACEHOLDER.sub("%s", text.replace("%", "%%"))
            self._versions[lang] = _Version(pattern, fillers, nodes)

    def nodes(self, lang: str) -> list[Node]:
        return self._versions[lang].nodes

    def names(self) -> set[str]:
        return {node.name for version in self._versions.values() for node in version.nodes}

    def text(self, values: Values, lang: str) -> str:
        version = self._versions["en" if lang.startswith("en") else "fa"]
        return version.pattern % tuple([fill(values[slot]) for fill, slot in version.fillers])

    def filled(self, values: Values) -> Text:
        texts = {lang: self.text(values, lang) for lang in LANGUAGES}
        return texts["fa"] if texts["fa"] == texts["en"] else texts
