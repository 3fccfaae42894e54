"""A solved variant, ready for `parts/marked_options.html` and `parts/solution.html`."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from mabhas.core.wording import language
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import key_of
from mabhas.exams.rulings.solutions import RuledSolution, notes_under, solution_under
from mabhas.exams.rulings.workings import RuledVariant
from questions.bank.compiled import drawn
from questions.bank.images import image_urls
from questions.index.codes import find_clauses
from questions.models import Clause
from questions.models import Variant as StoredVariant
from solver.solutions.display import render
from solver.solutions.steps import Solution, solve
from solver.solutions.worked_steps import SolutionStep
from solver.variants.draws import Variant


@dataclass(frozen=True)
class MarkedOption:
    html: str
    note_html: str
    right: bool
    chosen: bool
    right_number: bool = False  # though its verdict may not be
    void: bool = False


@dataclass(frozen=True)
class Worked:
    solution: Solution
    steps: list[tuple[SolutionStep, Clause | None]]
    clauses: list[Clause]
    options: list[MarkedOption]
    rulings: Sequence[KeyRuling] = ()
    caveat: str = ""
    also: Sequence["Worked"] = ()  # the other accepted workings


def _narrowest(clauses: Collection[Clause]) -> list[Clause]:
    """A chapter is no help beside one of its own clauses."""
    references = [clause.reference for clause in clauses]
    return [c for c in clauses if not any(r.startswith(f"{c.reference}-") for r in references)]


def work_out(
    variant: Variant,
    *,
    answer: int | None = None,
    key: Collection[int] | None = None,
    options_html: Sequence[str] | None = None,
    image_url: Callable[[str], str] | None = None,
) -> Worked:
    """`key` and `options_html` default to the variant's own; pass those of an official paper."""
    image_url = image_url or image_urls(variant.question)
    solution = solve(variant, language(), image_url)
    right = variant.key if key is None else key
    notes = notes_under(variant, solution.option_notes_html, right)
    texts = options_html or render(variant, language(), image_url).options_html
    return _worked(variant, solution, _marked(variant, texts, notes, right, answer))


def work_out_ruled(
    ruled: RuledSolution, options_html: Sequence[str], answer: int | None = None
) -> Worked:
    variant, solution = ruled.variant, ruled.solution
    options = _marked(variant, options_html, solution.option_notes_html, variant.key, answer)
    if options and not variant.key:  # Void, so that no choice is wrong.
        options = [replace(option, void=True) for option in options]
    also = [_worked(variant, each, []) for each in ruled.also]
    worked = _worked(variant, solution, options)
    return replace(worked, rulings=ruled.rulings, caveat=ruled.caveat, also=also)


def work_out_sat(
    variant: StoredVariant, paper_id: int, options_html: Sequence[str], answer: int | None = None
) -> Worked:
    ruled = RuledVariant(drawn(variant), key_of(variant.version, paper_id))
    return work_out_ruled(solution_under(ruled, answer), options_html, answer)


def _marked(
    variant: Variant,
    texts: Sequence[str],
    notes: Sequence[str],
    right: Collection[int],
    answer: int | None,
) -> list[MarkedOption]:
    numbers = [option.values for option in variant.options]
    keyed = [values for place, values in enumerate(numbers, 1) if values and place in right]
    return [
        MarkedOption(
            html,
            note,
            right=place in right,
            chosen=place == answer,
            right_number=bool(variant.question.verdicts) and numbers[place - 1] in keyed,
        )
        for place, (html, note) in enumerate(zip(texts, notes, strict=True), 1)
    ]


def _worked(variant: Variant, solution: Solution, options: list[MarkedOption]) -> Worked:
    steps = [step for step in solution.steps if step.shown]
    cited = [step.clause for step in steps if step.clause]
    clauses = find_clauses([*variant.question.clauses, *cited])
    return Worked(
        solution,
        steps=[(step, clauses.get(step.clause or "")) for step in steps],
        clauses=_narrowest(clauses.values()),
        options=options,
    )
