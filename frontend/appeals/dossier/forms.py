"""Forms for the dossier. Each box starts from the text that would be printed."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.appeals.dossier import wording
from frontend.appeals.fields import prose_box
from frontend.appeals.forms import offer
from frontend.common.dates import DayField
from mabhas.appeals.models import Letter, Objection
from mabhas.appeals.objections.submission import MAX_PROSE
from mabhas.appeals.official import dossier
from mabhas.appeals.official.dossier_editing import ALTERNATIVES, MAX_PARAGRAPH
from mabhas.core.wording import localized


def _line(label: StrOrPromise, max_length: int, help_text: StrOrPromise = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        max_length=max_length,
        help_text=help_text,
        required=False,
        widget=forms.TextInput({"dir": "auto"}),
    )


def _paragraph(label: StrOrPromise, rows: int) -> forms.CharField:
    return prose_box(rows, label=label, max_length=MAX_PARAGRAPH, required=False)


class WordingForm(forms.Form):
    usual: dict[str, str]

    def changes(self) -> dict[str, Any]:
        """A text left as it usually is is stored empty, so it follows language and rulings."""
        typed = self.cleaned_data
        kept = [n for n, text in self.usual.items() if typed[n].splitlines() == text.splitlines()]
        return {**typed, **dict.fromkeys(kept, "")}


class LetterForm(WordingForm):
    addressee = _paragraph(_("Addressee"), 2)
    subject = _line(_("Subject of the letter"), 300)
    sender = _line(_("Sender"), 200, _("The name printed above the signature."))
    capacity = _line(_("Post or organization"), 200)
    contact = _line(_("Address and telephone"), 300)
    reference = _line(_("Letter number"), 40)
    date = DayField(
        label=_("Date of the letter"), help_text=_("Empty: the day of printing."), required=False
    )
    opening = _paragraph(_("Opening paragraph"), 4)
    closing = _paragraph(_("Closing paragraph"), 3)

    def __init__(self, letter: Letter, data: Any) -> None:
        stored = {name: getattr(letter, name) for name in self.base_fields}
        super().__init__(data, initial=stored | wording.letter_texts(letter))
        self.usual = wording.usual_letter(letter)


class EntryForm(WordingForm):
    heading = _line(_("Heading"), 200)
    argument = prose_box(10, label=_("Argument"), max_length=MAX_PROSE, required=False)
    alternative = forms.ChoiceField(label=_("If that is refused"), required=False)
    request_text = _paragraph(_("Wording of the request"), 4)
    with_solution = forms.BooleanField(label=_("Print the worked solution"), required=False)

    def __init__(self, objection: Objection, data: Any) -> None:
        entry, (first, *second) = dossier.entry_of(objection), dossier.requests_of(objection)
        self.usual = {
            "heading": str(objection.get_ground_display()),
            "argument": localized(objection.argument),
            "request_text": wording.usual_request(objection),
        }
        initial: dict[str, Any] = {n: getattr(entry, n) or text for n, text in self.usual.items()}
        initial["alternative"] = second[0].remedy if second else ""
        super().__init__(data, initial=initial | {"with_solution": entry.with_solution})
        others = [(each.value, each.label) for each in ALTERNATIVES if each != first.remedy]
        offer(self, "alternative", [("", _("No alternative")), *others])

    def changes(self) -> dict[str, Any]:
        changes = super().changes()
        if "alternative" not in self.changed_data:
            del changes["alternative"]
        return changes


class EnclosureForm(forms.Form):
    caption = _line(_("Caption"), 200)
    pages = _line(_("Pages to enclose"), 60, _("Such as 1, 3-5. Empty: all."))
