"""Form fields for days and times, typed in the reader's calendar and in Tehran's time."""

from datetime import date, datetime, time
from typing import Any

import jdatetime
from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.typed_dates import read_date, unreadable
from mabhas.core.wording import SHOWN_YEARS, digits, language
from mabhas.core.wording import day as day_in_words


def typed_day(value: date) -> str:
    if language() == "en" or value.year not in SHOWN_YEARS:
        return value.isoformat()
    jalali = jdatetime.date.fromgregorian(date=value)
    return digits(f"{jalali.year}/{jalali.month:02}/{jalali.day:02}")


def typed_moment(value: datetime) -> str:
    local = timezone.localtime(value)
    return f"{typed_day(local.date())} {digits(f'{local:%H:%M}')}"


class DayInput(forms.TextInput):
    """A text box, with a button that opens the reader's calendar."""

    template_name = "parts/day_input.html"

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"today": timezone.localdate().isoformat()}


class DayField(forms.Field):
    """Cleans to a `date`."""

    widget = DayInput(attrs={"dir": "auto", "autocomplete": "off"})

    def __init__(self, *, ahead: bool = False, **options: Any) -> None:
        """With `ahead`, the calendar offers no day that has passed."""
        super().__init__(**options)
        self.widget.attrs["data-ahead"] = ahead
        self.widget.attrs.setdefault("placeholder", self.prompt)

    def prompt(self) -> str:
        return _("Such as %(date)s") % {"date": day_in_words(timezone.localdate())}

    def example(self) -> str:
        return typed_day(timezone.localdate())

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, datetime):
            return typed_moment(value)
        return typed_day(value) if isinstance(value, date) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, date):  # A disabled field cleans its initial value.
            return value
        if not str(value or "").strip():
            return None
        try:
            return self.join(*read_date(str(value)))
        except ValueError:
            raise forms.ValidationError(unreadable(self.example()), "invalid") from None

    def join(self, day: date, clock: time | None) -> date:
        return day

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.to_python(self.prepare_value(initial)), data)


class MomentField(DayField):
    """Cleans to an aware `datetime`. A day typed alone takes `default_time`."""

    def __init__(self, *, default_time: time = time.min, **options: Any) -> None:
        self.default_time = default_time
        super().__init__(**options)

    def prompt(self) -> str:
        return self.example()

    def example(self) -> str:
        return typed_moment(timezone.localtime().replace(hour=18, minute=30))

    def join(self, day: date, clock: time | None) -> datetime:
        return timezone.make_aware(datetime.combine(day, clock or self.default_time))
