"""The tree of a formula."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from solver.units import Dimension, Unit

# What a formula gives: a quantity of some dimension, or one of these.
ANY = "any"  # a bare 0, or a part already reported as faulty
TRUTH = "truth"
WORD = "word"
Kind = Dimension | str

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_REPEATS = {"solve": 50, "iterate": 200}


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """`op` is an operator, or number, pi, name, property, word, list, call, if, solve, iterate.

    The arguments of `if` are (condition, then, else); of `solve`, (left, right, low, high); of
    `iterate`, (formula, start).
    """

    op: str
    args: tuple["Node", ...] = ()
    name: str = ""
    attribute: str = ""
    value: float = 0.0  # of a number, as written in `unit`
    unit: Unit | None = None  # of a number or name; otherwise a unit that suits the result
    kind: Kind = ANY
    data: Any = None  # a curve, a series or a row

    def walk(self) -> Iterator["Node"]:
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.args)

    def names(self) -> set[str]:
        return {node.name for node in self.walk() if node.op in ("name", "property")}

    def cost(self) -> int:
        """About how many terms one evaluation takes."""
        return sum(1 for _ in self.walk()) * _REPEATS.get(self.op, 1)

    def height(self) -> int:
        return 1 + max([argument.height() for argument in self.args], default=0)


@dataclass(frozen=True)
class Curve:
    """A look-up table, in SI."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    x_unit: Unit
    y_unit: Unit
