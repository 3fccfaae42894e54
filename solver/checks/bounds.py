"""bounds: an error where they cannot be kept, and a warning where they are plainly missing."""

from collections.abc import Iterator
from contextlib import suppress

from solver.checks.options import Drawn
from solver.checks.survey import Case, Survey
from solver.errors import Finding
from solver.formulas.runtime import FAILURES, reason_for
from solver.formulas.tree import Node
from solver.model.bounds import Bounds, within
from solver.model.calculation import math_error
from solver.model.question import Question
from solver.units import DIMENSIONLESS
from solver.variants.options import option_maker
from solver.variants.randomness import stream

_PATH = ("answer", "bounds")
_SAMPLE = 400
_TIGHTEST = 10
_NEAR = 0.6  # An answer that never comes this near a limit may be below it by accident.
_OFTEN = 0.08  # of the variants


def _error(question: Question, case: Case, en: str, fa: str) -> list[Finding]:
    variant = question.calculation.describe(case[0])
    when = f" ({variant})" if variant else ""
    return [Finding(code="bounds", message=en % when, message_fa=fa % when, path=_PATH)]


def _broken(question: Question, bounds: Bounds, survey: Survey) -> list[Finding]:
    widths = []
    for case in survey.variants:
        try:
            limits = bounds.at(case[1])
        except FAILURES as error:
            variant = question.calculation.describe(case[0])
            subject = "A bound", "یکی از کران‌ها"
            return math_error(*subject, reason_for(error), variant, _PATH).findings
        if not within(exact := question.exact(case[1]), limits):
            return _error(
                question,
                case,
                "The answer itself is outside the bounds%s. Correct the bounds or the steps.",
                "خودِ پاسخ بیرون از کران‌ها است%s. کران‌ها یا گام‌ها را درست کنید.",
            )
        widths.append((limits[0][1] - limits[0][0]) / (abs(exact[0]) or 1))
    if question.printed or question.ask == "typed":
        return []
    tightest = sorted(range(len(widths)), key=widths.__getitem__)[:_TIGHTEST]
    random = stream("bounds")
    for case in [*(survey.variants[index] for index in tightest), *survey.sample(40)]:
        _, (_, *wrong) = option_maker(question).rows(question.exact(case[1]), case[1], random)
        if not all(within(row, bounds.at(case[1])) for row in wrong):
            return _error(
                question,
                case,
                "Four distinct options do not fit within the bounds%s. Widen them, or use fixed "
                "options with a key that follows the numbers.",
                "چهار گزینهٔ متمایز میان کران‌ها جا نمی‌شود%s. کران‌ها را بازتر کنید یا "
                "گزینه‌های ثابت با کلیدِ تابع عددها بنویسید.",
            )
    return []


def _is_part_of(question: Question, index: int, whole: Node, cases: list[Case]) -> bool:
    """Whether doubling `whole` at least doubles the answer, as it does a share or a remainder."""
    doubled = question.rerun({whole.name: Node("*", (Node("number", value=2.0), whole))})
    grown = 0
    for _, values in cases:
        with suppress(*FAILURES):
            grown += doubled(values)[index] >= 1.99 * question.exact(values)[index]
    return grown >= 0.9 * len(cases)


def _ceilings(question: Question, index: int, survey: Survey) -> Iterator[tuple[str, Node]]:
    """What this answer step never exceeds, though it comes near: a stated whole, or 1."""
    calculation = question.calculation
    step = calculation.steps[question.answer.steps[index].name]
    cases, slot = survey.sample(_SAMPLE), calculation.slots[step.name]
    shown = [*question.stem.nodes("fa"), *question.binder.single_labels()]
    shown = [node for node in shown if not node.over]
    wholes = {n.name: n for n in shown if n.op == "name" and n.kind == step.unit.dimension}
    if step.unit.dimension == DIMENSIONLESS and step.unit.text in ("", "%"):
        wholes["100[%]" if step.unit.text else "1"] = Node("number", value=1.0)
    for name, whole in wholes.items():
        with suppress(*FAILURES):
            shares = [values[slot] / calculation.evaluate(whole, values) for _, values in cases]
            if not (0 <= min(shares) < max(shares) - 0.01 and _NEAR <= max(shares) <= 1 + 1e-9):
                continue
            if _is_part_of(question, index, whole, cases[:30]) if whole.name else max(shares) > 0.8:
                yield name, whole


def _missing(question: Question, survey: Survey, drawn: Drawn) -> Iterator[Finding]:
    calculation, steps = question.calculation, question.answer.steps
    for index, step in enumerate(steps):
        if question.bounds and question.bounds.pairs[index][1]:
            continue
        factor = calculation.steps[step.name].unit.factor
        for name, whole in _ceilings(question, index, survey):
            beyond = sum(
                max(o.values[index] for o in options if o.values) * factor
                > calculation.evaluate(whole, case[1]) * 1.01
                for case, options in drawn
            )
            if beyond >= _OFTEN * len(drawn):
                quoted = f'"{name}"' if "[" in name else name
                pair = f"[0, {quoted}]" if len(steps) == 1 else f"{{{step.name}: [0, {quoted}]}}"
                share = round(100 * beyond / len(drawn))
                yield Finding(
                    level="warning",
                    code="bounds",
                    message=f"'{step.name}' never exceeds {name}, but a wrong option does in "
                    f"{share}% of the variants, and can be ruled out at a glance. Add to `answer`: "
                    f"bounds: {pair}",
                    message_fa=f"'{step.name}' هرگز از {name} بیشتر نمی‌شود، ولی در {share}٪ "
                    "نمونه‌ها گزینه‌ای نادرست از آن بیشتر است و با یک نگاه کنار می‌رود. به answer "
                    f"بیفزایید: bounds: {pair}",
                    path=_PATH,
                    in_form=(
                        f"'{step.name}' never exceeds {name}, but a wrong option does in {share}% "
                        "of the variants, and can be ruled out at a glance. Type 0 in “Lowest "
                        f"possible” and {name} in “Highest possible”.",
                        f"'{step.name}' هرگز از {name} بیشتر نمی‌شود، ولی در {share}٪ نمونه‌ها "
                        "گزینه‌ای نادرست از آن بیشتر است و با یک نگاه کنار می‌رود. در «کران "
                        f"پایینِ» آن 0 و در «کران بالای» آن {name} بنویسید.",
                    ),
                    elsewhere=(
                        f"'{step.name}' never exceeds {name}, but a wrong option does in {share}% "
                        "of the variants, and can be ruled out at a glance.",
                        f"'{step.name}' هرگز از {name} بیشتر نمی‌شود، ولی در {share}٪ نمونه‌ها "
                        "گزینه‌ای نادرست از آن بیشتر است و با یک نگاه کنار می‌رود.",
                    ),
                )
                break


def bounds_findings(question: Question, survey: Survey, drawn: Drawn) -> list[Finding]:
    if question.bounds and (broken := _broken(question, question.bounds, survey)):
        return broken
    made = question.printed is None and question.ask == "options" and not question.answer.ladder
    return list(_missing(question, survey, drawn)) if made else []
