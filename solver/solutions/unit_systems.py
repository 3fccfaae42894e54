"""Consistent sets of units, in which a formula needs no factor of conversion."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from solver.units import DIMENSIONLESS, Dimension, Exponent, Unit, parse_unit, usual_unit

_BASES = (("kN", "m"), ("N", "mm"), ("kgf", "cm"), ("tonf", "m"), ("N", "m"))


class Amount(NamedTuple):
    value: float  # in SI
    unit: Unit  # in which it was stated
    weight: float = 1  # how much it matters that it stays so


class System(NamedTuple):
    force: str
    length: str
    time: str

    def powers(self, dimension: Dimension) -> dict[str, Exponent]:
        length, mass, time, temperature = dimension
        powers = {self.force: mass, self.length: length - mass, self.time: time + 2 * mass}
        return {name: power for name, power in (powers | {"K": temperature}).items() if power}

    def factor(self, dimension: Dimension) -> float:
        return _factor(self, dimension)

    def unit(self, dimension: Dimension) -> Unit:
        """Under its usual name if it has one: MPa, not N/mm²."""
        factor, powers = self.factor(dimension), self.powers(dimension)
        for known in (usual_unit(dimension), parse_unit("kPa")):
            if known.dimension == dimension and math.isclose(known.factor, factor):
                return known
        text = ".".join(name if n == 1 else f"{name}^{float(n):g}" for name, n in powers.items())
        return Unit(factor, dimension, text, tuple(powers.items()))

    def names(self, dimensions: Sequence[Dimension]) -> list[str]:
        """Those of its units that quantities of these dimensions need."""
        used = {name for dimension in dimensions for name in self.powers(dimension)}
        return [name for name in (self.force, self.length, self.time) if name in used]


@lru_cache(maxsize=1024)
def _factor(system: System, dimension: Dimension) -> float:
    powers = system.powers(dimension).items()
    return math.prod(math.pow(parse_unit(name).factor, power) for name, power in powers)


def is_decimal(ratio: float) -> bool:
    """Whether a conversion only moves the decimal point."""
    return math.isclose(ratio, 10.0 ** round(math.log10(ratio)))


def _awkwardness(system: System, amount: Amount) -> float:
    factor = system.factor(amount.unit.dimension)
    if math.isclose(amount.unit.factor, factor):
        return 0
    size = abs(amount.value / factor)
    conversion = 1 if is_decimal(amount.unit.factor / factor) else 10
    return (
        amount.weight * conversion
        + (0 < size < 0.1) * 0.6
        + (0 < size < 0.01)
        + (size >= 1e6) * 0.5
    )


def system_for(amounts: Sequence[Amount]) -> System:
    """The one that leaves most of the numbers as the candidate was given them."""
    amounts = [amount for amount in amounts if amount.unit.dimension != DIMENSIONLESS]
    second = parse_unit("s").dimension
    units = (amount.unit for amount in amounts if amount.unit.dimension == second)
    times = dict.fromkeys(["s", *(unit.powers[0][0] for unit in units if len(unit.powers) == 1)])
    clocks = [name for name in times if parse_unit(name).dimension == second]
    systems = [System(force, length, time) for time in clocks for force, length in _BASES]
    return min(systems, key=lambda system: sum(_awkwardness(system, each) for each in amounts))
