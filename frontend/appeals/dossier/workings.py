"""A filer's own steps, typeset like the question's."""

from frontend.appeals.cases import Case
from mabhas.appeals.objections.trials import Trial, variant_of, working_of
from mabhas.core.wording import language
from questions.bank.images import image_urls
from solver.solutions.steps import solve
from solver.solutions.worked_steps import SolutionStep


def _sums(step: SolutionStep) -> tuple[str, ...]:
    return step.formula_tex, step.substituted_tex, step.result_tex, step.table_html


def own_steps(case: Case, trial: Trial) -> list[SolutionStep]:
    """Of a reading, only those that it changes. Empty where they must be printed as typed."""
    working = working_of(case.objection, variant_of(case.objection), trial)
    if working is None:
        return []
    steps = solve(working, language(), image_urls(working.question)).steps
    if trial.name == "calculation" or case.worked is None:
        return steps
    printed = {step.name: _sums(step) for step in case.worked.solution.steps}
    return [step for step in steps if _sums(step) != printed.get(step.name)]
