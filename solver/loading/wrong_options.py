"""Reads the wrong options of an example that was once a printed question."""

from collections.abc import Collection

from solver import limits
from solver.documents import fields
from solver.errors import Place, refusal
from solver.model.answers import Answer, Numbers
from solver.typed import Unreadable
from solver.variants.fixed_options import read_option


def read_wrong_options(
    source: object, example: Place, answer: Answer, expected: Collection[str]
) -> list[Numbers]:
    path = (*example, "wrong_options")
    listed = fields.sequence(source, path, 0, limits.PRINTED_OPTIONS)
    if listed and (answer.ladder or not answer.steps):
        raise refusal(
            "An example has wrong options only where the answer is a number. Remove them.",
            "مثال تنها وقتی گزینهٔ نادرست دارد که پاسخ عدد باشد. آن‌ها را حذف کنید.",
            path,
        )
    for step in answer.steps if listed else ():
        if step.name not in expected:
            raise refusal(
                f"This example holds the original key, so it must expect '{step.name}'.",
                f"این مثال کلید اصلی را نگه می‌دارد، پس مقدار '{step.name}' را به آن بیفزایید.",
                (*example, "expect"),
            )
    options = []
    for place, option in enumerate(listed):
        parts = option if isinstance(option, list) else [option]
        try:
            options.append(read_option([fields.string(part, path) for part in parts], answer))
        except Unreadable as error:
            raise refusal(
                f"{error.reason['en']} Give its number in the answer's unit.",
                f"{error.reason['fa']} عدد آن را با واحد پاسخ بنویسید.",
                (*path, place),
            ) from None
    return options
