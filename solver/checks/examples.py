"""example: the steps disagree with one of the question's own worked examples."""

from dataclasses import replace
from typing import cast

from solver.errors import Finding, Place, QuestionError
from solver.formulas.program import Values
from solver.model.answers import AnswerStep, distance
from solver.model.params import Stored
from solver.model.question import Example, Question
from solver.text.display import quantity_text
from solver.variants.draws import Drawer
from solver.variants.randomness import stream


def _agrees(value: Stored, expected: Stored, tolerance: float) -> bool:
    if isinstance(value, list) and isinstance(expected, list):
        pairs = zip(value, expected, strict=False)
        return len(value) == len(expected) and all(_agrees(*pair, tolerance) for pair in pairs)
    if isinstance(value, float) and isinstance(expected, float):
        return distance(value, expected) <= tolerance + 1e-9
    return value == expected


def _lost_key(question: Question, example: Example, values: Values, path: Place) -> list[Finding]:
    """Among the options that were printed, the expected one must still be the right one."""
    steps, exact = question.answer_steps, question.exact(values)
    key = tuple(cast(float, example.expected[step.name]) for step in steps)
    if 1 in question.answer.right_options([key, *example.wrong_options], exact):
        return []
    got, due = (", ".join(map(AnswerStep.text, steps, numbers)) for numbers in (exact, key))
    finding = Finding(
        code="example",
        message=f"On the original numbers the steps give {got}, so the original key, {due}, is no "
        "longer the right option. Correct the steps or the example.",
        message_fa=f"گام‌ها با عددهای اصلی به {got} می‌رسند، پس کلید اصلی، {due}، دیگر گزینهٔ درست "
        "نیست. گام‌ها یا مثال را درست کنید.",
        path=(*path, "expect"),
    )
    return [finding]


def failing_examples(question: Question) -> list[Finding]:
    calculation = question.calculation
    findings: list[Finding] = []
    for index, example in enumerate(question.examples):
        path = ("examples", index)
        try:
            inputs, values = Drawer(question, example.given).find(stream("example"))
        except QuestionError as error:
            findings += [replace(f, code="example", path=path, line=None) for f in error.findings]
            continue
        before = len(findings)
        for name, expected in example.expected.items():
            step = calculation.steps[name]
            value = step.report(values[calculation.slots[name]])
            if not _agrees(value, expected, example.tolerance):
                got = step.text(value)
                due = step.text(expected) if step.over or step.choices else ""
                due = due or quantity_text(cast(float, expected), step.unit.text)
                variant = calculation.describe(inputs)
                findings.append(
                    Finding(
                        code="example",
                        message=f"'{name}' comes to {got}, but the example expects {due} "
                        f"({variant}). Correct the steps or the example.",
                        message_fa=f"'{name}' برابر {got} می‌شود، ولی مثال {due} را انتظار دارد "
                        f"({variant}). گام‌ها یا مثال را درست کنید.",
                        path=(*path, "expect", name),
                    )
                )
        if example.wrong_options and len(findings) == before:
            findings += _lost_key(question, example, values, path)
    return findings
