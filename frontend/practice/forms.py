from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from frontend.common.dates import DayField
from frontend.common.forms import WholeNumberField, posted, sent_texts
from mabhas.accounts.rules import user_of
from mabhas.core.errors import Refused
from mabhas.core.wording import number
from mabhas.practice import drills
from mabhas.practice.dashboard import goals
from mabhas.practice.models import Mode
from questions.models import Exam


class WishForm(forms.Form):
    scope = forms.CharField(required=False)
    mode = forms.ChoiceField(choices=Mode.choices, required=False)


class AnswerForm(forms.Form):
    option = forms.IntegerField(required=False)
    guessed = forms.BooleanField(required=False)
    hint = forms.IntegerField(required=False, min_value=1)


class RoundForm(WishForm):
    length = forms.IntegerField(required=False)


class PlacementForm(AnswerForm):
    exercise = forms.IntegerField(required=False)


class NoteForm(forms.Form):
    note = forms.CharField(
        label=_("Your note"),
        required=False,
        widget=forms.Textarea(attrs={"rows": 4, "dir": "auto"}),
    )


class DrillForm(forms.Form):
    entry = forms.CharField(
        label=_("Clause number"),
        required=False,
        max_length=drills.ENTRY_LENGTH,
        help_text=_("With dashes or dots between its parts. Leave it empty to give up."),
        widget=forms.TextInput(attrs={"dir": "ltr", "autocomplete": "off"}),
    )


class GoalForm(forms.Form):
    exam = forms.ChoiceField(label=_("Your exam"), choices=Exam.choices, required=False)
    exam_date = DayField(
        label=_("Date of your exam"),
        required=False,
        ahead=True,
        help_text=_("Leave it empty if you do not know it yet."),
    )
    minutes = WholeNumberField(
        label=_("Minutes of practice a day"),
        min_value=goals.FEWEST_MINUTES,
        max_value=goals.MOST_MINUTES,
    )


def goal_form(request: HttpRequest) -> GoalForm:
    before = goals.goal_of(user_of(request))
    minutes = number(before.minutes)
    initial = {"exam": before.exam, "exam_date": before.exam_date, "minutes": minutes}
    return GoalForm(posted(request), initial=initial)


def cleaned(form: type[forms.Form], request: HttpRequest) -> dict[str, Any]:
    """For forms of buttons and hidden fields, which no slip of the user's can make invalid."""
    bound = form(request.POST)
    if not bound.is_valid():
        raise Refused(_("The request was too large, or could not be read."))
    return bound.cleaned_data


def entries_of(request: HttpRequest) -> list[str]:
    return [text.strip() for text in sent_texts(request.POST, "entry")]
