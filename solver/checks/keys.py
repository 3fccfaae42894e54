"""A key that follows the numbers must always name one option; one that does not may be wrong."""

from collections.abc import Collection, Iterable
from contextlib import suppress

from solver.checks.survey import Survey
from solver.errors import Finding, QuestionError
from solver.formulas.runtime import FAILURES, reason_for
from solver.formulas.tree import TRUTH
from solver.model.calculation import math_error
from solver.model.keys import Places, Printed
from solver.model.question import Question
from solver.typed import Unreadable, read_quantity
from solver.variants.keys import sole_key

_SAMPLE = 400


def unsound_keys(question: Question, survey: Survey) -> list[Finding]:
    """Each fault is reported once, for the first variant that has it."""
    found: dict[object, Finding] = {}
    for inputs, values in survey.variants if question.key_rule else ():
        try:
            sole_key(question, inputs, values)
        except QuestionError as error:
            found.setdefault(error.findings[0].code, error.findings[0])
    for index, (name, keyed) in enumerate(question.miskeyed if not found else ()):
        for inputs, values in survey.sample(_SAMPLE) if not question.answer_steps else ():
            try:
                keyed(values)
            except FAILURES as error:
                subject, place = (f"Mistake '{name}'", f"اشتباه '{name}'"), ("mistakes", index)
                variant = question.calculation.describe(inputs)
                found[place] = math_error(*subject, reason_for(error), variant, place).findings[0]
                break
    return list(found.values())


def _varying(question: Question, survey: Survey) -> list[str]:
    first = survey.variants[0][1]
    return [
        name
        for name, slot in question.calculation.slots.items()
        if any(values[slot] != first[slot] for _, values in survey.variants)
    ]


def _follows(printed: Printed, key: Places, varying: Collection[str]) -> bool:
    """Whether the keyed options show varying values that no wrong option shows in their place."""
    shown = [
        [(n.name, n.attribute) for part in parts for n in part.nodes("fa") if n.name in varying]
        for parts in printed.options
    ]
    wrong = [names for place, names in enumerate(shown, 1) if place not in key]
    return all(shown[place - 1] and shown[place - 1] not in wrong for place in key)


def _shown(printed: Printed, places: Iterable[int]) -> set[str]:
    return {
        name for place in places for part in printed.options[place - 1] for name in part.names()
    }


def _reads_as(question: Question, printed: Printed, survey: Survey, unit: str) -> bool:
    """Whether the key is a quantity that could be a value in `unit`."""
    parts = printed.options[question.keyed(survey.variants[0][1])[0] - 1]
    with suppress(Unreadable):
        return bool(read_quantity(parts[0].text(survey.variants[0][1], "en"), unit))
    return False


def _is_bare(question: Question, printed: Printed, survey: Survey, unit: str) -> bool:
    """Whether the one keyed option is a value with no words, which no other option repeats."""
    values = survey.variants[0][1]
    texts = [[part.text(values, "en") for part in parts] for parts in printed.options]
    keyed, *more = (texts[place - 1] for place in question.keyed(values))
    alone = not more and len(keyed) == 1 and texts.count(keyed) == 1
    return alone and _reads_as(question, printed, survey, unit)


def _deciding(question: Question, printed: Printed, survey: Survey, varying: list[str]) -> str:
    """The last varying step that is there for the answer's sake; "" if there is none."""
    calculation = question.calculation
    steps = [calculation.steps[name] for name in reversed(varying) if name in calculation.steps]
    drawn = {name for node in question.binder.numbers.values() for name in node.names()}
    given = calculation.needed_by(calculation.shown | drawn)
    # A requirement, or a condition that never changes, pins the verdict that rests on its steps.
    tests = [*calculation.requirements]
    tests += [
        s.node for s in calculation.steps.values() if s.node.kind == TRUTH and s.name not in varying
    ]
    pinned = set(calculation.needed_by(name for test in tests for name in test.names()))
    key = question.keyed(survey.variants[0][1])
    own = _shown(printed, key) & {step.name for step in steps}
    if own:  # The key's number moves, so only the words beside it could fail to follow.
        if any(_is_bare(question, printed, survey, s.unit.text) for s in steps if s.name in own):
            return ""
        offered = _shown(printed, range(1, len(printed.options) + 1))
        pinned |= set(calculation.needed_by(offered)) - own  # The rest only make wrong options.
    for step in steps:
        numeric = not own and _reads_as(question, printed, survey, step.unit.text)
        asked = step.node.kind == TRUTH or numeric
        if step.name not in given and (asked or step.name not in pinned):
            return step.name
    return ""


def fixed_key(question: Question, survey: Survey, audit: list[Finding]) -> list[Finding]:
    """`audit` is what comparing the options with the answer steps found."""
    printed = question.printed
    if printed is None or (question.key_rule and question.key_rule.names()):
        return []
    varying = _varying(question, survey)
    if not varying or _follows(printed, question.keyed(survey.variants[0][1]), varying):
        return []
    level = "error"
    if question.answer_steps:
        faulty = any(finding.code in ("wrong-key", "no-correct-option") for finding in audit)
        name = next((s.name for s in question.answer_steps if faulty and s.name in varying), "")
    elif not (name := _deciding(question, printed, survey, varying)):
        # With no steps to go by, a number under a stem whose numbers change is only suspect.
        texts = [parts[0].text(survey.variants[0][1], "en") for parts in printed.options]
        numeric = all(text.lstrip("$-")[:1].isdigit() for text in texts)
        unworked = numeric and not question.calculation.steps
        name = next((n for n in varying if unworked and n in question.stem.names()), "")
        level = "warning"
    if not name:
        return []
    return [
        Finding(
            level=level,
            code="fixed-key",
            message=f"'{name}' changes from variant to variant, but the key does not follow it. "
            "For a numeric answer, remove `options` and `key`, and name the result in `answer`. "
            "For options in words, write `key: {formula: 1 if … else 2}`. If the verdict is meant "
            "never to change, say so in `require`. Or give each parameter a single value.",
            message_fa=f"'{name}' در هر نمونه تغییر می‌کند، ولی کلید تابع آن نیست. اگر پاسخ عدد "
            "است، گزینه‌های ثابت (options و key) را حذف کنید و گام نتیجه را در answer بیاورید. "
            "اگر گزینه‌ها عبارت‌اند، کلید را تابع عددها کنید: key: {formula: 1 if … else 2}. اگر "
            "قرار است حکم هیچ‌گاه تغییر نکند، شرط آن را در require بنویسید. یا "
            "به هر پارامتر تنها یک مقدار بدهید.",
            path=("key",),
            in_form=(
                f"'{name}' changes from variant to variant, but the key does not follow "
                "it. For a numeric answer, remove the “Fixed options” and tick the "
                "result under “Answer”. For options in words, set “The key” to follow "
                "the numbers. If the verdict is meant never to change, say so under "
                "“Conditions and curves”. Or give each parameter a single value.",
                f"'{name}' در هر نمونه تغییر می‌کند، ولی کلید تابع آن نیست. اگر پاسخ عدد "
                "است، «گزینه‌های ثابت» را حذف کنید و گام نتیجه را در «پاسخ» تیک بزنید. "
                "اگر گزینه‌ها عبارت‌اند، «کلید» را تابع عددها کنید. اگر حکم نباید تغییر "
                "کند، شرط آن را در «شرط‌ها و منحنی‌ها» بنویسید. یا به هر پارامتر تنها یک "
                "مقدار بدهید.",
            ),
            elsewhere=(
                f"'{name}' changes from variant to variant, but the key does not follow it.",
                f"'{name}' در هر نمونه تغییر می‌کند، ولی کلید تابع آن نیست.",
            ),
        )
    ]
