"""The one option or verdict that a variant's numbers make right."""

from collections.abc import Sequence

from solver.errors import refusal
from solver.formulas.program import Values
from solver.formulas.runtime import FAILURES, reason_for
from solver.model.calculation import math_error
from solver.model.params import Input
from solver.model.question import Question


def sole_key(question: Question, inputs: Sequence[Input], values: Values) -> int:
    """For a question with a `key_rule`. Raises QuestionError unless exactly one is right."""
    rule = question.key_rule
    assert rule
    try:
        places = question.keyed(values)
    except FAILURES as error:
        variant = question.calculation.describe(inputs)
        raise math_error("The key", "کلید", reason_for(error), variant, rule.path) from None
    if len(places) == 1:
        return places[0]
    variant = question.calculation.describe(inputs)
    en, fa = (f" when {variant}", f"به‌ازای {variant} ") if variant else ("", "")
    if places:
        listed = ", ".join(map(str, places))
        raise refusal(
            f"Options {listed} are all right{en}. Make their conditions exclude each other.",
            f"{fa}گزینه‌های {listed} همگی درست‌اند. شرط‌ها را چنان بنویسید که با هم برقرار نشوند.",
            rule.path,
            code="several-correct-options",
        )
    if rule.places:
        raise refusal(
            f"No condition holds{en}. Cover that case, or write `else` for one of them.",
            f"{fa}هیچ شرطی برقرار نیست. این حالت را هم پوشش دهید یا برای یکی else بنویسید.",
            rule.path,
            code="no-correct-option",
        )
    raise refusal(
        f"The key's formula gives no whole number from 1 to {rule.count}{en}. Correct it.",
        f"{fa}فرمول کلید عددی صحیح از 1 تا {rule.count} نمی‌دهد. آن را درست کنید.",
        rule.path,
        code="no-correct-option",
    )
