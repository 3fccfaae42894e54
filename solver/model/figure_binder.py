"""Gives figures the question's formulas, and notes what they show."""

import base64
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from solver import limits
from solver.documents import fields
from solver.errors import Place, QuestionError, at, refusal, unknown
from solver.figures import Figure, FigureError
from solver.figures.binder import FREE
from solver.figures.errors import refuse
from solver.figures.pixels import pixel_size
from solver.formulas import runtime
from solver.formulas.program import Values
from solver.formulas.resolver import Resolver
from solver.formulas.tree import Node
from solver.model.calculation import Calculation
from solver.model.templates import Template, shown_quantity
from solver.text.display import quantity_text, rounded
from solver.text.languages import both, localize
from solver.units import PURE, Unit, parse_unit, usual_unit

# A drawing's lengths and pressures are larger than those that `usual_unit` is meant for.
_DRAWING_UNITS = ("m", "kPa")


@dataclass(frozen=True)
class BoundFormula:
    node: Node
    calculation: Calculation
    path: Place

    def evaluate(self, values: Values) -> Any:
        try:
            value = self.calculation.evaluate(self.node, values)
            if isinstance(value, float) and not abs(value) <= limits.MAGNITUDE:
                raise OverflowError
        except runtime.FAILURES as error:
            reason = runtime.reason_for(error)
            en, fa = localize(reason, "en"), localize(reason, "fa")
            message = both(
                f"A formula of the figure {en}. Correct it.",
                f"فرمولی از شکل {fa}. آن را درست کنید.",
            )
            raise FigureError(self.path, message) from None
        return value

    def holds(self, values: Values) -> bool:
        return bool(self.evaluate(values))


@dataclass(frozen=True)
class BoundWord(BoundFormula):
    words: Collection[str]

    def word(self, values: Values) -> str:
        word: str = values[self.calculation.slots[self.node.name]].key
        if word not in self.words:  # `--set` takes any row of a table.
            raise refuse(
                self.path,
                f"cannot draw {word}. Choose another.",
                f"{word} را نمی‌توان رسم کرد. دیگری را انتخاب کنید.",
            )
        return word


@dataclass(frozen=True)
class BoundNumber(BoundFormula):
    unit: Unit
    free: bool = False  # then `unit` is only for the label

    def value(self, values: Values) -> float:
        return float(self.evaluate(values)) / (1 if self.free else self.unit.factor)

    def label(self, values: Values) -> str:
        if self.node.op in ("name", "property"):
            number, unit = shown_quantity(self.node, self.calculation, values)
            return quantity_text(number, unit.text)
        own = self.node.unit
        suits = own and own.dimension == self.unit.dimension and own is not PURE
        unit = own if own and suits else self.unit
        return quantity_text(rounded(self.evaluate(values) / unit.factor), unit.text)


@dataclass(frozen=True)
class BoundList:
    slots: list[int]  # of its columns, its own first

    def rows(self, values: Values) -> Iterator[Values]:
        """The variant as each row sees it: every column holds that row's value alone."""
        for index in range(len(values[self.slots[0]])):
            row = list(values)
            for slot in self.slots:
                row[slot] = values[slot][index]
            yield tuple(row)


class FigureBinder:
    """One for each figure. A solution's figure is not `stating`: it never rounds a step."""

    def __init__(
        self,
        calculation: Calculation,
        resolver: Resolver,
        images: Mapping[str, str] | None = None,
        root: Place = ("figure",),
    ) -> None:
        self.calculation = calculation
        self.resolver = resolver
        self.images = images or {}
        self.root = root
        self.stating = root == ("figure",)
        # By their paths in the figure.
        self.numbers: dict[Place, Node] = {}
        self.labels: dict[Place, Node] = {}
        self.texts: dict[Place, Template] = {}
        self._alike: dict[str, Unit] = {}

    def number(self, source: object, unit: str, path: Place, *, shown: bool) -> BoundNumber:
        with at(place := (*self.root, *path)):
            node = self.resolver.formula(source, place)
            if unit == "deg" and all(_is_bare(part) for part in node.walk()):
                node = self.resolver.formula(f"({source}) * 1[deg]", place)
            due = self._free_unit(node, unit) if unit.startswith(FREE) else parse_unit(unit)
            self.resolver.expect(node, due, "This field", "این مقدار")
        self.numbers[path] = node
        if shown:
            self.labels[path] = node
            if node.op == "name":
                self._show({node.name})
        return BoundNumber(node, self.calculation, path, due, unit.startswith(FREE))

    def _free_unit(self, node: Node, family: str) -> Unit:
        if isinstance(node.kind, str):
            return self._alike.get(family, PURE)
        suited = (unit for unit in map(parse_unit, _DRAWING_UNITS) if unit.dimension == node.kind)
        unit = next(suited, None) or usual_unit(node.kind)
        return unit if family == FREE else self._alike.setdefault(family, unit)

    def text(self, source: object, path: Place) -> Template:
        place = (*self.root, *path)
        text = fields.optional_text(source, place)
        template = Template(text, place, self.calculation, self.resolver, maths=False)
        self.texts[path] = template
        self._show(template.names())
        return template

    def condition(self, source: object, path: Place) -> BoundFormula:
        with at(place := (*self.root, *path)):
            node = self.resolver.as_truth(self.resolver.formula(source, place))
        return BoundFormula(node, self.calculation, path)

    def word(self, name: str, path: Place) -> BoundWord:
        place = (*self.root, *path)
        worded = {
            key: symbol.words for key, symbol in self.resolver.symbols.items() if symbol.words
        }
        if name not in worded:
            raise unknown("word-valued parameter", "پارامتر واژه‌ای", name, worded, place)
        self.labels[path] = node = self.resolver.formula(name, place)
        return BoundWord(node, self.calculation, path, worded[name])

    @contextmanager
    def each(self, name: str, path: Place) -> Iterator[BoundList]:
        """Within it, each column of the list stands for its value in one row."""
        symbols = self.resolver.symbols
        if name not in self.resolver.lists or not symbols[name].over:
            free = [key for key in self.resolver.lists if symbols[key].over]
            raise unknown("list", "فهرست", name, free, (*self.root, *path))
        columns = {key: symbol for key, symbol in symbols.items() if symbol.over == name}
        self.labels[path] = Node("name", name=name)  # Its rows can be counted.
        symbols.update({key: replace(symbol, over="") for key, symbol in columns.items()})
        try:
            yield BoundList([self.calculation.slots[key] for key in (name, *columns)])
        finally:
            symbols.update(columns)

    def image_size(self, name: str) -> tuple[int, int] | None:
        return pixel_size(base64.b64decode("".join(str(self.images.get(name, "")).split())))

    def _show(self, names: set[str]) -> None:
        if self.stating:
            self.calculation.shown |= names & self.calculation.steps.keys()

    def single_labels(self) -> list[Node]:
        """The labelled formulas that have one value in a variant, not one for each row."""
        repeated = [path[:-1] for path in self.labels if path[-1] == "each"]
        return [
            node
            for path, node in self.labels.items()
            if path in self.numbers and not any(path[: len(item)] == item for item in repeated)
        ]

    def stated(self, lang: str, lettered: Collection[Place] | None = None) -> list[Node]:
        """The formulas whose values the figure tells, if those fields are lettered, or all."""
        told = [(path, [node]) for path, node in self.labels.items()]
        told += [(path, text.nodes(lang)) for path, text in self.texts.items() if path != ("alt",)]
        return [
            node for path, nodes in told if lettered is None or path in lettered for node in nodes
        ]


class BoundFigure(NamedTuple):
    figure: Figure
    binder: FigureBinder


def _is_bare(node: Node) -> bool:
    return node.op in ("number", "neg") and node.unit in (None, PURE)


def figure_refusal(
    error: FigureError, code: str, variant: str = "", root: Place = ("figure",)
) -> QuestionError:
    name = ".".join(map(str, root))
    en, fa = (
        name + message.removeprefix("figure") if message.startswith("figure") else message
        for message in (localize(error.message, lang) for lang in ("en", "fa"))
    )
    ending = f" ({variant})" if variant else ""
    in_form = error.in_form[0] + ending, error.in_form[1] + ending
    return refusal(en + ending, fa + ending, (*root, *error.path), code=code, in_form=in_form)
