"""Texts, numbers and dates in the reader's language."""

from collections.abc import Callable
from datetime import date, datetime
from fractions import Fraction

import jdatetime
from django.utils import timezone
from django.utils.translation import get_language, override

from solver.text.folding import persian_digits
from solver.text.languages import LANGUAGES as LANGUAGES
from solver.text.languages import Text, localize

# Gregorian years that the Jalali calendar can show. A stored slip must not break a page.
SHOWN_YEARS = range(623, 9999)


def language() -> str:
    return "en" if (get_language() or "fa").startswith("en") else "fa"


def localized(text: Text | None) -> str:
    return localize(text, language()) if text else ""


def in_each_language(write: Callable[[], object]) -> dict[str, str]:
    """A text to store: what `write` gives with each language active."""
    texts = {}
    for lang in LANGUAGES:
        with override(lang):
            texts[lang] = str(write())
    return texts


def digits(text: str) -> str:
    return persian_digits(text) if language() == "fa" else text


def number(value: float | Fraction, places: int = 2) -> str:
    """At most `places` decimals, without trailing zeros."""
    text = f"{float(value):.{places}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    if text == "-0":
        text = "0"
    if language() == "fa":
        text = persian_digits(text).replace(".", "٫")
    # The left-to-right mark keeps the sign before the digits on a right-to-left page.
    return text.replace("-", "\u200e−")


def day(value: date) -> str:
    """Jalali in Persian, Gregorian in English; always Tehran's day."""
    if isinstance(value, datetime):
        value = timezone.localtime(value).date()
    if language() == "en" or value.year not in SHOWN_YEARS:
        return f"{value.day} {value:%b %Y}"
    jalali = jdatetime.date.fromgregorian(date=value)
    month = jdatetime.date.j_months_fa[jalali.month - 1]
    return persian_digits(f"{jalali.day} {month} {jalali.year}")


def weekday(value: date) -> str:
    if language() == "en":
        return f"{value:%A}"
    return str(jdatetime.date.j_weekdays_fa[jdatetime.date.fromgregorian(date=value).weekday()])


def moment(value: datetime) -> str:
    comma = "،" if language() == "fa" else ","
    return f"{day(value)}{comma} {digits(f'{timezone.localtime(value):%H:%M}')}"
