"""Hints, one at a time: approach and clause, formula, then steps. Never the final value."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict
from mabhas.practice.exercises.answers import require_open, taking_turn
from mabhas.practice.exercises.variants import ruled_variant
from mabhas.practice.models import Exercise
from questions.bank.images import image_urls
from questions.index.codes import find_clauses
from questions.models import Clause
from solver.formulas.tree import TRUTH
from solver.model.answers import distance
from solver.model.params import Param
from solver.model.steps import Step
from solver.solutions.steps import solve
from solver.solutions.working import Working
from solver.text.display import denoise, rounded
from solver.text.languages import LANGUAGES, localize
from solver.text.markup import to_html
from solver.text.numbers import numbers_in
from solver.units import Dimension, Unit
from solver.variants.draws import Variant

MOST_STEPS = 3
# A step this near to the answer would pick the option for the learner.
TELLING = 0.05

Kind = Literal["clause", "formula", "step"]


class Rung(NamedTuple):
    kind: Kind
    names: list[str]  # of clauses or steps


@dataclass(frozen=True)
class Hint:
    kind: Kind
    clauses: list[Clause] = field(default_factory=list)
    tex: list[str] = field(default_factory=list)
    text_html: str = ""


def ladder(variant: Variant) -> list[Rung]:
    question = variant.question
    steps = question.calculation.steps
    # A formula with no names in it is the answer itself, lightly disguised.
    formulas = [step.name for step in question.answer_steps if steps[step.name].node.names()]
    rungs = [Rung("clause", question.clauses), Rung("formula", formulas)]
    rungs += [Rung("step", [name]) for name in _steps_on_the_way(variant)][:MOST_STEPS]
    approach = _approach(variant, "fa")
    return [rung for rung in rungs if rung.names or (rung.kind == "clause" and approach)]


def _approach(variant: Variant, lang: str) -> str:
    """Not if it shows a value that the candidate has to find."""
    question, calculation = variant.question, variant.question.calculation
    if question.approach.names() & (calculation.steps.keys() - calculation.shown):
        return ""
    return to_html(question.approach.text(variant.values, lang), image_urls(question))


class _Known:
    """What the candidate has been given already, by the question or by an earlier hint."""

    def __init__(self, variant: Variant) -> None:
        self.values, self.calculation = variant.values, variant.question.calculation
        self.stem = " ".join(variant.question.stem.text(self.values, lang) for lang in LANGUAGES)
        self.numbers = numbers_in(self.stem)
        given: list[Param | Step] = [*self.calculation.params.values()]
        given += [self.calculation.steps[name] for name in self.calculation.shown]
        self.amounts = {
            amount
            for each in given
            if each.name not in self.calculation.owners
            for amount in self._amounts(each.name, each.unit)
        }

    def _amounts(self, name: str, unit: Unit) -> set[tuple[Dimension, float]]:
        value = self.values[self.calculation.slots[name]]
        cells = value if isinstance(value, list | tuple) else [value]
        return {(unit.dimension, denoise(abs(cell))) for cell in cells}

    def is_news(self, step: Step) -> bool:
        """If it is, it is known from now on."""
        if step.choices:
            row = self.values[self.calculation.slots[step.name]]
            named = any(localize(row.label, lang) in self.stem for lang in LANGUAGES)
            return step.node.op != "named" and not named
        amounts = self._amounts(step.name, step.unit)
        literal = step.node.op == "number" and step.node.value in self.numbers
        news = not literal and any(
            amount not in self.amounts and rounded(amount[1] / step.unit.factor) not in self.numbers
            for amount in amounts
        )
        self.amounts |= amounts
        return news


def _steps_on_the_way(variant: Variant) -> Iterator[str]:
    """Steps that the answer rests on, and whose values are new but do not give it away."""
    question, compiled = variant.question, variant.question.calculation
    finals = {step.name for step in question.answer_steps}
    needed = question.deciding_names
    for name in reversed(compiled.steps):
        if name in needed:
            needed |= compiled.steps[name].node.names()
    # Compared both as displayed and in base units, which catches the answer in another unit.
    shown = [*variant.exact, *question.answer.settled(variant.exact)]
    base = [variant.values[compiled.slots[name]] for name in finals]
    if question.answer.ladder:  # No number on the way to a row is that row.
        shown, base = [], []
    margin = max(TELLING, question.answer.tolerance)
    known = _Known(variant)
    for name, step in compiled.steps.items():
        given = name in compiled.shown or step.node.op in ("name", "property")
        if given or name in finals or name not in needed or step.node.kind == TRUTH:
            continue
        value = variant.values[compiled.slots[name]]
        if step.choices:  # Its properties are as good as given with it, and one may be the answer.
            cells = [value[key] for key in value.quantities]
        else:
            cells = value if step.over else [value]
        pairs = [(cell / step.unit.factor, final) for cell in cells for final in shown]
        pairs += [(cell, final) for cell in cells for final in base]
        telling = any(distance(abs(cell), abs(final)) <= margin for cell, final in pairs)
        if not telling and not (step.choices and question.answer.ladder) and known.is_news(step):
            yield name


def hints_of(exercise: Exercise, lang: str) -> tuple[list[Hint], Kind | None]:
    """The hints taken so far, and the kind of the next if there is one."""
    variant = ruled_variant(exercise).shown()
    rungs = ladder(variant)
    taken, left = rungs[: exercise.hints], rungs[exercise.hints :]
    needs_working = any(rung.kind == "step" for rung in taken)
    worked = {step.name: step for step in solve(variant, lang).steps} if needs_working else {}
    steps, printer = variant.question.calculation.steps, Working(variant, lang).symbolic
    hints = []
    for kind, names in taken:
        if kind == "clause":
            clauses = list(find_clauses(names).values())
            hints.append(Hint(kind, clauses=clauses, text_html=_approach(variant, lang)))
            continue
        # The whole rule, since the branch that applies may be the answer itself. Notes and
        # substitutions stay out: they may quote later values.
        formulas = [steps[name] for name in names if steps[name].node.names()]
        lines = [
            printer.tex(step.node)
            if step.choices or step.node.op == "solve"
            else printer.rule(step.symbol, step.node)
            for step in formulas
        ]
        lines += [worked[name].result_tex for name in names if kind == "step"]
        hints.append(Hint(kind, tex=lines))
    return hints, left[0].kind if left else None


def take_hint(exercise: Exercise, number: int) -> None:
    """Take hint `number`, counted from 1, so that a request sent twice takes one hint."""
    with taking_turn(exercise):
        if number <= exercise.hints:
            return
        require_open(exercise)
        if number > len(ladder(ruled_variant(exercise).shown())):
            raise Conflict(_("There are no more hints for this question."), "no-hint")
        if number > exercise.hints + 1:
            raise Conflict(_("Hints come one at a time."), "hint-order")
        exercise.hints = number
        exercise.save(update_fields=["hints"])
