"""Data that several questions share: «با توجه به شکل زیر به سؤال‌های ۴ تا ۶ پاسخ دهید»."""

import re
from dataclasses import replace

from questions.formats.booklets.lead_ins import DATA, Sharing, instructs, lead_in, without_questions
from questions.formats.booklets.lines import Line
from questions.formats.common.source import Text

UNCLEAR_DATA = {
    "fa": "با سؤال‌های دیگر دادهٔ مشترک دارد، اما معلوم نیست آن داده از کجا آغاز می‌شود.",
    "en": "It shares data with other questions, but where that data begins is not clear.",
}

_SENTENCE = re.compile(r"(?:(?:توجه|تذکر) ?:)?.+?(?:[.:!](?:\s+|$)|$)")
# All the words, as folded, of a sentence that says nothing but which questions share data.
_LEAD_IN_WORD = re.compile(
    r"با|به|بر|در|از|را|و|برای|ی|های?|توجه|تذکر|(?:بر)?اساس|مبنای|طبق|استفاده|کمک|نظر|لطفا"
    rf"|(?:{DATA}|مسیله|مساله)(?:های?|ی)?|زیر|ذیل|فوق|بالا|مقابل|روبه?رو|این|شده|پایه|درباره"
    r"|مشترک(?:ند|اند)?|مربوط(?:ند|اند)?|ادامه|هر|گرفتن|داده|لازم|ارایه|ترکیبی"
    r"|پاسخ|جواب|حل|ب?دهید|کنید|نمایید|بگیرید|بخوانید|بزنید|ب?گویید|است|هستند|می"
    r"|(?:می)?(?:باشن?د|شون?د)"
    r"|answer|use|using|refers?|based|on|to|for|the|are|is|following|next|below|above|common"
    r"|shared|data|information|figure|table"
)
_ENDS_SENTENCE = re.compile(r"(?:[.:!]|ید|است)\W*$")
_SHOWN = re.compile("شکل|جدول|نمودار|figure|table")


def sharing(line: Line) -> Sharing | None:
    return None if line.opens_solution else lead_in(line.folded)


def is_plainly_data(lines: list[Line]) -> bool:
    """Whether a lead-in and what follows it hold data, and no part of the solution above."""
    filled = [line for line in lines if line.text]
    head = filled[0]
    sentences = [head.part(*found.span()).folded for found in _SENTENCE.finditer(head.shape)]
    at = next((at for at, text in enumerate(sentences) if without_questions(text) != text), 0)
    goes_on = len(filled) > 1 or at + 1 < len(sentences)
    if sharing(head) and at and goes_on and re.search(r"\b(?:زیر|ذیل)\b", sentences[at]):
        return False
    if sharing(head) and not instructs(head.folded):
        return False
    return goes_on or bool(re.search(r"\d|\ufdd2", without_questions(head.folded)))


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
    rest = without_questions(sentence)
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
