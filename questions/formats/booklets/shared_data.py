"""Data that several questions share: «با توجه به شکل زیر به سؤال‌های ۴ تا ۶ پاسخ دهید»."""

import re
from typing import NamedTuple

from questions.formats.booklets.lines import Line

MOST_SHARING = 10  # A longer range is the booklet's instructions.
UNCLEAR_DATA = {
    "fa": "با سؤال‌های دیگر دادهٔ مشترک دارد، اما معلوم نیست آن داده از کجا آغاز می‌شود.",
    "en": "It shares data with other questions, but where that data begins is not clear.",
}

_QUESTIONS = r"(?:(?:سوال|پرسش|تست)(?:ات| ?های?)?|questions?)(?: شماره ?(?:های|ی)?)?"
_NUMBERS = re.compile(
    rf"{_QUESTIONS} ?\(?(\d{{1,4}}(?:\)? ?(?:[،,]|و|تا|الی|[-–]|and|to|through) ?\(?\d{{1,4}})+)"
)
_COUNTS = {"دو": 2, "سه": 3, "چهار": 4, "پنج": 5, "two": 2, "three": 3, "four": 4, "five": 5}
_COUNT = rf"\b({'|'.join(_COUNTS)}|[2-9])"
_NEXT = re.compile(
    rf"{_COUNT} (?:سوال|پرسش|تست) (?:بعد|زیر|اینده|اتی|پیش ?رو)"
    rf"|(?:next|following) {_COUNT} questions"
)
_SHARES = re.compile(
    r"پاسخ (?:ب?دهید|داده)|جواب ب?دهید|با توجه|مربوط|برای|اطلاعات|داده|مشترک|صورت|بر ?اساس|در نظر"
    r"|^\(?(?:در )?(?:سوال|پرسش|تست|question)|answer|refer|\buse\b|based|data"
)
_ABOVE = re.compile(r"\b(?:فوق|بالا|above)\b")


class Sharing(NamedTuple):
    numbers: list[int]  # Empty where it says "the next two".
    size: int
    above: bool  # The data stands before the sentence.


def sharing(line: Line) -> Sharing | None:
    text = line.folded
    named, counted = _NUMBERS.search(text), _NEXT.search(text)
    if not (named or counted) or not _SHARES.search(text) or line.opens_solution:
        return None
    numbers: list[int] = []
    if named:
        numbers = sorted(map(int, re.findall(r"\d+", named[1])))
        if re.search("تا|الی|[-–]|to|through", named[1]):
            numbers = list(range(numbers[0], numbers[-1] + 1))
    word = counted[1] or counted[2] if counted else "0"
    size = len(numbers) or _COUNTS.get(word) or int(word)
    return Sharing(numbers, size, bool(_ABOVE.search(text))) if size <= MOST_SHARING else None


def data_above(lines: list[Line], floor: int, at: int) -> int:
    """Where the paragraph above a line begins. The line itself, if that is a solution's."""
    first = at
    for index in range(at - 1, floor - 1, -1):
        line = lines[index]
        if line.is_heading or line.is_key_alone or (first < at and not line.text):
            break
        if line.opens_solution:
            return at
        first = index if line.text else first
    return first
