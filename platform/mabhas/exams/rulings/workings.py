"""A variant under the key in force: which options are right, and the working that leads there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from mabhas.exams.rulings.readings import Reading, cause_in, reached, run, worked_in
from mabhas.exams.rulings.record import Key
from questions.bank.calculations import mistake_sets
from solver.errors import QuestionError
from solver.formulas.runtime import FAILURES
from solver.loading.reworkings import reworked
from solver.model.causes import parts_of
from solver.model.question import Question
from solver.solutions.readings import Reach
from solver.variants.draws import Option, Variant


@dataclass(frozen=True)
class Way:
    """One accepted reading, on these numbers."""

    places: Sequence[int]  # of the options that it makes right
    question: Question  # in which it is worked
    result: Reach | None = None
    working: Variant | None = None  # None where it cannot be shown as steps
    is_original: bool = False


def _as_steps(question: Question, reading: Reading) -> Question | None:
    if not (cause := cause_in(reading)):
        return reworked(question, reading["set"]) if "set" in reading else question
    written: Question | None = question
    for name, is_reversed in parts_of(cause):
        if written is None or is_reversed:
            return None
        written = reworked(written, mistake_sets(question)[name])
    return written


def _on_numbers_of(question: Question | None, seen: Variant) -> Variant | None:
    if question is None:
        return None
    try:
        return Variant.from_data(question, {**seen.to_data(), "options": []})
    except QuestionError:
        return None


def _gives(working: Variant, result: Reach) -> bool:
    """What is shown must be what is marked."""
    question = working.question
    try:
        keyed = question.keyed(working.values) if question.key_rule else ()
        pairs = zip(working.exact, result.values, strict=True)
        return keyed == result.keyed and all(isclose(a, b, rel_tol=1e-6) for a, b in pairs)
    except FAILURES:
        return False


@dataclass(frozen=True)
class RuledVariant:
    drawn: Variant
    ruled: Key

    def _way(self, reading: Reading) -> Way:
        seen, versions = self.drawn, self.ruled.versions
        places, question = (
            reached(reading, seen, versions),
            worked_in(reading, seen.question, versions),
        )
        if reading["kind"] == "key":
            return Way(places, question, working=seen, is_original=True)
        result = None if reading["kind"] == "option" else run(question, reading, seen)
        working = _on_numbers_of(_as_steps(question, reading), seen) if result else None
        sound = working and result and _gives(working, result)
        return Way(places, question, result, working if sound else None)

    @cached_property
    def ways(self) -> list[Way]:
        return [self._way(reading) for reading in self.ruled.readings]

    @cached_property
    def key(self) -> list[int]:
        return sorted({place for way in self.ways for place in way.places})

    @cached_property
    def options(self) -> list[Option]:
        return [
            option._replace(correct=True, mistake=None)
            if place in self.key
            else option._replace(correct=False)
            for place, option in enumerate(self.drawn.options, 1)
        ]

    def workings(self, answer: int | None = None) -> list[Variant]:
        """Of the accepted readings, first the one that this answer follows."""
        if self.ruled.is_original:
            return [self.drawn]
        ways = sorted(self.ways, key=lambda way: (answer not in way.places, not way.places))
        return [replace(way.working, options=self.options) for way in ways if way.working]

    def shown(self, answer: int | None = None) -> Variant:
        """The first working; failing any, the author's steps without the author's arguments."""
        if workings := self.workings(answer):
            return workings[0]
        bare = _on_numbers_of(reworked(self.drawn.question, {}), self.drawn) or self.drawn
        return replace(bare, options=self.options)

    @property
    def follows(self) -> bool:
        """Whether the steps shown lead to the key in force."""
        return not self.drawn.question.is_worked or any(way.working for way in self.ways)
