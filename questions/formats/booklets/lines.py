"""What one line of a booklet may be: a question's start, options, a key or a heading."""

import re
from dataclasses import dataclass
from functools import cached_property

from questions.formats.booklets.key_headings import after_key_heading
from questions.formats.booklets.markers import (
    Marker,
    label_out_of_maths,
    leading_markers,
    trailing_markers,
)
from questions.formats.booklets.starts import Start, start_of
from questions.formats.booklets.stated_keys import Key, names_remark, names_solution, stated_keys
from questions.formats.common.plain_text import masked, unmarked
from questions.formats.common.source import BOLD, SourceLine, Text
from solver.text.folding import fold, latin_digits, persian_letters

MAX_LINE = 5000  # Rules look no further into a line.

_BULLET = re.compile(r"(?:[-+–>]\s|[•▪◦·‣])\s*")
_CHAPTER = re.compile(
    r"(?:فصل|بخش|درس|گفتار|chapter|section) (?:\d+|اول|\w+م)\b(?:.{0,80}[^.:؟?])?:?$"
)
_SIGN_OFF = re.compile(
    r"[-–—*«( ]*(?:(?:(?:موفق|پیروز|سربلند|شاد|موید|پایدار|سلامت|سرافراز)(?: و |، | )){1,3}باشید"
    r"|با ارزوی (?:موفقیت|توفیق|پیروزی|سربلندی)[\w ]{0,30}"
    r"|پایان(?: (?:سوالات|سوال ?ها|دفترچه)|(?!\.))|good luck|the end)[-–—*»).! ]*"
)
_ASKING_WORD = re.compile(r"\b(?:کدام\w*|چقدر|چیست|چگونه|چه ?قدر)\b|^(?:which|what|how|find)\b")
_PICTURES = re.compile(r"(?:\s*\ufdd0?!\[[^\[\]]*\]\([^()]*\)\ufdd1?)+")
# The stroke that stretches a word is also typed as a dash, and folding would drop it.
_STROKE_AS_DASH = re.compile("(?<![\u0621-\u06cc])ـ+")
_MAY_STATE_KEY = re.compile("گزینه|پاسخ|جواب|کلید|ans|key|option|choice")


@dataclass
class Line:
    index: int  # In the booklet. A line that holds both stem and options is read as two.
    text: Text
    source: SourceLine

    def part(self, start: int, end: int | None = None) -> "Line":
        return Line(self.index, self.body.cut(start, end).strip(), self.source)

    @cached_property
    def bullet(self) -> str:
        return found[0] if (found := _BULLET.match(self.text.chars)) else ""

    @cached_property
    def body(self) -> Text:
        """Without its bullet, and with an option's label taken out of the formula that holds it."""
        text = self.text.cut(len(self.bullet)) if self.bullet else self.text
        moved = label_out_of_maths(text.chars[:MAX_LINE])
        return Text.of(moved, text.styles()) if moved else text

    @cached_property
    def shape(self) -> str:
        """The body, letter for letter, in one spelling and with formulas blanked."""
        return masked(persian_letters(latin_digits(self.body.chars[:MAX_LINE])))

    @cached_property
    def folded(self) -> str:
        return fold(_STROKE_AS_DASH.sub("-", self.shape))

    @cached_property
    def start(self) -> Start | None:
        return start_of(self.shape)

    @cached_property
    def rest(self) -> "Line":
        """What follows its number."""
        return self.part(self.start.end) if self.start else self

    @cached_property
    def leading(self) -> list[Marker]:
        """The markers of a line that starts with one, in that one's style."""
        return leading_markers(self.shape)

    @cached_property
    def trailing(self) -> list[Marker]:
        """The markers of a line that ends with one: `۱۲ متر (۱)`."""
        found = trailing_markers(self.shape)
        return [] if found and (self.leading or self.opens_solution) else found

    @property
    def markers(self) -> list[Marker]:
        return self.leading or self.trailing

    @cached_property
    def keys(self) -> list[Key]:
        return stated_keys(self.folded) if _MAY_STATE_KEY.search(self.folded) else []

    @property
    def is_key_alone(self) -> bool:
        return any(key.alone for key in self.keys)

    @cached_property
    def opens_solution(self) -> bool:
        if self.leading and not (self.leading[0].style[0] == "گزینه 1:" and self.is_key_alone):
            return False
        named = names_solution(self.folded) or self.is_remark
        return named or any(key.sure for key in self.keys)

    @property
    def is_remark(self) -> bool:
        return names_remark(self.folded)

    @cached_property
    def has_question_mark(self) -> bool:
        return "؟" in self.shape or "?" in self.shape

    @cached_property
    def asks(self) -> bool:
        return self.has_question_mark or bool(_ASKING_WORD.search(self.rest.folded))

    @cached_property
    def is_chapter(self) -> bool:
        return bool(_CHAPTER.match(self.folded))

    @cached_property
    def is_heading(self) -> bool:
        is_rule = re.fullmatch(r"[-=_*]{3,}", self.text.chars)
        if self.is_chapter or is_rule or _SIGN_OFF.fullmatch(self.folded):
            return True
        return self.source.role == "heading" and not self.opens_solution

    @cached_property
    def is_picture(self) -> bool:
        return bool(_PICTURES.fullmatch(self.text.chars))

    @cached_property
    def after_key_heading(self) -> str | None:
        """What follows a heading such as پاسخنامه on its line. None if it has none."""
        if self.is_key_alone:
            return None
        is_title = self.source.role == "heading" or BOLD in self.text.styles() or self.is_chapter
        return after_key_heading(self.folded, is_title=is_title)


def line_of(text: str | Text) -> Line:
    """A line by itself, to ask what it looks like."""
    text = Text.of(text) if isinstance(text, str) else text
    return Line(0, text.strip(), SourceLine(text, ""))


def quoted(lines: list[Line]) -> str:
    """Their words, for a message."""
    return re.sub(r"!\[[^\[\]]*\]\([^()]*\)", "🖼", unmarked(" ".join(x.text.chars for x in lines)))
