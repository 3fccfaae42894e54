"""The number with which a question starts: `۱۲-`, `(12)` or `سؤال ۱۲:`."""

import re
from typing import NamedTuple

_WORDED = re.compile(
    r"[(\[«]?(?:تمرین|س[وؤئ]ال|پرسش|مثال|تست|مس[ئأا]له|question|exercise|problem|q|س(?= ?\d))\.? ?"
    r"(?:شماره[ٔ\u200cی]* ?)?\(?(?:\d{1,3}[-.](?=\d+(?:[-:.) ]|$)))*(?P<number>\d{1,4})"
    r"(?:(?P<closed> ?[-–—ـ:.)\]»]+|$|\t| (?=\())|(?= (?!و |تا |الی |and |to )))\s*",
    re.IGNORECASE,
)
_NUMBERED = [
    re.compile(rf"{pattern}\s*")
    for pattern in (
        r"\d{1,2}[-.](?P<number>\d{1,3})(?P<mark>[-.)] )",
        r"(?P<number>\d{1,4}) ?(?P<mark>[-–—ـ](?!\d+[-–/.]|\d+$)|\\?\.(?!\d)|\\?\)|:(?!\d)|\t)",
        r"[(\[](?P<number>\d{1,4})(?P<mark>[)\]]|(?=\s)(?![^()]*\)))",
    )
]


class Start(NamedTuple):
    number: int
    mark: str  # "" when a word such as تمرین comes first, " " when nothing then closes the number.
    end: int


def start_of(shape: str) -> Start | None:
    if found := _WORDED.match(shape):
        return Start(int(found["number"]), " " * (found["closed"] is None), found.end())
    for kind, pattern in enumerate(_NUMBERED):
        if found := pattern.match(shape):
            mark = re.sub("[–—ـ]", "-", found["mark"].strip("\\ "))
            return Start(int(found["number"]), ("1-", "", "(")[kind] + mark, found.end())
    return None
