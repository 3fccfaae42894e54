"""Form fields of the appeals pages."""

import re
from datetime import date
from typing import Any

import jdatetime
from django import forms
from django.utils.translation import gettext_lazy as _

from mabhas.wording import digits, language
from solver.folding import latin_digits

FIRST_GREGORIAN_YEAR = 1700


def prose_box(rows: int, **options: Any) -> forms.CharField:
    return forms.CharField(widget=forms.Textarea({"rows": rows, "dir": "auto"}), **options)


def code_box(rows: int, example: str = "", **options: Any) -> forms.CharField:
    attrs = {"rows": rows, "dir": "ltr", "class": "code", "spellcheck": "false"}
    return forms.CharField(widget=forms.Textarea({**attrs, "placeholder": example}), **options)


def clauses_box() -> forms.CharField:
    return forms.CharField(
        label=_("Clauses cited"),
        help_text=_(
            "Clause numbers with commas between them. A code's id before one names its edition."
        ),
        max_length=2000,
        required=False,
        widget=forms.TextInput({"dir": "ltr", "placeholder": "9-11-5-3-3, m10-1392:10-2-3"}),
    )


class DayField(forms.CharField):
    """Year, month and day. The year tells Jalali from Gregorian."""

    widget = forms.TextInput({"dir": "ltr", "class": "short"})

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, date) and language() == "fa":
            return digits(jdatetime.date.fromgregorian(date=value).strftime("%Y/%m/%d"))
        return value

    def clean(self, value: Any) -> date | None:
        if not (text := latin_digits(super().clean(value))):
            return None
        found = re.fullmatch(r"([12][0-9]{3})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})", text)
        try:
            year, month, day = map(int, found.groups() if found else ())
            if year >= FIRST_GREGORIAN_YEAR:
                return date(year, month, day)
            gregorian: date = jdatetime.date(year, month, day).togregorian()
        except ValueError:
            raise forms.ValidationError(_("Write a date as year/month/day.")) from None
        return gregorian


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    """The use case judges each file, so that one bad file does not cost the others."""

    widget = SeveralFiles({"accept": "application/pdf,image/*"})
