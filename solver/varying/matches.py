"""Which slips reproduce the old wrong options, and whether that could be mere chance."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from decimal import Decimal

from solver.errors import QuestionError
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES
from solver.loading.replacements import read_replacements
from solver.model.answers import Numbers, distance
from solver.text.display import number_text
from solver.varying.keys import Reach
from solver.varying.slips import Slip, slips_in
from solver.varying.workings import Working

CLOSEST, WIDEST = 0.002, 0.025  # how far a printed option may lie from a slip's result
NEIGHBOURHOOD = 2  # Results within this factor of an option could have hit it by luck.
RISK = 0.08
PER_OPTION = 2
FARTHEST = 2  # the rank of the least likely slip worth offering
WORK = 2_000_000  # terms evaluated


@dataclass(frozen=True)
class Match:
    id: str
    option: int
    slip: Slip
    result: Numbers
    sure: bool  # the likeliest slip for its option, and unlikely to be a coincidence


@dataclass(frozen=True)
class _Tried:
    slip: Slip
    result: Numbers
    run: Callable[[Values], Numbers]


def _tried(working: Working, reach: Reach) -> Iterator[_Tried]:
    """Each slip that compiles and gives a wrong answer."""
    asked, calculation = [step.name for step in reach.answer.steps], working.calculation
    for slip in slips_in(working, asked)[: WORK // (calculation.cost + 1)]:
        resolver = copy(working.resolver)
        resolver.findings, resolver.sources = [], {}
        with suppress(QuestionError, *FAILURES):
            changes = read_replacements(dict(slip.changes), (), calculation, resolver)
            if resolver.findings:
                continue
            result = (run := calculation.rerun(changes, asked))(working.values)
            wrong = not all(map(reach.answer.accepts, result, reach.exact))
            if wrong and all(map(math.isfinite, result)):
                yield _Tried(slip, result, run)


def _window(option: Numbers, reach: Reach) -> float:
    """Half of its last digit; or as rough as the key is, since one hand rounded them all."""
    places = (int(Decimal(number_text(value)).as_tuple().exponent) for value in option)
    halves = (10.0**place / 2 / abs(x or 1) for place, x in zip(places, option, strict=True))
    return min(max(*halves, CLOSEST, 2 * reach.gap), WIDEST) * 1.001


def _chance(option: Numbers, window: float, rivals: list[_Tried], whole: bool) -> float:
    """That one of so many slips lands this near to a number that was simply made up."""
    ratios = {round(rival.result[0] / option[0], 4) for rival in rivals if option[0]}
    near = sum(1 / NEIGHBOURHOOD <= ratio <= NEIGHBOURHOOD for ratio in ratios)
    window = max(window, 0.5 / abs(option[0] or 1)) if whole else window
    return max(near, 1) * (window / math.log(NEIGHBOURHOOD)) ** len(option)


def _other_values(working: Working) -> Values:
    """Under which two slips that agree only on the original numbers part company."""
    inputs = [
        value * (1.07 + 0.03 * place) if isinstance(value, float) else value
        for place, value in enumerate(working.inputs)
    ]
    with suppress(QuestionError):
        return working.calculation.calculate(inputs)
    return working.values


def matches_for(working: Working, reach: Reach) -> list[Match]:
    tried, others, matches = list(_tried(working, reach)), _other_values(working), []
    whole = any(step.integer for step in reach.answer.steps)
    for place, option in enumerate(reach.options, 1):
        if option is None or place in reach.right:
            continue
        window, distinct = _window(option, reach), dict[str, _Tried]()
        for each in tried:
            if max(map(distance, each.result, option)) <= window:
                with suppress(*FAILURES):
                    distinct.setdefault(" ".join(f"{x:.6g}" for x in each.run(others)), each)
        likeliest = [each for each in distinct.values() if each.slip.rank <= FARTHEST]
        for order, each in enumerate(likeliest[:PER_OPTION]):
            rivals = [rival for rival in tried if rival.slip.rank <= max(each.slip.rank, 0)]
            sure = not order and _chance(option, window, rivals, whole) <= RISK
            name = f"{each.slip.rule}-{place}" + "b" * order
            matches.append(Match(name, place, each.slip, each.result, sure))
    return matches
