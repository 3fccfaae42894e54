"""The tree of a formula."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

from solver.units import Dimension, Unit

# What a formula gives: a quantity of some dimension, or one of these.
ANY = "any"  # a bare 0, or a part already reported as faulty
TRUTH = "truth"
WORD = "word"
Kind = Dimension | str

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_REPEATS = {"solve": 50, "iterate": 200}


# Nodes are shared, and never changed. To freeze them would make each five times slower to build.
@dataclass(eq=False, slots=True)
class Node:
    """`op` is an operator, or number, pi, name, property, word, list, call, if, solve, iterate.

    The arguments of `if` are (condition, then, else); of `solve`, (left, right, low, high); of
    `iterate`, (formula, start).

    Resolving adds these, each around one argument unless said:
    - `each`: its value in every row of the list `name`, which has at most `value` rows;
    - `column`: the function `name` of an `each`, such as sum; `at` also has the row's number;
    - `choose`: the first of the `value` rows in `data` for which, as `name`, it holds;
    - `named`: the row in `data` that has the name of its word;
    - `local`: the expansion of a question's own formula;
    - `bare` and `measured`: take off and put on a unit, around an empirical formula.

    A solution adds `term`; see `solutions.branches`.
    """

    op: str
    args: tuple["Node", ...] = ()
    name: str = ""
    attribute: str = ""
    value: float = 0.0  # of a number, as written in `unit`
    unit: Unit | None = None  # of a number or name; otherwise a unit that suits the result
    kind: Kind = ANY
    data: Any = None  # a curve, a series, a row, or the unit of `bare` and `measured`
    over: str = ""  # the list of which this name or running sum is a column
    _names: frozenset[str] | None = field(default=None, init=False, repr=False)

    def typed(self, kind: Kind, unit: Unit | None) -> "Node":
        return Node(
            self.op,
            self.args,
            self.name,
            self.attribute,
            self.value,
            unit,
            kind,
            self.data,
            self.over,
        )

    def walk(self, stop: Collection[str] = ()) -> Iterator["Node"]:
        """Every part, but not those inside a part whose `op` is in `stop`."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            if node.op not in stop:
                pending += reversed(node.args)

    def names(self) -> set[str]:
        if self._names is None:
            named = ("name", "property", "each")
            self._names = frozenset([node.name for node in self.walk() if node.op in named])
        return set(self._names)

    def reference(self) -> str:
        """A name or a property, as a formula writes it."""
        return f"{self.name}.{self.attribute}" if self.attribute else self.name

    def size(self) -> int:
        return len(list(self.walk())) if self.args else 1

    def cost(self, rows: int = 0) -> int:
        """About how many terms one evaluation takes; with `rows`, if every list were so long."""
        repeats = _REPEATS.get(self.op, 1)
        if self.op in ("each", "choose"):
            repeats = rows if rows and self.op == "each" else int(self.value)
        return repeats * (1 + sum([argument.cost(rows) for argument in self.args]))

    def height(self) -> int:
        return 1 + max(map(Node.height, self.args)) if self.args else 1
