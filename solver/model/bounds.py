"""The limits between which an answer can lie."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solver.formulas.program import Values
from solver.formulas.tree import Node
from solver.model.answers import Numbers
from solver.model.calculation import Calculation

Limits = tuple[tuple[float, float], ...]  # the least and most of each answer step, in its unit
_EDGE = 1e-9


@dataclass(frozen=True)
class Bounds:
    calculation: Calculation
    pairs: Sequence[tuple[Node | None, Node | None, float]]  # each with its step's unit factor

    def at(self, values: Values) -> Limits:
        """Raises one of runtime.FAILURES."""
        evaluate = self.calculation.evaluate
        limits = []
        for low, high, factor in self.pairs:
            least = evaluate(low, values) / factor if low else -math.inf
            limits.append((least, evaluate(high, values) / factor if high else math.inf))
        return tuple(limits)


def within(row: Numbers, limits: Limits) -> bool:
    for x, (low, high) in zip(row, limits):  # noqa: B905 (a keyword makes `zip` twice as slow)
        if not low - abs(x) * _EDGE <= x <= high + abs(x) * _EDGE:
            return False
    return True
