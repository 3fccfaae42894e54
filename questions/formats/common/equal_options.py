"""Options that are written differently and say the same, such as 2.5 and 2.50."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from questions.formats.common.errors import Message
from solver.text.folding import fold_keeping_case, latin_digits
from solver.typed import Unreadable, read_quantity
from solver.units import UnitError, parse_unit

_RAISED, _LOWERED = re.compile("[⁰¹²³⁴-⁹⁺⁻]+"), re.compile("[₀-₉₊₋]+")
_TEX_FRACTION = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_QUANTITY = re.compile(
    r"(?P<number>[-+]?(?:\d{1,3}(?:,\d{3})+|\d*)(?:[./,]\d+)?)(?<=\d)\.?"
    r"(?:(?:[eE]|[×x*]10\^)\{?(?P<power>[-+]?\d{1,2})\}?)?(?P<unit>(?:[^\d.,/:+-].{0,30})?)"
)


class _Reading(NamedTuple):
    text: str
    values: tuple[float, ...] = ()  # ۱/۲ has two: a half, and the Persian 1.2.
    unit: str = ""


def equal_options(options: Sequence[str]) -> Iterator[Message]:
    readings = [_read(option) for option in options]
    has_long_tail = any(r.unit and re.match(r"[-+]?\d+/\d\d", r.text) for r in readings)
    if has_long_tail or any(re.match(r"[-+]?0/\d", reading.text) for reading in readings):
        # Beside ۰/۶ or ۲/۷۷ MPa, every slash is a decimal point.
        readings = [reading._replace(values=reading.values[-1:]) for reading in readings]
    for (first, one), (second, other) in combinations(enumerate(readings, 1), 2):
        if one.text == other.text or _same_quantity(one, other):
            yield {
                "fa": f"گزینه‌های {first} و {second} دو جور نوشته شده‌اند، اما برابرند.",
                "en": f"Options {first} and {second} are written differently, but are equal.",
            }


def _read(option: str) -> _Reading:
    # Folding alone would make 10⁵ of 105.
    text = _LOWERED.sub(r"_\g<0>", _RAISED.sub(r"^\g<0>", option))
    text = re.sub(r"\*\*|\$|\\[,;! ]", "", latin_digits(text)).replace("\\times", "×")
    text = fold_keeping_case(_TEX_FRACTION.sub(r"\1/\2", text))
    text = text.translate(str.maketrans("٫٬−–٪⁄", ".,--%/")).replace("درصد", "%")
    # A capital matters in a symbol or a unit, and not in a word.
    text = re.sub(r"\b(?<!\\)[A-Z][a-z]{3,}\b", lambda word: word[0].lower(), text)
    text = re.sub(r"(?<!\d) | (?!\d)", "", text).removesuffix(".")
    if not (found := _QUANTITY.fullmatch(text[:200])):
        return _Reading(text)
    scale = 10.0 ** int(found["power"] or 0) / (100 if found["unit"] == "%" else 1)
    values = _values(found["number"], is_tex="frac" in option)
    return _Reading(text, tuple(x * scale for x in values), found["unit"].replace("%", ""))


def _values(number: str, *, is_tex: bool) -> list[float]:
    """A slash is read as a fraction first, and a comma as parting thousands."""
    values = []
    spellings = [number.replace(",", "")] if re.search(r",\d{3}(?!\d)", number) else [number]
    for spelling in spellings if is_tex else [*spellings, re.sub("[/,]", ".", number)]:
        with suppress(ValueError, ZeroDivisionError):
            values.append(float(Fraction(spelling)))
    # Nobody writes 0/5, 1/1 or 4/2 for a fraction that is a whole number.
    is_decimal = "/" in number and bool(values) and values[0].is_integer()
    return values[-1:] * 2 if is_decimal else values


def _same_quantity(one: _Reading, other: _Reading) -> bool:
    if not (one.values and other.values and (factor := _factor(other.unit, one.unit))):
        return False
    # Two options with slashes are read in the same way: 1/2 is not 6/5.
    pairs = [(one.values[at], other.values[at]) for at in (0, -1)]
    return any(math.isclose(a, b * factor, rel_tol=1e-12) for a, b in pairs)


def _factor(unit: str, into: str) -> float | None:
    if unit == into:
        return 1
    with suppress(UnitError, Unreadable):
        # A typed answer may have its capitals wrong, but options that differ in them mean to.
        if unit and into and unit.lower() != into.lower() and parse_unit(into):
            return read_quantity(f"1 {unit}", into).value
    return None
