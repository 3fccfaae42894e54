"""Parameter values that make a template harder than its other variants, at equal ability."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mabhas.psychometrics.arrays import Floats, logistic

Value = float | str

FALSE_ALARM_RATE = 0.05  # for a whole template
MIN_GROUP = 15
MIN_GAP = 0.05
RANGES_FROM = 6  # a number with this many values is also tested in thirds


@dataclass(frozen=True)
class HarderValues:
    parameter: str
    values: tuple[Value, ...]  # one value, or a run of neighbours
    count: int
    facility: float
    expected: float  # of the same candidates, on the other variants
    p_value: float  # one-sided, after Holm's correction


def harder_values(
    params: Sequence[Mapping[str, Value]], correct: Sequence[bool], abilities: Sequence[float]
) -> list[HarderValues]:
    """Takes one entry for each answer to one template. The strongest finding comes first."""
    if not len(params) == len(correct) == len(abilities):
        raise ValueError("Each answer needs its parameters, its outcome and an ability.")
    outcomes, ability = np.array(correct, dtype=np.float64), np.array(abilities, dtype=np.float64)
    if not np.isfinite(ability).all():
        raise ValueError("Every ability must be a finite number.")
    if len(outcomes) < 2 * MIN_GROUP or np.ptp(outcomes) == 0:
        return []
    standard = (ability - ability.mean()) / (ability.std() or 1)
    design = np.column_stack([np.ones(len(ability)), standard])
    chance = logistic(design @ _regress(design, outcomes))
    tests = [
        (_score_test(design, outcomes, chance, group), name, values, group)
        for name, values, group in _groups(params)
        if MIN_GROUP <= group.sum() <= len(group) - MIN_GROUP
    ]
    found: list[HarderValues] = []
    adjusted = 0.0
    for rank, (p_value, name, values, group) in enumerate(sorted(tests, key=lambda t: t[0])):
        adjusted = max(adjusted, p_value * (len(tests) - rank))
        if adjusted > FALSE_ALARM_RATE:
            break
        elsewhere = _regress(design[~group], outcomes[~group])
        expected = float(logistic(design[group] @ elsewhere).mean())
        facility = float(outcomes[group].mean())
        told = any(old.parameter == name and set(old.values) & set(values) for old in found)
        if expected - facility >= MIN_GAP and not told:
            found.append(HarderValues(name, values, int(group.sum()), facility, expected, adjusted))
    return found


def _groups(
    params: Sequence[Mapping[str, Value]],
) -> Iterator[tuple[str, tuple[Value, ...], NDArray[np.bool_]]]:
    for name in sorted({name for row in params for name in row}):
        distinct = {row[name] for row in params if name in row}
        values = sorted(distinct, key=lambda value: (isinstance(value, str), value))
        codes = {value: code for code, value in enumerate(values)}
        column = np.array([codes[row[name]] if name in row else -1 for row in params])
        runs = [[code] for code in range(len(values))]
        if len(values) >= RANGES_FROM and not isinstance(values[-1], str):
            runs += [third.tolist() for third in np.array_split(np.arange(len(values)), 3)]
        for run in runs:
            yield name, tuple(values[code] for code in run), np.isin(column, run)


def _information(design: Floats, chance: Floats) -> Floats:
    # The small ridge keeps it invertible when abilities are all alike.
    return (design.T * (chance * (1 - chance))) @ design + 0.01 * np.eye(design.shape[1])


def _regress(design: Floats, outcomes: Floats) -> Floats:
    weights = np.zeros(design.shape[1])
    for _ in range(15):
        chance = logistic(design @ weights)
        gradient = design.T @ (outcomes - chance) - 0.01 * weights
        weights += np.linalg.solve(_information(design, chance), gradient)
    return weights


def _score_test(
    design: Floats, outcomes: Floats, chance: Floats, group: NDArray[np.bool_]
) -> float:
    """Rao's test that the group does worse than ability explains, with a continuity correction."""
    variances = (chance * (1 - chance))[group]
    shared = variances @ design[group]
    variance = variances.sum() - shared @ np.linalg.solve(_information(design, chance), shared)
    shortfall = (chance - outcomes)[group].sum() - 0.5
    return 0.5 * math.erfc(shortfall / math.sqrt(2 * max(variance, 1e-9)))
