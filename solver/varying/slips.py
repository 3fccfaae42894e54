"""Every simple slip that could be made in some steps: one change to one formula, as a rule."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from solver.formulas.tex import Printer
from solver.formulas.tree import Node
from solver.loading.formula_steps import without_own_name
from solver.text.languages import Text
from solver.units import DIMENSIONLESS, PURE, Unit, parse_unit
from solver.varying.formula_trees import (
    is_pure,
    mapped,
    number,
    opened,
    value_parts,
    with_part,
    written,
)
from solver.varying.slip_words import RULES, worded
from solver.varying.workings import Working

MOST_TRIED = 400
LARGEST_TREE = 150
LOAD_FACTORS = (1.2, 1.4, 1.6)

# Constants that candidates take for one another: those of beam formulas, and the codes' factors.
_DIVISORS = {
    2: (8, 3), 3: (2, 12), 4: (8, 2), 6: (4, 12), 8: (2, 4, 12, 24), 12: (8, 24, 3, 6), 24: (12,),
    48: (3, 192),
}  # fmt: skip
_FACTORS = {
    0.9: (0.75, 0.65), 0.75: (0.9, 0.65), 0.65: (0.75, 0.9), 0.8: (0.85,), 1.2: (1.4, 1.6),
    1.4: (1.2,), 1.6: (1.2, 1.4), 0.17: (0.33,), 0.33: (0.17,), 0.45: (0.55,), 0.55: (0.45,),
    0.08: (0.05,), 0.05: (0.08,),
}  # fmt: skip
_OPPOSITES = {"min": "max", "max": "min", "ceil": "floor", "floor": "ceil"}
_FUNCTIONS = {"sin": "cos", "cos": "sin", "tan": "sin"}

Change = tuple[str, Node, *tuple[Node, ...]]  # a rule, the new part, and the parts to name


@dataclass(frozen=True)
class Slip:
    rule: str
    changes: Mapping[str, str]  # a mistake's `set`
    why: Text
    rank: int


def _count(tree: Node, function: str) -> int:
    return sum(part.op == "call" and part.name == function for part in tree.walk())


class _Slips:
    def __init__(self, working: Working, asked: Sequence[str]) -> None:
        calculation, self.asked = working.calculation, asked
        self.symbols = working.resolver.symbols
        self.printer = Printer({name: step.symbol for name, step in calculation.steps.items()})
        self.needed = calculation.needed_by(asked)
        used = set().union(*(calculation.steps[name].node.names() for name in self.needed))
        self.params = [name for name, param in calculation.params.items() if not param.rows]
        self.used = [name for name in self.params if name in used]
        self.empirical = {name for name in self.needed if calculation.steps[name].empirical}
        trees = {
            name: opened(without_own_name(name, entry["formula"]), working.resolver.pins)
            for name in self.needed
            if "formula" in (entry := working.steps[name])
        }
        self.trees = {name: tree for name, tree in trees.items() if tree.size() <= LARGEST_TREE}

    def slip(self, rule: str, changes: Mapping[str, Node], *parts: Node, extra: int = 0) -> Slip:
        shown = (Node("name", name=next(iter(changes))), *parts)
        why = worded(rule, *map(self.printer.tex, shown))
        formulas = {name: written(tree) for name, tree in changes.items()}
        return Slip(rule, formulas, why, RULES[rule][0] + extra)

    def unit_of(self, node: Node, step: str) -> Unit | None:
        """Of a number or a name, where it stands in `step`."""
        symbol = self.symbols.get(node.name) if node.op in ("name", "property") else None
        if not symbol:
            return node.unit
        unit = symbol.properties.get(node.attribute) if node.attribute else symbol.unit
        return PURE if step in self.empirical else unit

    def in_product(self, node: Node, step: str) -> Iterator[Change]:
        left, right = node.args
        for part, rest in [(right, left), (left, right)][: 2 if node.op == "*" else 1]:
            unit = self.unit_of(part, step)
            if part.op == "number" and part.value == 1:
                continue
            if node.op == "/" and is_pure(part):
                round_shape = any(each.op == "pi" for each in self.trees[step].walk())
                yield "diameter" if round_shape and part.value in (2, 4) else "divisor", rest, part
                for other in _DIVISORS.get(int(part.value), ()) if part.value % 1 == 0 else ():
                    yield "constant", with_part(node, part, number(other)), number(other), part
            elif unit is None or unit.dimension == DIMENSIONLESS:
                yield (
                    "divisor" if node.op == "/" else "factor" if unit else "multiplier",
                    rest,
                    part,
                )
            elif unit.text in ("m", "m^2"):  # On a calculator, leaving one out is using 1 m.
                rule = "divisor" if node.op == "/" else "multiplier"
                yield rule, with_part(node, part, number(1, unit)), part

    def in_power(self, node: Node, step: str) -> Iterator[Change]:
        base, power = node.args
        unit = self.unit_of(base, step) or PURE
        for other in (power.value - 1, power.value + 1) if power.value in (2, 3, 4) else ():
            new = wrong = Node("^", (base, number(other))) if other > 1 else base
            if unit.dimension != DIMENSIONLESS:
                new = Node("*" if other < power.value else "/", (new, number(1, unit)))
            yield "power", new, wrong, node

    def in_call(self, node: Node) -> Iterator[Change]:
        if node.name in _OPPOSITES:
            yield node.name, replace(node, name=_OPPOSITES[node.name])
        if node.name in _FUNCTIONS:
            yield "function", (new := replace(node, name=_FUNCTIONS[node.name])), new, node
        if node.name == "sqrt":
            yield "root", node.args[0]
        for part in {"min": node.args, "max": node.args, "clamp": node.args[:1]}.get(node.name, ()):
            yield "limit", part, part

    def in_part(self, node: Node, step: str) -> Iterator[Change]:
        if node.op in ("*", "/"):
            yield from self.in_product(node, step)
        elif node.op in ("+", "-"):
            left, right = node.args
            yield "term", left, right
            if node.op == "+":
                yield "term", right, left
            rule, sign = ("added", "+") if node.op == "-" else ("subtracted", "-")
            yield rule, Node(sign, node.args), right
        elif node.op == "^":
            yield from self.in_power(node, step)
        elif node.op == "call":
            yield from self.in_call(node)
        elif is_pure(node):
            for other in _FACTORS.get(node.value, ()):
                yield "constant", number(other), number(other), node
            if node is self.trees[step]:
                yield "unapplied", number(1)
        elif node.op == "name" and node.name in self.params:
            for name in self.params:
                if name != node.name and self.is_alike(name, node.name):
                    yield "other", (new := Node("name", name=name)), new, node

    def is_alike(self, name: str, other: str) -> bool:
        one, two = self.symbols[name].unit, self.symbols[other].unit
        return one.dimension != DIMENSIONLESS and one.text == two.text

    def of_loads(self) -> Iterator[Slip]:
        found = {n.value for tree in self.trees.values() for n in tree.walk() if is_pure(n)}

        def changed(values: Mapping[float, float]) -> dict[str, Node]:
            def change(node: Node) -> Node:
                if node.op == "*" and is_pure(node.args[0]) and node.args[0].value == 1:
                    return node.args[1]
                return number(values.get(node.value, node.value)) if is_pure(node) else node

            new = {name: mapped(tree, change) for name, tree in self.trees.items()}
            return {n: tree for n, tree in new.items() if written(tree) != written(self.trees[n])}

        if 1.6 in found or found >= {1.2, 1.4}:
            yield self.slip("load-factors", changed(dict.fromkeys(LOAD_FACTORS, 1)), extra=-1)
        if found >= {1.2, 1.6}:
            swapped = changed({1.2: 1.6, 1.6: 1.2})
            yield self.slip("swapped-factors", swapped, number(1.2), number(1.6))

    def of_results(self) -> Iterator[Slip]:
        for name in self.asked:
            own, unit = Node("name", name=name), self.symbols[name].unit
            for earlier in self.needed[: self.needed.index(name)]:
                new = shown = Node("name", name=earlier)
                other = self.symbols[earlier].unit
                if unlike := other.dimension != unit.dimension:
                    new = Node("*", (Node("/", (new, number(1, other))), number(1, unit)))
                yield self.slip("early", {name: new}, shown, extra=int(unlike))
            for rule, op in (("half", "/"), ("double", "*")):
                yield self.slip(rule, {name: Node(op, (own, number(2)))})
        lengths = [n for n in self.used if self.symbols[n].kind == parse_unit("m").dimension]
        for name in [*self.asked, *(n for n in lengths if self.symbols[n].unit.text != "m")]:
            for size in (10, 100, 1000) if self.symbols[name].unit is not PURE else ():
                for op in "*/":
                    new = Node(op, (Node("name", name=name), number(size)))
                    yield self.slip("unit", {name: new}, number(size), extra=name in lengths)
        for pair in combinations(lengths, 2):
            if self.is_alike(*pair):
                one, two = (Node("name", name=name) for name in pair)
                yield self.slip("swap", {pair[0]: two, pair[1]: one}, one, two)

    def all(self) -> Iterator[Slip]:
        yield from self.of_loads()
        for step, tree in reversed(self.trees.items()):
            for part in value_parts(tree):
                for rule, new, *named in self.in_part(part, step):
                    # People forget a load or a check, but seldom half of 1 - sin(phi).
                    odd = part.op in ("+", "-") and any(map(is_pure, part.args))
                    odd |= rule == "function" and part.name != "tan" and _count(tree, part.name) > 1
                    yield self.slip(rule, {step: with_part(tree, part, new)}, *named, extra=2 * odd)


def slips_in(working: Working, asked: Sequence[str]) -> list[Slip]:
    """The likeliest first. Some break the units or divide by zero; the caller tries them."""
    slips = _Slips(working, asked)
    found = [*islice(slips.all(), 2 * MOST_TRIED), *islice(slips.of_results(), MOST_TRIED)]
    return sorted(found, key=lambda slip: slip.rank)[:MOST_TRIED]
