"""Everything that can be proved wrong with a question before a candidate sees it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from solver.checks.audit import audit_printed
from solver.checks.bounds import bounds_findings
from solver.checks.clauses import unknown_clauses
from solver.checks.examples import failing_examples
from solver.checks.figures import figure_findings
from solver.checks.guessable import guessable, guessable_together
from solver.checks.guessers import guess_rates
from solver.checks.inputs import unstated_inputs
from solver.checks.keys import fixed_key, unsound_keys
from solver.checks.options import close_options, sample_options
from solver.checks.survey import survey_values
from solver.errors import Finding
from solver.formulas.syntax_advice import ambiguous_decimals
from solver.library.catalogue import Library
from solver.loading.loader import Source, compile_question

__all__ = ["Report", "check", "check_together"]


@dataclass(frozen=True)
class Report:
    question_id: str
    findings: list[Finding] = field(default_factory=list)
    coverage: str = "all"  # or "sample": the corners and a seeded sample
    checked: int = 0  # combinations of parameters tried
    distinct: int = 0  # variants that meet the requirements; estimated from a sample
    guesses: dict[str, float] = field(default_factory=dict)  # each guessing rule's rate

    @property
    def ok(self) -> bool:
        return not any(finding.level == "error" for finding in self.findings)


def check(source: Source, library: Library | None = None) -> Report:
    """Never raises. Text is YAML; give a file as a Path."""
    library = library or Library.shipped()
    outcome = compile_question(source, library)
    origin, question = outcome.origin, outcome.question
    findings = [*outcome.findings, *unknown_clauses(outcome.data, library)]
    if question:
        findings += unstated_inputs(question)
        findings += ambiguous_decimals(question.resolver.sources)
    if question is None or outcome.findings:  # Values of the wrong dimension mean nothing.
        return Report(origin.question, [origin.locate(finding) for finding in findings])
    survey = survey_values(question)
    findings += [*survey.findings, *failing_examples(question)]
    findings += (unsound := unsound_keys(question, survey))
    rates: dict[str, float] = {}
    if survey.variants and not unsound:
        audit, drawn = audit_printed(question, survey), sample_options(question, survey)
        findings += [*fixed_key(question, survey, audit), *audit]
        findings += figure_findings(question, survey)
        findings += close_options(question, survey)
        findings += bounds_findings(question, survey, drawn)
        if question.ask == "options":
            sample = [options for _, options in drawn]
            rates = guess_rates(sample, moving=question.kind == "computed")
            findings += guessable(question, survey, sample[0], rates)
    located = [origin.locate(finding) for finding in findings]
    return Report(question.id, located, survey.coverage, survey.checked, survey.distinct, rates)


def check_together(reports: Sequence[Report]) -> list[Finding]:
    """What shows only across many questions. These findings name no one question."""
    return guessable_together({report.question_id: report.guesses for report in reports})
