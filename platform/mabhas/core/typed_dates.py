"""Reading a date as people write it: in either calendar, in figures or with the month's name."""

import re
from datetime import date, time

import jdatetime
from django.utils.translation import gettext as _

from solver.text.folding import fold

# The two calendars' years lie far apart, so the year tells which is meant. Whether the
# date is allowed is for the use case to say.
JALALI_YEARS = range(1300, 1500)
GREGORIAN_YEARS = range(1921, 2121)


def _numbered(*lists: str) -> dict[str, int]:
    """Each word's place in its list. A bar joins the spellings of one word."""
    return {
        fold(spelling): number
        for words in lists
        for number, word in enumerate(words.split(), 1)
        for spelling in word.split("|")
    }


_ENGLISH = "January February March April May June July August September October November December"
JALALI_MONTHS = _numbered(
    "فروردین اردیبهشت خرداد تیر مرداد|امرداد شهریور مهر آبان آذر دی بهمن اسفند",
    " ".join(jdatetime.date.j_months_en),
)
GREGORIAN_MONTHS = _numbered(
    " ".join(f"{name}|{name[:3]}" for name in _ENGLISH.split()),
    "ژانویه فوریه مارس آوریل مه|می ژوئن ژوئیه|جولای اوت|آگوست سپتامبر اکتبر نوامبر دسامبر",
)
_DAY_WORDS = _numbered(
    "یک|اول دو سه|سوم چهار پنج شش هفت هشت نه ده "
    "یازده دوازده سیزده چهارده پانزده شانزده هفده هجده|هیجده نوزده بیست"
) | {"سی": 30}

_TIME = r"(?:(?:[ ,،t-]|ساعت)+(?P<hour>[0-9]{1,2})(?:[:.٫](?P<minute>[0-9]{2})(?::[0-9]{2})?)?)?"
_YEAR, _DAY = r"(?P<year>[0-9]{4})", r"(?P<day>[0-9]{1,2})"
_MONTH, _NAME = r"(?P<month>[0-9]{1,2})", r"(?P<name>[^\W\d]+)"
_MARK, _GAP = r"(?: ?[-/.٫] ?| )", r"[-/.,، ]*"
_DAY_FIRST = re.compile(f"{_DAY}{_MARK}{_MONTH}{_MARK}{_YEAR}{_TIME}")
_FORMS = [
    _DAY_FIRST,
    *(
        re.compile(form + _TIME)
        for form in (
            f"{_YEAR}{_MARK}{_MONTH}{_MARK}{_DAY}",
            f"{_YEAR}(?P<month>[0-9]{{2}})(?P<day>[0-9]{{2}})",
            f"{_DAY}{_GAP}{_NAME}{_GAP}{_YEAR}",
            f"{_YEAR}{_GAP}{_NAME}{_GAP}{_DAY}",
            f"{_NAME}{_GAP}{_DAY}[,، ]+{_YEAR}",
        )
    ),
]
_FILLER = re.compile(
    r"^(?:(?:یک|دو|سه|چهار|پنج)? ?شنبه|جمعه|[a-z]{3,6}day)[,، ]*"
    r"| ?ماه\b| سال\b|(?<=[0-9]) ?(?:ام|م|st|nd|rd|th)(?= |,)"
)
_WORD = f"({'|'.join(_DAY_WORDS)})"
_SPELT_DAY = re.compile(rf"^(?:(بیست|سی) ?و ?)?{_WORD}(?: ?ام|م)? (?=\D)")


def _figures(found: re.Match[str]) -> str:
    return f"{sum(_DAY_WORDS[word] for word in found.groups() if word)} "


def unreadable(example: str) -> str:
    # Isolated, or the day and the time would swap places in a Persian sentence.
    message = _("That is not a real date. Write it year first, like %(example)s.")
    return message % {"example": f"\u2066{example}\u2069"}


def read_date(text: str) -> tuple[date, time | None]:
    """Raises ValueError for what is no date, or could be either of two."""
    plain = _SPELT_DAY.sub(_figures, _FILLER.sub("", fold(text)))
    found = next(filter(None, (form.fullmatch(plain) for form in _FORMS)), None)
    if not found:
        raise ValueError(text)
    parts = found.groupdict()
    year, day = int(parts["year"]), int(parts["day"])
    names = JALALI_MONTHS if year in JALALI_YEARS else GREGORIAN_MONTHS
    month = names.get(parts["name"], 0) if "name" in parts else int(parts["month"])
    clock = time(int(parts["hour"]), int(parts["minute"] or 0)) if parts["hour"] else None
    if year in JALALI_YEARS:
        return jdatetime.date(year, month, day).togregorian(), clock
    # 3/4/2027 is in March or in April, depending on the writer's country.
    if year in GREGORIAN_YEARS and found.re is not _DAY_FIRST:
        return date(year, month, day), clock
    raise ValueError(text)
