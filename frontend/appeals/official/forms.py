"""Forms for entering an official sitting and one's own answers to it."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from frontend.appeals.fields import clauses_box, code_box, prose_box
from frontend.appeals.forms import offer
from frontend.common.dates import DayField
from frontend.common.forms import WholeNumberField
from mabhas.appeals import typed_input
from mabhas.appeals.models import Sitting
from mabhas.appeals.objections import submission
from mabhas.appeals.official import printed_questions, sittings
from mabhas.core.errors import Refused
from mabhas.exams.models.marking_rule import VoidRule
from mabhas.psychometrics.scoring import LICENSURE
from solver.documents.yaml_files import dump_yaml, parse_yaml
from solver.limits import FILE_BYTES, TEXT_LENGTH

SHORT = {"dir": "ltr", "class": "short"}
KEY_HELP = _(
    "In order or numbered, typed or pasted. Join several options with | "
    "and write “void” for a voided question."
)


class SittingForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    description = prose_box(2, label=_("Description"), max_length=2000, required=False)
    objections_until = DayField(
        label=_("Last day for objections"),
        help_text=_("Year/month/day, Jalali or Gregorian. Leave it empty for no limit."),
        required=False,
    )
    penalty = forms.CharField(
        label=_("Cost of a wrong answer"),
        max_length=20,
        initial=str(LICENSURE.penalty),
        widget=forms.TextInput(SHORT),
    )
    pass_percent = forms.CharField(
        label=_("Pass mark, in percent"),
        max_length=20,
        initial=str(LICENSURE.pass_percent),
        widget=forms.TextInput(SHORT),
    )
    void_rule = forms.ChoiceField(label=_("A voided question"), choices=VoidRule.choices)


class NewSittingForm(SittingForm):
    question_count = WholeNumberField(
        label=_("Number of questions"), min_value=1, max_value=sittings.MAX_QUESTIONS, initial=60
    )
    option_count = WholeNumberField(
        label=_("Options in each"), min_value=2, max_value=sittings.MAX_OPTIONS, initial=4
    )
    key = code_box(
        4,
        "2 4 3 1 …",
        label=_("The ministry's first key"),
        help_text=KEY_HELP,
        max_length=sittings.MAX_PASTED,
        required=False,
    )

    field_order = ["title", "description", "question_count", "option_count", "key"]


class KeyForm(forms.Form):
    text = code_box(
        4,
        "12: void\n25: 2|3",
        label=_("The key, or only its changes"),
        help_text=KEY_HELP,
        max_length=sittings.MAX_PASTED,
    )
    note = forms.CharField(label=_("Where it was announced"), max_length=2000, required=False)


class BookletForm(forms.Form):
    name = forms.CharField(
        label=_("Booklet"),
        help_text=_("Give an existing name to correct its order."),
        max_length=40,
    )
    order = code_box(
        3,
        "31-60, 2, 1, 3-30",
        label=_("Question order"),
        help_text=_(
            "For each question of this booklet in turn, its number in the key. "
            "Runs may be written with a dash."
        ),
        max_length=sittings.MAX_PASTED,
    )


class SheetForm(forms.Form):
    booklet = forms.ChoiceField(label=_("Your booklet"))
    text = code_box(
        4,
        "3 1 - 4 2 …",
        label=_("Your answers"),
        help_text=_(
            "In order, with a dash for a blank; or numbered, with a colon after each number."
        ),
        max_length=sittings.MAX_PASTED,
        strip=False,
    )

    def __init__(self, sitting: Sitting, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        if names := [(booklet.name, booklet.name) for booklet in sitting.booklets.all()]:
            offer(self, "booklet", [("", "—"), *names])
        else:
            del self.fields["booklet"]


class PrintedForm(forms.Form):
    stem = prose_box(4, label=_("The question, as printed"), max_length=TEXT_LENGTH)
    options = prose_box(
        4,
        label=_("Options, one a line"),
        help_text=_("Or paste them with their labels, several to a line."),
        max_length=TEXT_LENGTH,
    )
    clauses = clauses_box()
    steps = code_box(
        5,
        "Tu [kN] = 1.6 * 2.5[kN/m] * 2[m]\nMu [kN.m] = Tu * 1.1[m]",
        label=_("Calculation (optional)"),
        help_text=_(
            "One step a line. With these the key is audited, and other readings can be run."
        ),
        max_length=submission.MAX_STEPS_TEXT,
        required=False,
    )
    answer = forms.CharField(
        label=_("Steps that the options give"),
        help_text=_("Leave it empty for the last step."),
        max_length=200,
        required=False,
        widget=forms.TextInput({"dir": "ltr", "placeholder": "Mu, Tu"}),
    )
    pick = forms.ChoiceField(
        label=_("The right option is"),
        choices=[
            ("nearest", _("The nearest to the result")),
            ("at_least", _("The smallest not below the result")),
            ("at_most", _("The largest not above the result")),
        ],
    )

    @staticmethod
    def boxes(document: dict[str, Any]) -> dict[str, str] | None:
        """None for a question that holds more than these boxes can."""
        if not document:
            return {}
        try:
            lines = [
                f"{name} [{step['unit']}] = {step['formula']}"
                if "unit" in step
                else f"{name} = {step['formula']}"
                for name, step in document.get("steps", {}).items()
            ]
            answer = document.get("answer", {})
            boxes = {
                "stem": document["stem"] + "",
                "options": "\n".join(document["options"]),
                "clauses": ", ".join(document["clauses"]),
                "steps": "\n".join(lines),
                "answer": ", ".join(answer.get("steps", [])),
                "pick": answer.get("pick", "nearest"),
            }
            return boxes if printed_questions.document_from(**boxes) == document else None
        except (TypeError, KeyError, Refused):
            return None

    def document(self) -> dict[str, Any]:
        return printed_questions.document_from(**self.cleaned_data)


class PrintedFileForm(forms.Form):
    yaml = code_box(
        24,
        label=_("Question file"),
        help_text=_("It needs no id and no key: those come from the sitting."),
        max_length=FILE_BYTES,
    )

    @staticmethod
    def boxes(document: dict[str, Any]) -> dict[str, str]:
        return {"yaml": dump_yaml(document) if document else ""}

    def document(self) -> dict[str, Any]:
        with typed_input.as_refusal():
            return parse_yaml(self.cleaned_data["yaml"])
