"""The stem's numbers as parameters, or as constant steps where they do not vary."""

import re
from typing import Any

from solver.documents import fields
from solver.errors import Finding, at, excerpt, refusal
from solver.text.display import number_text, quantity_text
from solver.typed import Unreadable, read_quantity
from solver.units import read_unit
from solver.varying.originals import Datum, Original
from solver.varying.recipes import NumberRow, Recipe
from solver.varying.written_units import unit_named

Entry = dict[str, Any]


def plain_number(value: float) -> float:
    """So that 6 is not written 6.0."""
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def unit_text(typed: str) -> str:
    """As a question file writes it. Persian words and «kg/cm2» are understood."""
    typed = typed.strip()
    return typed if typed in ("", "kg", "kg/m^3") else unit_named(typed) or read_unit(typed).text


def _number(typed: str, en: str, fa: str) -> float:
    try:
        return plain_number(read_quantity(typed, "").value)
    except Unreadable:
        raise refusal(
            f"Type a number without its unit in “{en}”, such as 2.5, not {excerpt(typed)}.",
            f"در «{fa}» عددی بدون واحد بنویسید، مانند 2.5.",
        ) from None


def _values(row: NumberRow) -> Entry:
    if row.listed:
        typed = re.split(r"[\s,،;؛]+", row.values.strip(" ,،"))
        return {"values": [_number(each, "Values", "مقدارها") for each in typed]}
    start, stop = _number(row.start, "From", "از"), _number(row.stop, "To", "تا")
    step = _number(row.step, "In steps of", "با گام")
    if step <= 0 or stop < start:
        raise refusal(
            "“In steps of” must be above zero, and “To” no less than “From”.",
            "در «با گام» عددی بیشتر از صفر بنویسید، و در «تا» عددی که از «از» کمتر نباشد.",
        )
    return {"from": start, "to": stop, "step": step}


def parameter(datum: Datum, row: NumberRow, *, as_given: bool = False) -> Entry:
    """With `as_given`, it has its original value only."""
    values = {"values": [plain_number(datum.first.value)]} if as_given else _values(row)
    meaning = {"meaning": datum.meaning} if datum.meaning else {}
    if datum.first.kind != "bar":
        return values | ({"unit": unit} if (unit := unit_text(row.unit)) else {}) | meaning
    if "values" not in values:
        raise refusal(
            "Give bar sizes as a list, such as 16, 18, 20.",
            "قطر میلگردها را به صورت فهرست بنویسید، مانند 16، 18، 20.",
        )
    return {"table": "bars", "rows": [number_text(size) for size in values["values"]], **meaning}


def constant(datum: Datum, row: NumberRow) -> Entry:
    number, unit = number_text(datum.first.value), unit_text(row.unit)
    if datum.first.kind == "bar":
        return {"table": "bars", "row": number}
    return {"formula": f"{number}[{unit}]", "unit": unit} if unit else {"formula": number}


def given(datum: Datum, row: NumberRow) -> str:
    unit = "" if datum.first.kind == "bar" else unit_text(row.unit)
    return quantity_text(datum.first.value, unit)


def named(original: Original, recipe: Recipe, findings: list[Finding]) -> dict[str, int]:
    """The place of each name's first number. Equal numbers may share a name, and vary as one."""
    places: dict[str, int] = {}
    for place, (datum, row) in enumerate(zip(original.data, recipe.numbers, strict=True)):
        with at(("numbers", place), findings):
            name, unit = fields.name(row.name, ()), unit_text(row.unit)
            first = original.data[places.setdefault(name, place)]
            if first is not datum and not first.equals(datum.first.value, unit):
                raise refusal(
                    f"{first.text} is already named {name}. Choose another name.",
                    f"نام {name} را به {first.text} داده‌اید. نام دیگری بنویسید.",
                )
    return places
