"""Data that several questions share: «با توجه به شکل زیر به سؤال‌های ۴ تا ۶ پاسخ دهید»."""

import re
from dataclasses import replace
from typing import NamedTuple

from questions.formats.booklets.lines import Line
from questions.formats.common.source import Text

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
    rf"{_COUNT} (?:سوال|پرسش|تست) (?:بعدی?|زیر|اینده|اتی|پیش ?رو)"
    rf"|(?:next|following) {_COUNT} questions"
)
_SHARES = re.compile(
    r"پاسخ (?:ب?دهید|داده)|جواب ب?دهید|با توجه|مربوط|برای|اطلاعات|داده|مشترک|صورت|بر ?اساس|در نظر"
    r"|^\(?(?:در )?(?:سوال|پرسش|تست|question)|answer|refer|\buse\b|based|data"
)
_ABOVE = re.compile(r"\b(?:فوق|بالا|above)\b")

_SENTENCE = re.compile(r"(?:(?:توجه|تذکر) ?:)?.+?(?:[.:!](?:\s+|$)|$)")
# All the words, as folded, of a sentence that says nothing but which questions share data.
_LEAD_IN_WORD = re.compile(
    r"با|به|بر|در|از|را|و|برای|ی|های?|توجه|تذکر|(?:بر)?اساس|مبنای|طبق|استفاده|کمک|نظر|لطفا"
    r"|(?:اطلاعات|داده|مشخصات|مفروضات|فرضیات|فرض(?=ها)|توضیحات|متن|صورت|مسیله|شکل|جدول|نمودار)"
    r"(?:های?|ی)?|زیر|ذیل|فوق|بالا|مقابل|روبه?رو|این|مشترک(?:ند|اند)?|مربوط(?:ند|اند)?|شده"
    r"|پاسخ|جواب|حل|ب?دهید|کنید|نمایید|بگیرید|بخوانید|است|هستند|می|(?:می)?(?:باشن?د|شون?د)"
    r"|answer|use|using|refers?|based|on|to|for|the|are|is|following|next|below|above|common"
    r"|shared|data|information|figure|table"
)
_ENDS_SENTENCE = re.compile(r"(?:[.:!]|ید|است)\W*$")
_SHOWN = re.compile("شکل|جدول|نمودار|figure|table")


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


def without_lead_in(lines: list[Line], *, wraps: bool) -> list[Line]:
    """Without a sentence that only names questions: their numbers mean nothing to a candidate.

    `wraps` if a sentence may take several lines.
    """
    at = next((at for at, line in enumerate(lines) if sharing(line)), None)
    if at is None or "\t" in (line := lines[at]).shape:
        return lines
    for found in _SENTENCE.finditer(line.shape):
        sentence = line.part(*found.span()).folded
        if not _only_names_questions(sentence):
            continue
        parts = (line.body.cut(0, found.start()), line.body.cut(found.end()))
        rest = [*lines[:at], replace(line, text=Text.join(parts).strip()), *lines[at + 1 :]]
        runs_on = wraps and not _ENDS_SENTENCE.search(sentence)
        # It may be the only sign that a figure or a table is missing.
        shown = any("![" in other.text.chars or other.source.role == "row" for other in rest)
        whole = any(other.text for other in rest) and (shown or not _SHOWN.search(sentence))
        return rest if whole and not runs_on else lines
    return lines


def _only_names_questions(sentence: str) -> bool:
    rest = _NUMBERS.sub(" ", _NEXT.sub(" ", sentence))
    words = re.findall(r"[^-–—\s.:!،,()\[\]«»*]+", rest)
    return rest != sentence and all(map(_LEAD_IN_WORD.fullmatch, words))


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
