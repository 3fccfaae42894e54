"""What a tutor chooses in order to make a question vary, as it was typed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from solver.documents import fields
from solver.text.display import number_text
from solver.text.languages import Text
from solver.varying.originals import Datum, Original, has_numbers, natural_conditions
from solver.varying.ranges import choice_for, is_constant


@dataclass(frozen=True)
class NumberRow:
    name: str
    varies: bool = False
    unit: str = ""
    listed: bool = False  # It takes `values`, and not the range.
    values: str = ""
    start: str = ""
    stop: str = ""
    step: str = ""


@dataclass(frozen=True)
class StepRow:
    name: str = ""
    formula: str = ""  # May be empty for a step that the question already has.
    unit: str = ""
    note: str = ""
    asked: bool = False
    empirical: bool = False
    table: str = ""  # With one, `formula` names its row.


@dataclass(frozen=True)
class MistakeRow:
    """A change to a mistake that was offered. What is left out stays as offered."""

    used: bool | None = None
    fa: str = ""
    en: str = ""


@dataclass(frozen=True)
class Recipe:
    numbers: Sequence[NumberRow]  # one for each of the original's data
    steps: Sequence[StepRow] = ()
    key: int | None = None
    pick: str = "nearest"
    conditions: str = ""  # one a line
    mistakes: Mapping[str, MistakeRow] = field(default_factory=dict)
    explanation: Text = ""


def _number_row(datum: Datum, original: Original) -> NumberRow:
    value, unit, kind = datum.first.value, datum.first.unit, datum.first.kind
    choice = choice_for(datum.name, value, unit, kind)
    everywhere = {lang for lang, _ in datum.places} == original.stems.keys()
    # A number in words, as in "two holes", is usually part of the story.
    in_digits = any(
        re.search(r"\d", original.stems[lang][at.start : at.end]) for lang, at in datum.places
    )
    return NumberRow(
        datum.name,
        everywhere and in_digits and not is_constant(datum.name, value, unit, kind),
        unit,
        bool(choice.values),
        ", ".join(map(number_text, choice.values or [value])),
        *map(number_text, (choice.start, choice.stop, choice.step)),
    )


def suggested(original: Original) -> Recipe:
    document = original.document
    answer = fields.mapping(document.get("answer"), ("answer",))
    asked = answer.get("steps") if isinstance(answer.get("steps"), list) else [answer.get("steps")]
    steps = [
        StepRow(
            name,
            str(entry.get("formula", "")),
            str(entry.get("unit") or ""),
            asked=name in (asked or ()),
            empirical=bool(entry.get("empirical")),
        )
        for name, entry in original.steps.items()
    ]
    own = document.get("require") or []
    conditions = [*(own if isinstance(own, list) else [own]), *natural_conditions(original.data)]
    explanation = fields.optional_text(document.get("explanation"), ("explanation",))
    return Recipe(
        [_number_row(datum, original) for datum in original.data],
        steps,
        original.key,
        str(answer.get("pick", "nearest")),
        "\n".join(map(str, conditions)),
        explanation="" if has_numbers(explanation) else explanation,
    )
