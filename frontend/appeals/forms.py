"""Forms for objecting and for ruling."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from frontend.appeals.fields import FilesField, clauses_box, code_box, prose_box
from frontend.templatetags.display import inline
from mabhas.appeals.models import Ground, Objection
from mabhas.appeals.objections import attachments, submission
from mabhas.appeals.objections.requests import GRANTED, Request
from mabhas.appeals.rulings import corrections, decisions
from mabhas.core.wording import localized, number
from solver.documents.yaml_files import dump_yaml
from solver.limits import FILE_BYTES

REASON_HELP = _("Candidates are told this, and it may be shown in public: name nobody.")
KEPT_AS_TYPED = ("ground", "remedy", "alternative", "options", "reading", "calculation")


def offer(form: forms.Form, name: str, choices: list[tuple[Any, Any]]) -> None:
    field = form.fields[name]
    assert isinstance(field, forms.ChoiceField)
    field.choices = choices


class ObjectionForm(forms.Form):
    """Nothing is required, since a draft may be saved at any point."""

    ground = forms.ChoiceField(
        label=_("Ground"), choices=[("", "—"), *Ground.choices], required=False
    )
    clauses = clauses_box()
    argument = prose_box(
        6,
        label=_("Argument"),
        help_text=_("Put formulas between dollar signs. Other candidates can read this."),
        max_length=submission.MAX_PROSE,
        required=False,
    )
    remedy = forms.ChoiceField(label=_("Remedy sought"), required=False, widget=forms.RadioSelect)
    alternative = forms.ChoiceField(
        label=_("If that is refused"),
        help_text=_("For example: accept both options, or else void the question."),
        required=False,
    )
    options = forms.TypedMultipleChoiceField(
        label=_("Options that you hold to be right"),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    reading = code_box(
        2,
        "phi = 0.9",
        label=_("Another reading"),
        help_text=_("Give some steps other formulas, one a line. The rest are worked again."),
        max_length=submission.MAX_STEPS_TEXT,
        required=False,
    )
    calculation = code_box(
        3,
        "q [kN/m] = 1.6 * 2.5[kN/m]\nM [kN.m] = q * (4[m])^2 / 8",
        label=_("Your own calculation"),
        help_text=_("One step a line, with its unit in brackets. End with the answer."),
        max_length=submission.MAX_STEPS_TEXT,
        required=False,
    )
    uploads = FilesField(label=_("Attachments"), required=False)

    def __init__(self, objection: Objection, data: Any, files: Any) -> None:
        initial = {name: getattr(objection, name) for name in KEPT_AS_TYPED}
        initial["argument"] = localized(objection.argument)
        if objection.pk:
            initial["clauses"] = ", ".join(each.reference for each in objection.citations)
        elif objection.version:
            initial["clauses"] = ", ".join(c.reference for c in objection.version.clauses.all())
        super().__init__(data, files, initial=initial)
        remedies = [(each.value, each.label) for each in submission.remedies_for(objection)]
        offer(self, "remedy", remedies)
        offer(self, "alternative", [("", _("No alternative")), *remedies])
        places = range(1, submission.option_count(objection) + 1)
        offer(self, "options", [(place, number(place)) for place in places])
        self.fields["uploads"].help_text = _(
            "Up to %(count)s PDFs or images of %(size)s MB each."
        ) % {
            "count": number(attachments.MAX_FILES),
            "size": number(attachments.MAX_MEGABYTES),
        }


class TextForm(forms.Form):
    text = prose_box(3, label=_("Your message"), max_length=submission.MAX_PROSE)


class ExplanationForm(forms.Form):
    text = prose_box(
        3,
        label=_("Reason"),
        help_text=_("The filer is shown this."),
        max_length=submission.MAX_PROSE,
    )


class HidingForm(ExplanationForm):
    all_of_filer = forms.BooleanField(
        label=_("Hide this filer's other objections too"), required=False
    )


class ReasonForm(forms.Form):
    reason = prose_box(3, label=_("Reason"), help_text=REASON_HELP, max_length=decisions.MAX_REASON)


class RulingForm(ReasonForm):
    outcome = forms.ChoiceField(label=_("Outcome"), widget=forms.RadioSelect)
    accept = forms.MultipleChoiceField(
        label=_("What is accepted"),
        help_text=_("A changed key is replaced by these. With several options, they join the key."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    steps = code_box(
        2,
        "phi = 0.9",
        label=_("Steps to replace"),
        help_text=_("One a line. They are run on each candidate's own numbers."),
        max_length=submission.MAX_STEPS_TEXT,
        required=False,
    )
    template = code_box(18, label=_("Question file"), max_length=FILE_BYTES, required=False)
    all_papers = forms.BooleanField(
        label=_("Also regrade the other papers on which this question was sat"),
        required=False,
        initial=True,
    )

    def __init__(self, objection: Objection, data: Any) -> None:
        super().__init__(data)
        offer(self, "outcome", [(v.value, v.label) for v in decisions.outcomes_for(objection)])
        offer(self, "accept", [(c.name, spanned(c.label)) for c in decisions.choices(objection)])
        if objection.version is None:
            del self.fields["steps"], self.fields["template"], self.fields["all_papers"]
        elif data is None:
            self.initial["template"] = dump_yaml(corrections.bank_version(objection.version).data)


def granting(objection: Objection, asked: Request) -> dict[str, Any]:
    """What the ruling form starts from: the ruling that would grant this request."""
    return {
        "outcome": GRANTED[asked.remedy],
        "accept": decisions.names_of(objection, asked.options),
    }


def spanned(label: str) -> str:
    """One element, or the label's row would lay each formula out as a column."""
    return format_html("<span>{}</span>", inline(label))
