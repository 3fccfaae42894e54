"""What every form shares."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from mabhas.core.errors import Forbidden, Refused
from solver.text.folding import latin_digits


class Renderer(TemplatesSetting):
    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"


class WholeNumberField(forms.IntegerField):
    """A text box, since `<input type="number">` refuses Persian digits."""

    widget = forms.TextInput(attrs={"inputmode": "numeric", "dir": "ltr", "class": "short"})

    def to_python(self, value: Any) -> int | None:
        return super().to_python(latin_digits(value) if isinstance(value, str) else value)


def sent_texts(data: QueryDict, name: str) -> list[str]:
    """For a field that no form guards: its values, less the NULs that PostgreSQL cannot store."""
    return [text.replace("\0", "") for text in data.getlist(name)]


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to: none on a GET."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusal_on(form: forms.BaseForm) -> Iterator[None]:
    """Shows a use case's refusal on the form, which keeps what was typed."""
    try:
        yield
    except Refused as refusal:
        form.add_error(None, refusal.message)


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """Shows a use case's refusal at the top of the next page."""
    try:
        yield
    except Forbidden:
        raise
    except Refused as refusal:
        messages.error(request, refusal.message)
