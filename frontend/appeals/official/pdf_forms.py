"""Forms for a sitting's booklet PDF and its questions' figures."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from frontend.appeals.forms import offer
from frontend.common.forms import WholeNumberField
from mabhas.appeals.models import Sitting


class PdfSettingsForm(forms.Form):
    booklet = forms.ChoiceField(
        label=_("Which booklet is it?"),
        help_text=_("It is printed on the cover, and decides the order of the questions."),
    )
    minutes = WholeNumberField(
        label=_("Time allowed, in minutes"),
        help_text=_("The design paper has 270; supervision and construction have 150."),
    )

    def __init__(self, sitting: Sitting, *data: Any, **options: Any) -> None:
        super().__init__(*data, **options)
        if names := [(booklet.name, booklet.name) for booklet in sitting.booklets.all()]:
            offer(self, "booklet", names if len(names) == 1 else [("", "—"), *names])
        else:
            del self.fields["booklet"]


class PdfForm(PdfSettingsForm):
    file = forms.FileField(
        label=_("The booklet, as a PDF"), widget=forms.FileInput({"accept": "application/pdf,.pdf"})
    )
    rotation = forms.TypedChoiceField(
        label=_("If it was scanned sideways"),
        coerce=int,
        choices=[
            (0, _("Leave the pages as they are")),
            (90, _("Turn every page clockwise")),
            (270, _("Turn every page anticlockwise")),
            (180, _("Turn every page upside down")),
        ],
    )

    field_order = ["file"]


class PageForm(forms.Form):
    number = forms.IntegerField(min_value=1)
    turn = forms.BooleanField(required=False)
    hidden = forms.NullBooleanField()


class FigureForm(forms.Form):
    file = forms.FileField(
        label=_("An image of the figure"), widget=forms.FileInput({"accept": "image/*"})
    )
