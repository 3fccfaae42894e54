"""What the editor shows while a draft is typed. Its work is counted in terms, and bounded."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from statistics import median

from django.utils.translation import gettext as _

import solver.model.question
from mabhas.core.wording import language
from questions.authoring import draft_text, workflow
from questions.bank.images import image_urls
from questions.index.codes import current_library
from questions.models import Draft
from solver import limits
from solver.checks import check
from solver.checks.clauses import unknown_clauses
from solver.checks.inputs import unstated_inputs
from solver.documents.yaml_files import parse_with_lines
from solver.errors import Finding, Origin, QuestionError
from solver.formulas.runtime import FAILURES
from solver.formulas.syntax_advice import ambiguous_decimals
from solver.loading.loader import compile_question
from solver.model.answers import AnswerStep
from solver.solutions.display import figure_html
from solver.variants.draws import Drawer, Variant, draw
from solver.variants.randomness import stream

PREVIEW_WORK = 10_000_000
SAMPLE_TRIES = 1000
SAMPLE_SIZE = 200
SAMPLE_ROWS = 8
BINS = 12


@dataclass(frozen=True)
class Spread:
    """One answer step over the sample."""

    step: str
    least: str
    median: str
    most: str
    counts: list[int]  # In equal bins from the least to the most.


@dataclass
class Preview:
    findings: list[Finding]
    variant: Variant | None = None
    complete: bool = True  # False if trying the variants was left for the moment of publishing.
    distinct: int = 0
    columns: list[str] = field(default_factory=list)
    samples: list[list[str]] = field(default_factory=list)
    spreads: list[Spread] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not any(finding.level == "error" for finding in self.findings)


def _cases(
    compiled: solver.model.question.Question, seed: int
) -> Iterator[tuple[list[str], list[float]]]:
    """Distinct variants: their parameters and any moving key as shown, and their answers."""
    drawer, random, seen = Drawer(compiled, {}), stream(f"preview:{seed}"), set()
    params = compiled.calculation.params.values()
    for _try in range(min(SAMPLE_TRIES, PREVIEW_WORK // (compiled.calculation.cost + 1))):
        inputs = drawer.pick(random)
        given = tuple(param.text(value) for param, value in zip(params, inputs, strict=True))
        if given not in seen:
            seen.add(given)
            with suppress(*FAILURES):
                if (values := compiled.calculation.run(inputs, True)) is not None:
                    key = [", ".join(map(str, compiled.keyed(values)))] if compiled.key_rule else []
                    yield [*given, *key], list(compiled.exact(values))


def _spread(step: AnswerStep, values: list[float]) -> Spread:
    least, most, counts = min(values), max(values), [0] * BINS
    for value in values:
        counts[min(int((value - least) / (most - least or 1) * BINS), BINS - 1)] += 1
    low, middle, high = (step.text(value, language()) for value in (least, median(values), most))
    return Spread(step.name, low, middle, high, counts)


def _add_samples(result: Preview, compiled: solver.model.question.Question, seed: int) -> None:
    steps = compiled.answer_steps
    cases = list(islice(_cases(compiled, seed), SAMPLE_SIZE))
    key = [_("Verdict") if compiled.verdicts else _("Key")] if compiled.key_rule else []
    result.columns = [*compiled.calculation.params, *key, *(step.name for step in steps)]
    result.samples = [
        [
            *given,
            *(step.text(value, language()) for value, step in zip(answers, steps, strict=True)),
        ]
        for given, answers in cases[:SAMPLE_ROWS]
    ]
    result.spreads = [
        _spread(step, [answers[place] for _given, answers in cases])
        for place, step in enumerate(steps if cases else ())
    ]


def _is_cheap(compiled: solver.model.question.Question) -> bool:
    runs = min(Drawer(compiled, {}).combinations, limits.CHECK_COMBINATIONS)
    return runs * compiled.calculation.cost <= PREVIEW_WORK


def showable(compiled: solver.model.question.Question, seed: int) -> Variant:
    """A variant whose figure and diagrams can be drawn. Raises QuestionError."""
    variant = draw(compiled, seed)
    for solution in (False, True):
        figure_html(variant, "en", image_urls(compiled), solution=solution)
    return variant


def preview_draft(draft: Draft, seed: int) -> Preview:
    try:
        document = draft_text.document_of(draft)
    except QuestionError as error:
        return Preview(error.findings)
    library = current_library()
    outcome = compile_question(document, library)
    compiled = None if outcome.findings else outcome.question
    result = Preview(workflow.objections(draft, document))
    if compiled is None or _is_cheap(compiled):
        report = check(document, library)
        result.findings += report.findings
        result.distinct = report.distinct
    else:
        result.findings += [*unknown_clauses(document, library), *unstated_inputs(compiled)]
        result.findings += ambiguous_decimals(compiled.resolver.sources)
        result.complete = False
    if compiled is not None and all(finding.code != "unsatisfiable" for finding in result.findings):
        try:
            result.variant = showable(compiled, seed)
        except QuestionError as error:
            result.findings += error.findings if result.ok else []
        if compiled.calculation.params and result.variant:
            _add_samples(result, compiled, seed)
    origin = Origin("", None, parse_with_lines(draft.text)[1])
    result.findings = [origin.locate(finding) for finding in result.findings]
    return result
