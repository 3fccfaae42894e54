"""What a figure fails to tell, or tells wrongly."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from solver.checks.inputs import unstated_finding, unstated_names
from solver.checks.survey import Survey
from solver.errors import Finding, Place
from solver.figures import Figure, FigureError
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES
from solver.formulas.tree import Node
from solver.model.figure_binder import FigureBinder, figure_refusal
from solver.model.params import Input, Param
from solver.model.question import Question
from solver.text.display import quantity_text
from solver.text.languages import LANGUAGES
from solver.units import DIMENSIONLESS, PURE

DRAWN = 12  # variants that are drawn; the others are only validated
CELLS_TRIED = 4  # variants in which each cell of a drawn column is changed in turn
VALIDATED = 100
LIKE = 2  # a number within this factor of a parameter's range could be taken for it


def figure_findings(question: Question, survey: Survey) -> list[Finding]:
    findings = [*_unlettered(question, survey), *_undrawable(question, survey)]
    for binder in (question.binder, *(bound.binder for bound in question.solution_figures)):
        findings += _fixed_numbers(question, binder)
    return findings


def _unlettered(question: Question, survey: Survey) -> list[Finding]:
    """A label may be asked for and yet not be drawn, as the pitch of a single hole is not."""
    if not (figure := question.figure):
        return []
    missing: dict[str, set[str]] = {}
    for lang in LANGUAGES:
        known = unstated_names(question, lang)  # These are reported already.
        gaps = []
        unstated: dict[frozenset[Place], set[str]] = {}  # Most variants are lettered alike.
        for inputs, values in [*survey.variants[:1], *survey.variants[-1:], *survey.sample(DRAWN)]:
            try:
                lettered = frozenset(figure.lettered(values, lang))
            except FigureError as error:
                variant = question.calculation.describe(inputs)
                return (
                    [] if survey.findings else figure_refusal(error, "math-error", variant).findings
                )
            if lettered not in unstated:
                unstated[lettered] = unstated_names(question, lang, lettered) - known
            gaps.append((unstated[lettered], inputs, values))
        for names, inputs, values in gaps:
            for name in names:
                never = all(name in others for others, _, _ in gaps)
                if never or any(_changed_answers(question, name.partition(".")[0], inputs, values)):
                    missing.setdefault(name, set()).add(lang)
        for name in unstated_names(question, lang, ()) - known:
            param = question.calculation.params[name.partition(".")[0]]
            if param.each and _has_hidden_cell(question, figure, param.name, lang, survey):
                missing.setdefault(name, set()).add(lang)
    return [unstated_finding(name, sorted(missing[name])) for name in sorted(missing)]


def _changed_answers(
    question: Question, name: str, inputs: Sequence[Input], values: Values
) -> Iterator[Values]:
    """The variant with another value of the parameter, or of one cell, where the answer differs."""
    calculation = question.calculation
    pool, slot = calculation.params[name].values, calculation.slots[name]
    ends, own = (pool[0], pool[len(pool) - 1]), inputs[slot]
    others: list[Input] = list(ends)
    if isinstance(own, tuple):
        others = [
            (*own[:row], ends[cell == ends[0]], *own[row + 1 :]) for row, cell in enumerate(own)
        ]
    for other in others:
        with suppress(*FAILURES):
            changed = calculation.run([*inputs[:slot], other, *inputs[slot + 1 :]], False)
            answers = question.exact, question.keyed
            if changed and any(answer(changed) != answer(values) for answer in answers):
                yield changed


def _has_hidden_cell(
    question: Question, figure: Figure, name: str, lang: str, survey: Survey
) -> bool:
    """A column may be lettered in some rows only: then a cell changes the answer, unseen."""
    for inputs, values in survey.sample(CELLS_TRIED):
        with suppress(FigureError):
            told = figure.description(values, lang)
            for changed in _changed_answers(question, name, inputs, values):
                if figure.description(changed, lang) == told:
                    return True
    return False


def _undrawable(question: Question, survey: Survey) -> Iterator[Finding]:
    variants = [*survey.variants[:1], *survey.variants[-1:], *survey.sample(VALIDATED)]
    for figure, binder in question.solution_figures:
        for index, (inputs, values) in enumerate(variants):
            try:
                if index < DRAWN:
                    figure.lettered(values, "en")
                else:
                    figure.validate(values)
            except FigureError as error:
                variant = question.calculation.describe(inputs)
                yield from figure_refusal(error, "math-error", variant, binder.root).findings
                break


def _fixed_numbers(question: Question, binder: FigureBinder) -> Iterator[Finding]:
    """An 8 m beam under a stem whose span varies, where the figure never uses that span."""
    calculation = question.calculation
    used = {name for node in binder.numbers.values() for name in node.names()}
    used |= {name for text in binder.texts.values() for name in text.names()}
    used |= {
        name
        for step in calculation.needed_by(used)
        for name in calculation.steps[step].node.names()
    }
    unused = [param for name, param in calculation.params.items() if name not in used]
    constants = {
        (part.kind, f"{part.value * (part.unit or PURE).factor:.9g}")
        for step in calculation.steps.values()
        for part in step.node.walk()
        if part.op == "number"
    }
    for path, node in binder.labels.items():
        if node.names() or isinstance(node.kind, str) or node.kind == DIMENSIONLESS:
            continue
        try:
            size = abs(float(calculation.evaluate(node, ())))
        except FAILURES:
            continue
        like = next((param for param in unused if _is_like(param, node, size)), None)
        if like and (node.kind, f"{size:.9g}") not in constants:
            unused.remove(like)
            fixed = quantity_text(size / like.unit.factor, like.unit.text)
            yield Finding(
                level="warning",
                code="fixed-figure",
                message=f"The figure always shows {fixed}, and never uses '{like.name}'. If they "
                f"are the same thing, write {like.name} here.",
                message_fa=f"شکل همیشه {fixed} را نشان می‌دهد و از '{like.name}' استفاده نمی‌کند. "
                f"اگر هر دو یک چیزند، اینجا {like.name} را بنویسید.",
                path=(*binder.root, *path),
            )


def _is_like(param: Param, node: Node, size: float) -> bool:
    ends = param.values[0], param.values[len(param.values) - 1]
    if param.unit.dimension != node.kind or not all(isinstance(end, int | float) for end in ends):
        return False
    pool = param.values if isinstance(param.values, list | tuple) else ends
    sizes = [abs(value) * param.unit.factor for value in pool if isinstance(value, int | float)]
    agrees = all(abs(other - size) <= 1e-9 * size for other in sizes)
    return not agrees and min(sizes) / LIKE <= size <= max(sizes) * LIKE
