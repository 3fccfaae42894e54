"""Tries a recipe on a fixed question, as far as it goes."""

from dataclasses import dataclass, field, replace
from typing import Any

from solver.errors import Finding, QuestionError, at
from solver.formulas.syntax_advice import ambiguous_decimals
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.varying import cautions
from solver.varying.documents import document_for
from solver.varying.keys import Reach, reach_of
from solver.varying.matches import Match, matches_for
from solver.varying.originals import Original
from solver.varying.recipes import Recipe
from solver.varying.workings import filled_rows, work_out


@dataclass
class Trial:
    """A finding's path starts with numbers, steps, key, conditions, mistakes or explanation."""

    findings: list[Finding] = field(default_factory=list)
    values: dict[int, str] = field(default_factory=dict)  # by the step's place in the recipe
    reach: Reach | None = None
    matches: list[Match] = field(default_factory=list)
    document: dict[str, Any] | None = None  # once nothing stands in its way

    @property
    def unexplained(self) -> list[int]:
        """The wrong options that no slip reproduces."""
        if not (self.reach and self.reach.holds):
            return []
        settled = {*self.reach.right, *(match.option for match in self.matches)}
        return [place for place in range(1, len(self.reach.options) + 1) if place not in settled]


def _placed(finding: Finding, recipe: Recipe) -> Finding:
    """From its place in the new question to its place in the recipe."""
    part, name = (*finding.path, "", "")[:2]
    names = [row.name for row in recipe.numbers]
    if part == "params" and name in names:
        return replace(finding, path=("numbers", names.index(str(name))))
    return replace(finding, path=("conditions" if part == "require" else part,))


def _finished(
    document: dict[str, Any], recipe: Recipe, reach: Reach, library: Library, into: list[Finding]
) -> dict[str, Any] | None:
    try:
        question = load(document, library)
        if slashes := ambiguous_decimals(question.resolver.sources):
            raise QuestionError(slashes)
    except QuestionError as error:
        into += [_placed(finding, recipe) for finding in error.findings]
        return None
    if signs := cautions.sign_conditions(question, reach):
        return document | {"require": [*document.get("require", ()), *signs]}
    return document


def try_recipe(original: Original, recipe: Recipe, library: Library) -> Trial:
    """`recipe` has a row for each of the original's numbers."""
    trial = Trial()
    findings = trial.findings
    if not (working := work_out(original, recipe, library, findings)):
        return trial
    rows = list(filled_rows(original, recipe))
    trial.values = dict(zip(rows, map(working.text, working.steps), strict=False))
    if findings:
        return trial
    try:
        reach = trial.reach = reach_of(original, recipe, working)
    except QuestionError as error:
        findings += [replace(finding, path=("key",)) for finding in error.findings]
        return trial
    if not reach.holds:
        return trial
    trial.matches = matches_for(working, reach)
    findings += cautions.about_numbers(original, recipe, working, reach)
    with at((), findings):
        document = document_for(original, recipe, working, reach, trial.matches, findings)
        if all(finding.level != "error" for finding in findings):
            trial.document = _finished(document, recipe, reach, library, findings)
    return trial
