import re
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.common.forms import WholeNumberField
from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.core.wording import localized
from questions import rules
from questions.api.authoring.common import NOTE_LENGTH
from questions.authoring.starters import Starter
from questions.bank.difficulty import Difficulty
from questions.bank.filters import SHIPPED, authors_of
from questions.formats.moodle.exported_variants import DEFAULT_VARIANTS
from questions.models import Audience, Code, Status
from questions.transfer import export

ANY = [("", _("All"))]


def author_choices(user: User, authors: QuerySet[User]) -> list[tuple[str, Any]]:
    people = [(author.username, str(author)) for author in authors.exclude(pk=user.pk)]
    return [(user.username, _("Mine")), (SHIPPED, _("Shipped")), *people]


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Text"), max_length=200, required=False)
    clause = forms.CharField(
        label=_("Clause"),
        max_length=200,
        required=False,
        widget=forms.TextInput(attrs={"dir": "ltr", "placeholder": "9-11"}),
    )
    edition = forms.ChoiceField(label=_("Edition"), required=False)
    status = forms.ChoiceField(label=_("Status"), choices=ANY + Status.choices, required=False)
    author = forms.ChoiceField(label=_("Author"), required=False)
    difficulty = forms.ChoiceField(
        label=_("Difficulty"), choices=ANY + Difficulty.choices, required=False
    )
    audience = forms.ChoiceField(
        label=_("Audience"), choices=ANY + Audience.choices, required=False
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        sent = rules.drafts_visible_to(user).filter(status=Status.REVIEW).values("author")
        authors = authors_of(rules.questions_visible_to(user)) | User.objects.filter(pk__in=sent)
        editions = [(code.id, localized(code.short_title)) for code in Code.objects.all()]
        self._offer("author", author_choices(user, authors))
        self._offer("edition", editions)

    def _offer(self, name: str, choices: list[tuple[str, Any]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = ANY + choices


class WordsField(forms.CharField):
    def clean(self, value: Any) -> list[str]:
        return [word.strip() for word in re.split("[,،]", super().clean(value)) if word.strip()]


class TagForm(forms.Form):
    clauses = WordsField(
        label=_("Clauses"),
        max_length=500,
        required=False,
        widget=forms.TextInput(attrs={"dir": "ltr", "placeholder": "m9-1399:9-11"}),
    )
    tags = WordsField(label=_("Tags, with commas between"), max_length=500, required=False)


class ExportForm(forms.Form):
    file_format = forms.ChoiceField(label=_("Format"), choices=export.Format.choices)
    variants = WholeNumberField(
        label=_("Variants of each, for Moodle and GIFT"),
        min_value=1,
        max_value=export.MOST_VARIANTS,
        initial=DEFAULT_VARIANTS,
    )


class NewForm(forms.Form):
    starter = forms.ChoiceField(choices=Starter.choices)
    clause = forms.CharField(max_length=140, required=False)


class ActionForm(forms.Form):
    """`seen` is the draft's revision, or the question's version, that the page showed."""

    seen = forms.IntegerField(min_value=1, max_value=2**31 - 1)
    note = forms.CharField(max_length=NOTE_LENGTH, required=False)
    ruling = forms.IntegerField(required=False)


class AudienceForm(forms.Form):
    audience = forms.ChoiceField(label=_("Audience"), choices=Audience.choices, required=False)


def audience_in(data: Any) -> str:
    """Empty if none was sent."""
    return str(cleaned(AudienceForm(data))["audience"])


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"), max_length=255)


def cleaned(form: forms.Form) -> dict[str, Any]:
    """For forms that have no page of their own to show errors on."""
    if not form.is_valid():
        faults = (f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items())
        raise Refused(" ".join(faults), "invalid")
    return form.cleaned_data
