"""The worked solution for the key in force, for pages and the API alike."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from django.utils.html import escape
from django.utils.translation import gettext as _

from mabhas.core.wording import language
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.workings import RuledVariant
from questions.bank.images import image_urls
from solver.model.causes import is_compound
from solver.solutions.display import option_html
from solver.solutions.notes import option_note
from solver.solutions.steps import Solution, solve
from solver.text.markup import to_inline_html
from solver.variants.draws import Variant


@dataclass(frozen=True)
class RuledSolution:
    variant: Variant  # whose steps these are
    solution: Solution
    also: list[Solution]  # of the other accepted readings
    rulings: Sequence[KeyRuling]
    caveat: str = ""  # why the steps do not end in a right option


def notes_under(variant: Variant, notes: Sequence[str], key: Collection[int]) -> list[str]:
    """Once a ruling has moved an option to the other side, the author's note on it misleads."""
    # So may one that is built on a mistake now accepted.
    widened = bool(set(key) - set(variant.key))
    return [
        ""
        if (place in key) != option.correct or (widened and is_compound(option.mistake or ""))
        else note
        for place, (option, note) in enumerate(zip(variant.options, notes, strict=True), 1)
    ]


def as_typed(variant: Variant) -> Variant:
    """A typed answer has no options to show or to speak of."""
    question = variant.question
    typed = replace(question, answer=replace(question.answer, ask="typed"))
    return replace(variant, question=typed, options=[])


def _solve(variant: Variant, typed: bool) -> Solution:
    return solve(as_typed(variant) if typed else variant, language(), image_urls(variant.question))


def _notes(ruled: RuledVariant) -> list[str]:
    drawn, images = ruled.drawn, image_urls(ruled.drawn.question)
    written = [to_inline_html(option_note(drawn, o, language()), images) for o in drawn.options]
    notes = notes_under(drawn, written, ruled.key)
    for place in set(ruled.key) ^ set(drawn.key):
        moved = _("Right by the ruling.") if place in ruled.key else _("The key before the ruling")
        notes[place - 1] = escape(moved)
    return notes


def _caveat(ruled: RuledVariant, typed: bool) -> str:
    if not ruled.ruled.readings:
        void = _("The question is void, so no answer to it is right or wrong.")
        return f"{void} {_author_steps()}" if ruled.drawn.question.is_worked else void
    if not (typed or ruled.key):
        return _("None of these options fits the ruling, so the question is void on these numbers.")
    return "" if ruled.follows else _author_steps()


def _author_steps() -> str:
    return _("The steps below are the author's, from before the ruling.")


def _ruled_answer(ruled: RuledVariant, typed: bool) -> str:
    question, images = ruled.drawn.question, image_urls(ruled.drawn.question)
    if typed:
        right = [f"<bdi dir='ltr'>{escape(w.result.text)}</bdi>" for w in ruled.ways if w.result]
    else:
        right = [option_html(question, o, language(), images) for o in ruled.options if o.correct]
    if not right:
        return ""
    return escape(_("By the ruling, the answer is: %(answer)s")) % {"answer": " / ".join(right)}


def solution_under(
    ruled: RuledVariant,
    answer: int | None = None,
    *,
    typed: bool = False,
    first: Variant | None = None,
) -> RuledSolution:
    """`first` is the working to lead with, where `answer` does not say."""
    shown = first or ruled.shown(answer)
    solution, rulings = _solve(shown, typed), ruled.ruled.rulings
    if ruled.ruled.is_original:
        return RuledSolution(shown, solution, [], rulings)
    if not typed:
        solution = replace(solution, option_notes_html=_notes(ruled))
    if not ruled.workings():
        solution = replace(solution, conclusion_html=_ruled_answer(ruled, typed))
    others = [each for each in ruled.workings() if each.question is not shown.question]
    also = [_solve(each, typed) for each in others if each.question.is_worked]
    return RuledSolution(shown, solution, also, rulings, _caveat(ruled, typed))
