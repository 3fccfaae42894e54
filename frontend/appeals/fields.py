"""Form fields of the appeals pages."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _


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


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    """The use case judges each file, so that one bad file does not cost the others."""

    widget = SeveralFiles({"accept": "application/pdf,image/*"})
