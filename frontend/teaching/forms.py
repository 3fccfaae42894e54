import base64
from datetime import time
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.common.dates import MomentField
from frontend.common.forms import WholeNumberField
from mabhas.accounts.models import User
from mabhas.accounts.rules import is_admin
from mabhas.core.wording import localized, number
from mabhas.exams.models import Paper, Release
from mabhas.exams.models.marking_rule import VoidRule
from mabhas.exams.rules import classrooms_managed_by
from mabhas.teaching import uploads
from mabhas.teaching.invigilation.extra_time import MOST_EXTRA_MINUTES
from mabhas.teaching.invigilation.late_answers import REASON_LENGTH
from mabhas.teaching.papers import paper_settings
from mabhas.teaching.papers.question_choice import MOST_QUESTIONS
from mabhas.teaching.papers.supply import Scope
from questions.models import Exam

KINDS = {
    "": _("Any kind"),
    "computed": _("Calculation, new numbers each time"),
    "printed": _("Calculation, fixed numbers"),
    "conceptual": _("Conceptual"),
}


class ClassForm(forms.Form):
    name = forms.CharField(label=_("Name of the class"), max_length=150)


class JoinForm(forms.Form):
    code = forms.CharField(
        label=_("Class code"),
        max_length=40,
        help_text=_("Your tutor has it: eight letters and digits."),
        widget=forms.TextInput(
            attrs={"class": "code", "autocomplete": "off", "autocapitalize": "characters"}
        ),
    )
    shares_practice = forms.BooleanField(
        label=_("Share a summary of my practice with the tutor"), required=False, initial=True
    )


class ReissueForm(forms.Form):
    everyone = forms.BooleanField(required=False)

    def clean(self) -> None:
        ticked = self.data.getlist("candidate")  # type: ignore[attr-defined]
        whole = forms.IntegerField(min_value=1, max_value=2**63 - 1)
        self.chosen = None if self.cleaned_data["everyone"] else list(map(whole.clean, ticked))
        if self.chosen == []:
            raise forms.ValidationError(_("Tick at least one name."))


def _whole(name: str, label: StrOrPromise, **options: Any) -> WholeNumberField:
    least, most = paper_settings.RANGES[name]
    return WholeNumberField(label=label, min_value=least, max_value=most, **options)


def _exact(label: StrOrPromise, **options: Any) -> forms.CharField:
    widget = forms.TextInput(attrs={"dir": "ltr", "class": "short"})
    return forms.CharField(label=label, max_length=20, widget=widget, **options)


class PaperForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=paper_settings.TITLE_LENGTH)
    description = forms.CharField(
        label=_("A word for the candidates (optional)"),
        max_length=paper_settings.DESCRIPTION_LENGTH,
        required=False,
        widget=forms.Textarea(attrs={"rows": 2}),
    )
    minutes = _whole("minutes", _("Duration, in minutes"))
    max_attempts = _whole(
        "max_attempts",
        _("Attempts allowed"),
        required=False,
        help_text=_("Empty: no limit, or one if results are held."),
    )
    opens_at = MomentField(label=_("Opens"), required=False, help_text=_("Empty: on publishing."))
    closes_at = MomentField(
        label=_("Closes"),
        required=False,
        default_time=time(23, 59),
        help_text=_("Tehran time. Empty: never."),
    )
    release = forms.ChoiceField(
        label=_("Results come out"),
        choices=Release,
        help_text=_("Either way, your own questions stay secret until the paper is over."),
    )
    penalty = _exact(_("Cost of a wrong answer"), help_text=_("Such as 1/3, 0.25 or 0."))
    pass_percent = _exact(_("Pass mark, in percent"))
    void_rule = forms.ChoiceField(label=_("A voided question"), choices=VoidRule)
    grace_seconds = _whole(
        "grace_seconds",
        _("Grace, in seconds"),
        help_text=_("Answers delayed by the network still count for this long."),
    )
    objection_days = _whole("objection_days", _("Days for objections"))
    open_book = forms.BooleanField(label=_("Open book: show the clause index"), required=False)
    licensure = forms.BooleanField(label=_("Draw from current editions only"), required=False)
    in_order = forms.BooleanField(label=_("Picked questions keep their order"), required=False)

    def __init__(self, data: Any, paper: Paper, user: User) -> None:
        initial = {name: getattr(paper, name) for name in paper_settings.SETTINGS}
        initial |= {name: localized(initial[name]) for name in ("title", "description")}
        super().__init__(data, initial=initial)
        self.fields["classroom"] = forms.ModelChoiceField(
            classrooms_managed_by(user).order_by("-pk"),
            label=_("Class"),
            required=not is_admin(user),
            empty_label=_("Everyone") if is_admin(user) else None,
        )
        self.locked = paper_settings.locked_settings(paper) if paper.pk else ()
        for name in self.locked:
            self.fields[name].disabled = True

    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data}


def _count_field() -> WholeNumberField:
    return WholeNumberField(label=_("Questions"), min_value=1, max_value=MOST_QUESTIONS, initial=5)


class PartForm(forms.Form):
    scope = forms.ChoiceField(label=_("Code or chapter"))
    kind = forms.ChoiceField(label=_("Kind"), choices=KINDS, required=False)
    exam = forms.ChoiceField(
        label=_("For which exam"), choices=[("", _("Any exam")), *Exam.choices], required=False
    )
    count = _count_field()

    def __init__(self, data: Any, scopes: list[Scope]) -> None:
        super().__init__(data)
        groups: dict[str, list[tuple[str, str]]] = {}
        for each in scopes:
            label = f"{each.title} ({number(each.available)})"
            groups.setdefault(each.code, []).append((each.scope, label))
        self.fields["scope"] = forms.ChoiceField(
            label=self.fields["scope"].label, choices=list(groups.items())
        )

    def part(self) -> dict[str, Any]:
        data = self.cleaned_data
        narrowed = {name: data[name] for name in ("kind", "exam") if data[name]}
        return {"from": [data["scope"]], "count": data["count"], **narrowed}


class CountsForm(forms.Form):
    """One box for each row of a blueprint."""

    def __init__(self, data: Any, blueprint: list[dict[str, Any]]) -> None:
        super().__init__(data, initial={f"count{n}": p["count"] for n, p in enumerate(blueprint)})
        self.fields.update({name: _count_field() for name in self.initial})


class ExtensionForm(forms.Form):
    minutes = WholeNumberField(label=_("Minutes"), min_value=0, max_value=MOST_EXTRA_MINUTES)


class ExtraTimeForm(ExtensionForm):
    username = forms.CharField(
        label=_("Username"), max_length=150, widget=forms.TextInput(attrs={"dir": "auto"})
    )
    field_order = ["username", "minutes"]


class ListField(forms.Field):
    """The values of the checkboxes that share one name."""

    widget = forms.MultipleHiddenInput

    def __init__(self, each: forms.Field) -> None:
        super().__init__(error_messages={"required": _("Tick at least one.")})
        self.each = each

    def to_python(self, value: Any) -> list[Any]:
        return [self.each.clean(one) for one in value or []]


class PicksForm(forms.Form):
    question = ListField(forms.SlugField(max_length=100))


class MovePickForm(forms.Form):
    question = forms.SlugField(max_length=100)
    position = forms.IntegerField(min_value=1, max_value=MOST_QUESTIONS)
    to = WholeNumberField(min_value=1, max_value=MOST_QUESTIONS)


class AcceptForm(forms.Form):
    answer = ListField(forms.IntegerField(min_value=1, max_value=2**63 - 1))
    reason = forms.CharField(
        label=_("Reason, for the candidate (optional)"), max_length=REASON_LENGTH, required=False
    )


class TableForm(forms.Form):
    """A table to preview; or, once `previewed`, the same table sent back to be imported."""

    file = forms.FileField(
        label=_("XLSX or CSV file"),
        widget=forms.FileInput(attrs={"accept": ".xlsx,.csv,.tsv,.txt"}),
    )

    def __init__(self, data: Any, files: Any) -> None:
        super().__init__(data, files if data is not None else None)
        self.previewed = bool(data and data.get("previewed"))
        self.fields["file"].required = not self.previewed

    def clean(self) -> None:
        if self.previewed:
            try:
                self.content = base64.b64decode(self.data["previewed"], validate=True)
            except ValueError:
                raise forms.ValidationError(_("Choose the file again.")) from None
        elif upload := self.cleaned_data.get("file"):
            self.content = uploads.content_of(upload)

    def carried(self) -> str:
        return base64.b64encode(self.content).decode()
