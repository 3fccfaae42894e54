"""Reads `answer.bounds`."""

from solver.documents import fields
from solver.errors import Place, at, refusal, unknown
from solver.formulas.resolver import Resolver
from solver.formulas.tree import Node
from solver.model.answers import Answer
from solver.model.bounds import Bounds
from solver.model.calculation import Calculation
from solver.model.steps import Step

_PATH = ("answer", "bounds")


def _pair(
    source: object, path: Place, step: Step, resolver: Resolver
) -> tuple[Node | None, Node | None, float]:
    if source is not None and not (isinstance(source, list) and len(source) == 2):
        raise fields.wrong_type(
            "the least and the most, as in [0, V] or [0, null]",
            "کمترین و بیشترین مقدار، مانند [0, V] یا [0, null]",
            source,
            path,
            in_form=(
                "Type a formula in “Lowest possible”, in “Highest possible”, or in both.",
                "در «کران پایینِ» یا «کران بالای» پاسخ، یا در هر دو، فرمولی بنویسید.",
            ),
        )
    ends: list[Node | None] = [None, None]
    for index, formula in enumerate(source or ()):
        if formula not in (None, ""):
            with at(place := (*path, index)):
                ends[index] = node = resolver.formula(formula, place)
                subject = f"A bound of '{step.name}'", f"کرانِ '{step.name}'"
                resolver.expect(node, step.unit, *subject)
    return ends[0], ends[1], step.unit.factor


def read_bounds(
    source: object, answer: Answer, calculation: Calculation, resolver: Resolver
) -> Bounds | None:
    if source is None:
        return None
    steps = {step.name: calculation.steps[step.name] for step in answer.steps}
    if isinstance(source, dict):
        for name in source:
            if name not in steps:
                raise unknown("answer step", "گام پاسخ", name, steps, (*_PATH, name))
        pairs = [_pair(source.get(n), (*_PATH, n), step, resolver) for n, step in steps.items()]
        return Bounds(calculation, pairs)
    first, *others = steps.values()
    if others:
        raise refusal(
            f"With several answer steps, name each: bounds: {{{first.name}: [0, null]}}",
            f"با چند گام پاسخ، نام هر گام را بنویسید: bounds: {{{first.name}: [0, null]}}",
            _PATH,
            in_form=(
                "Several steps are asked for. Type the bounds again, under the name of each.",
                "چند گام خواسته شده است. کران‌ها را دوباره، زیر نام هر گام، بنویسید.",
            ),
        )
    return Bounds(calculation, [_pair(source, _PATH, first, resolver)])
