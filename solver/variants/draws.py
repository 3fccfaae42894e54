"""Draws the numbers and options of a question."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Any

from solver import limits
from solver.errors import QuestionError, at, refusal, unknown
from solver.figures import FigureError
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES
from solver.library.pins import Pins
from solver.model.answers import Numbers
from solver.model.figure_binder import figure_refusal
from solver.model.params import Input, Range, stored
from solver.model.question import Question
from solver.variants.fixed_options import printed_options
from solver.variants.keys import sole_key
from solver.variants.options import Option, option_maker
from solver.variants.randomness import Stream, stream
from solver.variants.row_options import row_options
from solver.variants.verdict_options import verdict_options

__all__ = ["Option", "Variant", "draw", "draws"]

_QUICK_TRIES = 2000
_TRIES_WHEN_SET = 50


@dataclass(slots=True)
class Variant:
    question: Question
    seed: int
    inputs: Sequence[Input]
    values: Values
    options: Sequence[Option]

    @property
    def params(self) -> dict[str, Any]:
        """Each in its declared unit, or the name of its word or row. A column is a list."""
        pairs = zip(self.question.calculation.params, self.inputs, strict=True)
        return {name: stored(value) for name, value in pairs}

    @property
    def steps(self) -> dict[str, Any]:
        """Each in its declared unit, to twelve digits, in the forms of `params`.

        A condition is 1 or 0.
        """
        calculation = self.question.calculation
        return {
            name: step.report(self.values[calculation.slots[name]])
            for name, step in calculation.steps.items()
        }

    @property
    def exact(self) -> Numbers:
        return self.question.exact(self.values)

    @property
    def key(self) -> tuple[int, ...]:
        return tuple(place for place, option in enumerate(self.options, 1) if option.correct)

    def to_data(self) -> dict[str, Any]:
        options = [
            {**option._asdict(), "values": None if option.values is None else list(option.values)}
            for option in self.options
        ]
        for option in options if not self.question.verdicts else ():
            del option["verdict"]
        return {"seed": self.seed, "params": self.params, "options": options}

    @classmethod
    def from_data(cls, question: Question, data: Mapping[str, Any]) -> "Variant":
        """Keeps the stored parameters and options as they are, and works the steps out again."""
        inputs = restore_inputs(question, data["params"])
        options = [
            Option(
                item["text"],
                None if item.get("values") is None else tuple(item["values"]),
                item["correct"],
                item.get("mistake"),
                item.get("source"),
                item.get("verdict"),
            )
            for item in data["options"]
        ]
        with question.origin.located():
            return cls(
                question, data["seed"], inputs, question.calculation.calculate(inputs), options
            )


def restore_inputs(question: Question, saved: Mapping[str, object]) -> list[Input]:
    inputs: list[Input] = []
    for name, param in question.calculation.params.items():
        with question.origin.located(), at(("params", name)):
            if name in saved:
                inputs.append(param.restore(saved[name], question.library))
            elif len(param.values) == 1:
                inputs.append(param.values[0])
            else:
                raise refusal(
                    f"The stored variant has no value for '{name}'. Give it a single value.",
                    f"نمونهٔ ذخیره‌شده برای '{name}' مقداری ندارد. تنها یک مقدار به آن بدهید.",
                )
    lists = question.calculation.lists
    return lists.completed(inputs) if lists else inputs


class Drawer:
    """Finds inputs that meet the requirements. With any `fixed`, those are only preferred."""

    def __init__(self, question: Question, fixed: Mapping[str, Input]) -> None:
        self.question = question
        self.calculation = calculation = question.calculation
        self.lifted = bool(fixed)
        self.balance = question.balance and not fixed
        self.lists = calculation.lists
        fixed = self.lists.implied(fixed) if self.lists else fixed
        self.pools: list[Sequence[Input] | Range] = [
            [fixed[name]] if name in fixed else pool for name, pool in calculation.pools.items()
        ]
        self.sized = [(pool, len(pool)) for pool in self.pools]
        self.combinations = prod(size for _, size in self.sized)
        self.figure = None if fixed else question.figure
        affordable = min(limits.DRAW_TRIES, limits.DRAW_WORK // (calculation.cost + 1))
        small = self.combinations <= limits.CHECK_COMBINATIONS
        tries = _TRIES_WHEN_SET if fixed else _QUICK_TRIES if small else affordable
        self.tries = min(tries, affordable, 20 * self.combinations)

    def pick(self, random: Stream) -> list[Input]:
        drawn: list[Input] = [pool[next(random) % size] for pool, size in self.sized]
        return self.lists.completed(drawn) if self.lists else drawn

    def everything(self) -> Iterator[Sequence[Input]]:
        drawn = product(*([pool[index] for index in range(size)] for pool, size in self.sized))
        return self.lists.each_once(drawn) if self.lists else drawn

    def completed(self, drawn: Sequence[Input]) -> Sequence[Input]:
        """For inputs taken straight from the pools."""
        return self.lists.completed(drawn) if self.lists else drawn

    def _candidates(self, random: Stream) -> Iterator[tuple[Sequence[Input], bool]]:
        for _ in range(self.tries):
            yield self.pick(random), True
        if self.lifted:
            for _ in range(self.tries):
                yield self.pick(random), False
        elif self.combinations <= limits.CHECK_COMBINATIONS:
            # Few variants are allowed, so try them all rather than trust to luck.
            for inputs in sorted(self.everything(), key=lambda _: next(random)):
                yield inputs, True

    def find(self, random: Stream) -> tuple[Sequence[Input], Values]:
        """A draw that cannot be calculated, keyed or drawn is passed over; `check` reports those.

        Under `balance`, one draw is kept for each key that turns up, and the lot picks among them.
        """
        question, run = self.question, self.calculation.run
        faults: list[QuestionError] = []
        found: dict[int, tuple[Sequence[Input], Values]] = {}
        keys = question.key_rule.count if question.key_rule and self.balance else 1
        spare = limits.BALANCE_DRAWS
        for inputs, strict in self._candidates(random):
            try:
                if (values := run(inputs, strict)) is not None:
                    place = sole_key(question, inputs, values) if question.key_rule else 0
                    if self.figure and place not in found:
                        self.figure.validate(values)
                    if keys == 1:
                        return inputs, values
                    found.setdefault(place, (inputs, values))
                    spare -= 1
            except FigureError as error:
                faults.append(
                    figure_refusal(error, "math-error", self.calculation.describe(inputs))
                )
            except FAILURES as error:
                faults.append(self.calculation.failure(error, inputs))
            except QuestionError as error:
                faults.append(error)
            if len(faults) > self.calculation.patience or len(found) == keys or not spare:
                break
        if found:
            return found[sorted(found)[next(random) % len(found)]]
        raise question.origin.error(faults[-1] if faults else unsatisfiable())


def unsatisfiable() -> QuestionError:
    return refusal(
        "No variant was found that meets every requirement. Loosen `require`, or widen the ranges.",
        "هیچ نمونه‌ای همهٔ شرط‌ها را برآورده نکرد. require را آسان‌تر یا بازه‌ها را بازتر کنید.",
        ("require",),
        code="unsatisfiable",
        in_form=(
            "No variant was found that meets every condition. Loosen them, or widen the "
            "parameters' ranges.",
            "هیچ نمونه‌ای همهٔ شرط‌ها را برآورده نکرد. شرط‌ها را آسان‌تر یا بازهٔ "
            "پارامترها را بازتر کنید.",
        ),
    )


def _read_overrides(question: Question, overrides: Mapping[str, object]) -> dict[str, Input]:
    params, pins = question.calculation.params, Pins(question.library)
    with question.origin.located():
        for name in overrides:
            if name not in params:
                raise unknown("parameter", "پارامتر", name, params, ("params",))
        fixed = {}
        for name, given in overrides.items():
            with at(("params", name)):
                fixed[name] = params[name].read(given, pins)
    return fixed


def options_of(question: Question, values: Values, random: Stream) -> list[Option]:
    if question.printed:
        return printed_options(question, question.printed, values, random)
    if ladder := question.answer.ladder:
        return row_options(question, ladder, values, random)
    if question.verdicts:
        return verdict_options(question, values, random)
    return option_maker(question).make(question.exact(values), values, random)


def draws(
    question: Question, seeds: Iterable[int], overrides: Mapping[str, object] | None = None
) -> Iterator[Variant]:
    """One variant for each seed; quicker than calling `draw` for each."""
    drawer = Drawer(question, _read_overrides(question, overrides) if overrides else {})
    for seed in seeds:
        random = stream(f"{question.id}:{seed}")
        inputs, values = drawer.find(random)
        yield Variant(question, seed, inputs, values, options_of(question, values, random))


def draw(question: Question, seed: int, overrides: Mapping[str, object] | None = None) -> Variant:
    """`overrides` fixes parameters, as in {"h": "110 cm"}, and lifts ranges and requirements."""
    return next(draws(question, [seed], overrides))
