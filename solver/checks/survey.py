"""Runs every variant, or the corners and a sample: math-error and unsatisfiable."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from math import prod

from solver import limits
from solver.checks.poles import near_poles
from solver.errors import Finding, Place, QuestionError
from solver.figures import FigureError
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES, reason_for
from solver.model.calculation import math_error
from solver.model.figure_binder import figure_refusal
from solver.model.params import Input, Range
from solver.model.question import Question
from solver.text.languages import both
from solver.variants.draws import Drawer, unsatisfiable
from solver.variants.randomness import Stream, stream

Case = tuple[Sequence[Input], Values]

_FIGURE_SAMPLE = 100  # `draw` passes over any other variant whose figure fails.


@dataclass
class Survey:
    coverage: str = "all"
    checked: int = 0
    distinct: int = 0
    variants: list[Case] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def sample(self, size: int) -> list[Case]:
        if len(self.variants) <= size:
            return self.variants
        random = stream("sample")
        return [self.variants[next(random) % len(self.variants)] for _ in range(size)]


def _corners(drawer: Drawer, most: int, random: Stream) -> Iterator[Sequence[Input]]:
    """The ends of each range, with every word or row."""
    ends: list[Sequence[Input]] = []
    for pool, size in drawer.sized:
        if isinstance(pool, Range | range):
            ends.append([pool[0], pool[size - 1]])
        elif numbers := [value for value in pool if isinstance(value, float)]:
            ends.append(sorted({min(numbers), max(numbers)}))
        else:
            ends.append(pool)
    if prod(map(len, ends)) <= most:
        return product(*ends)
    return ([pool[next(random) % len(pool)] for pool in ends] for _ in range(most))


def _sweeps(drawer: Drawer, most: int, random: Stream) -> Iterator[Sequence[Input]]:
    """Each listed value at least once, since a single one may be the zero that divides."""
    longest = max(size for _, size in drawer.sized)
    for index in range(min(longest, most)):
        yield [pool[index if index < size else next(random) % size] for pool, size in drawer.sized]


class _Surveyor:
    def __init__(self, question: Question) -> None:
        self.question = question
        self.survey = Survey()
        self.faults: dict[Place, Finding] = {}
        self.failures = 0

    def note(self, error: QuestionError) -> None:
        for finding in error.findings:
            self.faults.setdefault(finding.path, finding)

    def visit(self, cases: Iterable[Sequence[Input]]) -> int:
        """Returns how many of the cases are variants."""
        calculation, survey = self.question.calculation, self.survey
        run, before = calculation.run, len(survey.variants)
        for inputs in cases:
            survey.checked += 1
            try:
                if (values := run(inputs, True)) is not None:
                    survey.variants.append((inputs, values))
            except FAILURES as error:
                self.failures += 1
                if self.failures <= calculation.patience:
                    self.note(calculation.failure(error, inputs))
                elif calculation.iterates:  # Each failure may cost the full count of iterations.
                    survey.coverage = "sample"
                    break
        return len(survey.variants) - before

    def cover(self) -> None:
        survey, drawer = self.survey, Drawer(self.question, {})
        affordable = max(limits.CHECK_WORK // (self.question.calculation.cost + 1), 30)
        if drawer.combinations <= min(limits.CHECK_COMBINATIONS, affordable):
            survey.distinct = self.visit(drawer.everything())
            return
        survey.coverage = "sample"
        random = stream(f"{self.question.id}:check")
        size = min(limits.CHECK_SAMPLE, affordable // 3)
        for cases in (_corners, _sweeps):
            self.visit(
                map(drawer.completed, cases(drawer, min(limits.CHECK_CORNERS, size), random))
            )
        found = self.visit(drawer.pick(random) for _ in range(size))
        survey.distinct = drawer.combinations * found // size
        if not self.faults:
            self.visit(list(near_poles(self.question.calculation, survey.variants)))
        if found < 3 and not self.faults:
            # Variants this rare are of use only if `draw` finds them reliably.
            survey.variants.clear()
            with suppress(QuestionError):
                survey.variants += [drawer.find(random) for _ in range(10)]
                survey.distinct = max(survey.distinct, 1)

    def check_sizes(self) -> None:
        answer = self.question.answer
        for place, step in enumerate(answer.steps):
            for inputs, values in self.survey.variants if step.sizes else ():
                if step.settle(self.question.exact(values)[place], answer.pick) is None:
                    reason = both(
                        "falls outside the standard sizes", "بیرون از اندازه‌های استاندارد می‌افتد"
                    )
                    variant = self.question.calculation.describe(inputs)
                    name = f"'{step.name}'"
                    self.note(math_error(name, name, reason, variant, ("answer", "sizes")))
                    break

    def check_mistakes(self) -> None:
        calculation, mistakes = self.question.calculation, self.question.mistaken
        affordable = limits.CHECK_WORK // 4 // (calculation.cost + 1) // (len(mistakes) or 1)
        cases = self.survey.sample(max(affordable, 30))
        for index, (name, mistaken) in enumerate(mistakes):
            for inputs, values in cases:
                try:
                    if not abs(sum(mistaken(values))) <= limits.MAGNITUDE:
                        raise OverflowError
                except FAILURES as error:
                    subject = f"Mistake '{name}'", f"اشتباه '{name}'"
                    place = ("mistakes", index)
                    self.note(
                        math_error(*subject, reason_for(error), calculation.describe(inputs), place)
                    )
                    break

    def check_figure(self) -> None:
        if figure := self.question.figure:
            variants = self.survey.variants
            for inputs, values in [
                *variants[:1],
                *variants[-1:],
                *self.survey.sample(_FIGURE_SAMPLE),
            ]:
                try:
                    figure.validate(values)
                except FigureError as error:
                    variant = self.question.calculation.describe(inputs)
                    self.note(figure_refusal(error, "math-error", variant))


def _with_cure(fault: Finding) -> Finding:
    return replace(
        fault,
        message=f"{fault.message} Narrow the ranges, or add a `require`.",
        message_fa=f"{fault.message_fa} بازه‌ها را محدود کنید یا شرطی به require بیفزایید.",
        in_form=(
            f"{fault.advice('en')} Or narrow the ranges, or add a condition under "
            "“Conditions and curves”.",
            f"{fault.advice('fa')} یا بازه‌ها را محدود کنید، یا در «شرط‌ها و منحنی‌ها» شرطی بیفزایید.",
        ),
        elsewhere=(
            f"{fault.advice('en')} Or narrow the ranges, or add a condition.",
            f"{fault.advice('fa')} یا بازه‌ها را محدود کنید، یا شرطی بیفزایید.",
        ),
    )


def survey_values(question: Question) -> Survey:
    surveyor = _Surveyor(question)
    surveyor.cover()
    surveyor.check_sizes()
    surveyor.check_mistakes()
    surveyor.check_figure()
    survey = surveyor.survey
    survey.findings = [_with_cure(fault) for fault in surveyor.faults.values()]
    if not survey.variants and not survey.findings:
        survey.findings = unsatisfiable().findings
    return survey
