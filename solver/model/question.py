"""A loaded question."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

from solver.errors import Origin, unknown
from solver.figures import Figure
from solver.formulas.program import Values
from solver.formulas.resolver import Resolver
from solver.formulas.runtime import FAILURES
from solver.formulas.tree import Node
from solver.library.catalogue import Library
from solver.model import causes
from solver.model.answers import Answer, AnswerStep, Numbers
from solver.model.bounds import Bounds, Limits, within
from solver.model.calculation import Calculation
from solver.model.figure_binder import BoundFigure, FigureBinder
from solver.model.keys import KeyRule, Places, Printed
from solver.model.params import Input, Stored
from solver.model.templates import Template
from solver.text.languages import Text


class MistakeKind(StrEnum):
    """Where a mistake replaces several steps in several ways, the first listed here names it."""

    LIMIT = "limit"
    OMISSION = "omission"
    VALUE = "value"
    QUANTITY = "quantity"
    FORMULA = "formula"


@dataclass(frozen=True)
class Mistake:
    id: str
    explanation: Template
    replacements: Mapping[str, Node]
    kind: MistakeKind | None = None  # if its author names one

    @property
    def why(self) -> Text:
        return self.explanation.source


@dataclass(frozen=True)
class Example:
    given: Mapping[str, Input]
    expected: Mapping[str, Stored]  # in each step's unit
    tolerance: float
    wrong_options: Sequence[Numbers] = ()  # printed beside the expected answer


@dataclass(frozen=True, eq=False, repr=False)
class Question:
    id: str
    title: Text
    clauses: list[str]
    provenance: str
    tags: list[str]
    compared: list[str]  # what its method was compared with
    exams: list[str]
    data: dict[str, Any]
    pinned: dict[str, Any]
    # The compiled parts, for the solver's own modules.
    calculation: Calculation
    answer: Answer
    stem: Template
    explanation: Template
    approach: Template
    trap: Template
    meanings: Mapping[str, Text]  # of the parameters
    notes: Mapping[str, Template]
    mistakes: list[Mistake]
    examples: list[Example]
    printed: Printed | None
    verdicts: list[Template]  # one of which follows the answer's number
    key_rule: KeyRule | None  # picks the key among fixed options, or else the verdict
    balance: bool
    bounds: Bounds | None
    figure: Figure | None
    binder: FigureBinder
    solution_figures: list[BoundFigure]
    resolver: Resolver
    origin: Origin

    def __repr__(self) -> str:
        return f"<Question {self.id}>"

    @property
    def kind(self) -> str:
        """Only a computed question has another answer for each candidate."""
        if self.printed is None or self.key_rule:
            return "computed"
        return "printed" if self.answer.steps else "conceptual"

    @property
    def ask(self) -> str:
        return self.answer.ask

    @property
    def answer_steps(self) -> tuple[AnswerStep, ...]:
        return self.answer.steps

    @property
    def typable(self) -> bool:
        """Whether numbers alone answer it, so that it can be asked without options."""
        return self.printed is None and self.key_rule is None

    @property
    def is_worked(self) -> bool:
        """Whether the steps decide the answer."""
        return bool(self.answer.steps or self.key_rule)

    @property
    def deciding_names(self) -> set[str]:
        """The steps and parameters that the answer is read from."""
        names = {step.name for step in self.answer.steps}
        return names | self.key_rule.names() if self.key_rule else names

    @property
    def step_names(self) -> list[str]:
        return list(self.calculation.steps)

    @property
    def provisions(self) -> list[str]:
        used = self.pinned["provisions"]
        return sorted(f"{code}:{name}" for code, names in used.items() for name in names)

    @property
    def library(self) -> Library:
        return self.resolver.pins.library

    def rerun(self, replacements: Mapping[str, Node]) -> Callable[[Values], Numbers]:
        return self.calculation.rerun(replacements, [step.name for step in self.answer.steps])

    @cached_property
    def exact(self) -> Callable[[Values], Numbers]:
        return self.rerun({})

    @cached_property
    def mistaken(self) -> list[tuple[str, Callable[[Values], Numbers]]]:
        """Each mistake's id, and the function that gives the answer it leads to."""
        return [(mistake.id, self.rerun(mistake.replacements)) for mistake in self.mistakes]

    def rekey(self, replacements: Mapping[str, Node]) -> Callable[[Values], Places]:
        """As `rerun`, for the places that `key_rule` picks; without one, for the fixed key."""
        if (rule := self.key_rule) is None:
            return lambda _: self.printed.key if self.printed else ()
        run = self.calculation.rerun(replacements, (), rule.formulas)
        return lambda values: rule.decide(run(values))

    @cached_property
    def keyed(self) -> Callable[[Values], Places]:
        return self.rekey({})

    @cached_property
    def miskeyed(self) -> list[tuple[str, Callable[[Values], Places]]]:
        """Each mistake's id, and the function that gives the option or verdict it leads to."""
        mistakes = self.mistakes if self.key_rule else ()
        return [(mistake.id, self.rekey(mistake.replacements)) for mistake in mistakes]

    def limits(self, values: Values, exact: Numbers) -> Limits:
        """This variant's bounds. None if the answer itself breaks them, which `check` reports."""
        with suppress(*FAILURES):
            if self.bounds and within(exact, found := self.bounds.at(values)):
                return found
        return ()

    def mistakes_in(self, cause: str) -> list[tuple[Mistake, bool]]:
        """Each mistake in a cause, and whether it is reversed. Raises QuestionError."""
        known = {mistake.id: mistake for mistake in self.mistakes}
        parts = causes.parts_of(cause)
        if not all(name in known for name, _ in parts):
            raise unknown("mistake", "اشتباه", cause, known, ("mistakes",))
        return [(known[name], back) for name, back in parts]

    def explain(self, cause: str, values: Values, lang: str) -> str:
        """Markdown; "" for a cause that this question does not know."""
        if not {name for name, _ in causes.parts_of(cause)} <= {m.id for m in self.mistakes}:
            return ""
        parts = self.mistakes_in(cause)
        return causes.worded([(m.explanation.text(values, lang), back) for m, back in parts], lang)

    def replacements_of(self, cause: str) -> dict[str, Node]:
        """Those of the mistakes in it that are not reversed."""
        made = [mistake.replacements for mistake, back in self.mistakes_in(cause) if not back]
        return causes.together(*[*made, {}, {}][:2])

    @cached_property
    def _results(self) -> dict[str, Callable[[Values], Numbers]]:
        return dict(self.mistaken)

    def result_of(self, cause: str) -> Callable[[Values], Numbers]:
        """The function that gives the answer to which a cause leads."""
        if cause not in self._results:
            run = self.rerun(self.replacements_of(cause))
            for mistake, back in self.mistakes_in(cause):
                if back:
                    run = causes.divided(run, self.result_of(mistake.id), self.exact)
            self._results[cause] = run
        return self._results[cause]
