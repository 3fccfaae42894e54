"""Reads a parameter: a range, a list of numbers, words with properties, or rows of a table."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Place, at, refusal
from solver.formulas.notation import symbol_tex
from solver.formulas.parser import parse
from solver.library.pins import Pins
from solver.library.rows import Row, read_label
from solver.model.params import Param, Range, read_value
from solver.text.display import number_text
from solver.units import PURE, Unit


def _range(entry: Mapping[str, Any], path: Place) -> Sequence[float] | Range:
    start, stop = (fields.number(entry[key], (*path, key)) for key in ("from", "to"))
    if "step" not in entry and not (start.is_integer() and stop.is_integer()):
        raise refusal(
            "Add the field `step`.",
            "فیلد step را بیفزایید.",
            (*path, "step"),
            in_form=(
                "Type how far apart the values are, such as 0.5.",
                "فاصلهٔ میان مقدارها را بنویسید، مانند 0.5",
            ),
        )
    step = fields.number(entry.get("step", 1), (*path, "step"))
    if step <= 0 or stop < start:
        raise refusal(
            "`step` must be positive, and `to` no less than `from`.",
            "step باید مثبت باشد و to از from کمتر نباشد.",
            path,
            in_form=(
                "Type a number above zero in “In steps of”, and in “To” one that is no "
                "less than “From”.",
                "در «با گام» عددی بزرگ‌تر از صفر بنویسید، و در «تا» عددی که از «از» کمتر نباشد.",
            ),
        )
    first, last, stride = (Fraction(Decimal(number_text(x))) for x in (start, stop, step))
    size = (last - first) // stride + 1
    if size > limits.PARAM_VALUES or (size > 1 and step < 1e-11 * max(abs(start), abs(stop))):
        raise refusal(
            f"The step is too fine: a range may hold {limits.PARAM_VALUES:,} values of up to "
            "12 digits. Make it larger.",
            f"گام بیش از حد ریز است: هر بازه حداکثر {limits.PARAM_VALUES} مقدار ۱۲رقمی دارد. "
            "گام را بزرگ‌تر کنید.",
            (*path, "step"),
        )
    scale = first.denominator * stride.denominator
    values = Range(int(first * scale), int(stride * scale), scale, size)
    return [values[index] for index in range(size)] if size <= 1000 else values


def _property(source: object, path: Place) -> tuple[float, Unit]:
    with at(path):
        node = parse(fields.with_decimal_point(source) if isinstance(source, str) else source)
    number = node.args[0] if node.op == "neg" else node
    if number.op != "number" or number.unit is None:
        raise fields.wrong_type(
            'a number, or a quantity like "2.5[kN/m]"', "عدد یا کمیتی مانند 2.5[kN/m]", source, path
        )
    return -number.value if node.op == "neg" else number.value, number.unit


def _choices(source: object, path: Place) -> list[Row]:
    rows = []
    dimensions: dict[str, Unit] = {}
    for key, choice in fields.mapping(source, path).items():
        place = (*path, key)
        entry = dict(choice) if isinstance(choice, dict) else {"label": choice}
        label = read_label(entry.pop("label", None) or key, (*place, "label"))
        quantities = {
            fields.name(name, (*place, name)): _property(value, (*place, name))
            for name, value in entry.items()
        }
        for name, (value, unit) in quantities.items():
            if (value or unit is not PURE) and (
                dimensions.setdefault(name, unit).dimension != unit.dimension
            ):
                raise refusal(
                    f"'{name}' has another dimension here than in the choices before. "
                    "Give it the same unit in each.",
                    f"بُعد '{name}' در اینجا با انتخاب‌های پیشین فرق دارد. در همه یک واحد بنویسید.",
                    (*place, name),
                    code="dimension",
                )
        rows.append(Row(fields.string(key, place), label or key, quantities))
    fields.sequence(rows, path, 1)
    return rows


def read_rows(table: str, source: object, path: Place, pins: Pins) -> list[Row]:
    """The rows listed, where a family such as IPE stands for all of its own; or the whole table."""
    with at(path):
        listed = [source] if isinstance(source, str | int) else source
        keys = pins.row_names(table) if source is None else []
        for entry in () if source is None else fields.sequence(listed, path, 1):
            key = fields.string(entry, path)
            is_family = key.isalpha() and "." not in table
            keys += (is_family and pins.row_names(table, key)) or [key]
        fields.distinct(keys, path)
        return [pins.row(table, key) for key in keys]


def read_param(name: str, source: object, pins: Pins) -> Param:
    path = ("params", name)
    given = fields.mapping(source, path)
    symbol = fields.string(given.get("symbol") or symbol_tex(name), (*path, "symbol"))
    if "choices" in given:
        entry = fields.record(given, path, ["choices"], ["symbol"])
        rows = _choices(entry["choices"], (*path, "choices"))
        return Param(name, symbol, rows, rows={row.key: row for row in rows})
    if "table" in given or "rows" in given:
        entry = fields.record(given, path, ["table"], ["rows", "symbol"])
        table = fields.string(entry["table"], (*path, "table"))
        rows = read_rows(table, entry.get("rows"), (*path, "rows"), pins)
        return Param(name, symbol, rows, rows={row.key: row for row in rows}, table=table)
    unit = fields.unit(given.get("unit"), (*path, "unit"))
    if "values" not in given:
        entry = fields.record(given, path, ["from", "to"], ["step", "unit", "symbol", "values"])
        return Param(name, symbol, _range(entry, path), unit)
    fields.record(given, path, ["values"], ["unit", "symbol"])
    place = (*path, "values")
    listed = enumerate(fields.sequence(given["values"], place, 1))
    numbers = [read_value(fields.number(v, (*place, i)), unit, name) for i, v in listed]
    return Param(name, symbol, list(dict.fromkeys(numbers)), unit)
