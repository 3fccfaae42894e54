"""What one line of a booklet may be: a question's start, options, a key or a heading."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from questions.formats.booklets.stated_keys import Key, names_remark, names_solution, stated_keys
from questions.formats.common.option_labels import POSITIONS, read_key
from questions.formats.common.plain_text import masked, unmarked
from questions.formats.common.source import BOLD, Booklet, SourceLine, Text
from solver.text.folding import fold, latin_digits, persian_letters

MAX_LINE = 5000  # Rules look no further into a line.
MAX_MARKERS = 12
TICKS = "*✓✔✅☑☒🗸🗹◉●■"
BOXES = "☐□○◯❑❌✗✘"  # What the other options then have.

_LABEL = r"(?:[1-9]|الف|[اآأبپتثجد]|هـ?|[A-Ea-e])"
_TICK = rf"(?P<tick>(?:\\?[{TICKS}{BOXES}√]\ufe0f?|\[[xX ]\]) ?)?"
_STYLES = {
    "(1)": rf"[(\[] ?(?P<label>{_LABEL}) ?[)\]]",
    "1)": rf"(?P<label>{_LABEL}) ?\\?\)",
    ")1(": rf"\)(?P<label>{_LABEL})\(",  # Text copied from a PDF has its brackets mirrored.
    "(1": rf"\((?P<label>{_LABEL})(?=\s)(?![^()]*\))",
    "1(": rf"(?P<label>{_LABEL})\((?=\s)",
    "الف-": r"(?P<label>الف|[آبپتثجد]|هـ?) ?(?:[-–—:.]|ـ(?![\u0621-\u06cc]))",
    "1-": r"(?P<label>[1-9A-Ea-e]) ?(?:[-–—ـ:]|\\?\.)(?=\s|[\u0621-\u06cc\ufdd2]|$)",
    "گزینه 1:": rf"گزینه[ٔ\u200cی]* ?(?P<label>{_LABEL}) ?[-:)]",
    "①": r"(?P<label>[①-⑤])",
}
_MARKERS = {name: re.compile(rf"(?<!\S){_TICK}{style}") for name, style in _STYLES.items()}
_TRAILING = re.compile(
    rf"\( ?(?P<label>[1-5]|الف|[بجد]|[a-dA-D]) ?\)(?P<tick> ?[{TICKS}](?!\S))?(?!\S)"
)
_BULLET = re.compile(r"(?:[-+–>]\s|[•▪◦·‣])\s*")
_GAP = r"(?:\\q?quad|\\[,;: !]|\\hfill|[~\s]){0,9}"
_IN_MATHS = rf"(\\(?:text|mathrm) ?\{{ ?)?(?:\\left)?\((?P<label>{_LABEL})(?:\\right)?\)"
_IN_MATHS += r"(?(1) ?\})"
_MATHS = re.compile(r"\ufdd0?(?:\$\$?([^$]+)\$\$?|\\\[(.+)\\\])\ufdd1?")
_MATHS_LABELS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:\\q?quad|\\[,;: ]|\\hfill|[~\s]){_GAP}{_IN_MATHS}\s*$",
        rf"\\tag\{{(?P<label>{_LABEL})\}}\s*$",
        rf"^\s*{_IN_MATHS}(?:\\q?quad|\\[,;: ]|~){_GAP}",
    )
]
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
_CHAPTER = re.compile(
    r"(?:فصل|بخش|درس|گفتار|chapter|section) (?:\d+|اول|\w+م)\b(?:.{0,80}[^.:؟?])?:?$"
)
_KEY_HEADING = re.compile(
    r"[(«]?(?:جدول |برگه ?ی? )?(?:پاسخ ?نامه|کلید(?= |:|$)|پاسخ ?ها|جواب ?ها|پاسخ ?برگ|answer keys?"
    r"|answers|solutions|(?:پاسخ|حل|جواب)(?: (?:تشریحی|کلیدی))? (?:سوالات|(?:سوال|تست|پرسش) ?ها))"
    r"(?: ?ی\b)?(?:[-–—:،() ]+(?:کلیدی|تشریحی|صحیح|درست|سوالات|(?:سوال|تست|پاسخ|پرسش) ?های?|و|نهایی"
    r"|چهار ?گزینه ?ای|and|solutions|explanations"
    r"|(?:ازمون|فصل|بخش|مبحث|درس|دفترچه|chapter)\b[^.؟?]{0,50}))*[:)» ]*"
)
_KEY_TITLE = re.compile(
    r"(?:[^.]{0,30}[-–—:] )?(?:پاسخ ?نامه|کلید (?:سوال|ازمون|پاسخ))[^.؟?]{0,60}"
)
_ASKING_WORD = re.compile(r"\b(?:کدام\w*|چقدر|چیست|چگونه|چه ?قدر)\b|^(?:which|what|how|find)\b")
_OPTIONS_AFTER_STEM = re.compile(
    r"(?<=[?؟:])(?: ?\([^()]{4,40}\))?(?P<gap>\s+)"
    r"(?=\*?\(?(?:1|الف|[aA])\)[^?؟]{1,300}?\s\*?\(?(?:2|ب|[bB])\))"
)
_KEY_AT_END = re.compile(
    r"(?<=\S)(?P<gap>\s+)(?=[(\[]?(?:پاسخ|جواب|کلید|answer)(?: صحیح| درست)? ?:[^:]{1,25}$"
    r"|[(\[](?:(?:پاسخ|جواب) )?گزینه\S* \S{1,3} (?:صحیح|درست) است\.?[)\]]$)",
    re.IGNORECASE,
)
_ANSWER_ALONE = re.compile(r"(?:پاسخ|جواب|answer)(?: صحیح)? ?:")
_PICTURES = re.compile(r"(?:\s*\ufdd0?!\[[^\[\]]*\]\([^()]*\)\ufdd1?)+")
_MAY_STATE_KEY = re.compile("گزینه|پاسخ|جواب|کلید|ans|key|option|choice")


class Marker(NamedTuple):
    position: int
    style: tuple[str, str]  # How it is written, and in digits, Persian letters or Latin ones.
    start: int
    end: int
    tick: str
    certainty: int  # 2 at the edge of its line, 1 after a wide gap, 0 among words.


class Start(NamedTuple):
    number: int
    mark: str  # "" when a word such as تمرین comes first, " " when nothing then closes the number.
    end: int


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
        if maths := _MATHS.fullmatch(text.chars[:MAX_LINE]):
            tex = maths[1] or maths[2]
            for pattern in _MATHS_LABELS:
                if found := pattern.search(latin_digits(tex)):
                    formula = (tex[: found.start()] + tex[found.end() :]).strip()
                    return Text.of(f"\ufdd0${formula}$\ufdd1 ({found['label']})", text.styles())
        return text

    @cached_property
    def shape(self) -> str:
        """The body, letter for letter, in one spelling and with formulas blanked."""
        return masked(persian_letters(latin_digits(self.body.chars[:MAX_LINE])))

    @cached_property
    def folded(self) -> str:
        return fold(self.shape)

    @cached_property
    def start(self) -> Start | None:
        if found := _WORDED.match(self.shape):
            return Start(int(found["number"]), " " * (found["closed"] is None), found.end())
        for kind, pattern in enumerate(_NUMBERED):
            if found := pattern.match(self.shape):
                mark = re.sub("[–—ـ]", "-", found["mark"].strip("\\ "))
                return Start(int(found["number"]), ("1-", "", "(")[kind] + mark, found.end())
        return None

    @cached_property
    def rest(self) -> "Line":
        """What follows its number."""
        return self.part(self.start.end) if self.start else self

    @cached_property
    def leading(self) -> list[Marker]:
        """The markers of a line that starts with one, in that one's style."""
        for style, pattern in _MARKERS.items():
            if pattern.match(self.shape):
                found = [
                    self._marker(f, style, f.start() == 0)
                    for f in islice(pattern.finditer(self.shape), MAX_MARKERS)
                ]
                return [m for m in found if m.style == found[0].style and not self._enclosed(m)]
        return []

    @cached_property
    def trailing(self) -> list[Marker]:
        """The markers of a line that ends with one: `۱۲ متر (۱)`."""
        found = list(_TRAILING.finditer(self.shape))[-MAX_MARKERS:]
        if not found or found[-1].end() != len(self.shape) or self.leading or self.opens_solution:
            return []
        return [self._marker(f, "… (1)", f is found[-1]) for f in found]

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
        if self.is_chapter or re.fullmatch(r"[-=_*]{3,}", self.text.chars):
            return True
        return self.source.role == "heading" and not self.opens_solution

    @cached_property
    def is_picture(self) -> bool:
        return bool(_PICTURES.fullmatch(self.text.chars))

    @cached_property
    def after_key_heading(self) -> str | None:
        """What follows a heading such as پاسخنامه on its line. None if it has none."""
        found = _KEY_HEADING.match(self.folded[:300])
        rest = self.folded[found.end() :] if found else None
        if self.is_key_alone:
            return None
        if rest is not None and not re.match(r"\D", rest):
            return rest
        is_title = self.source.role == "heading" or BOLD in self.text.styles() or self.is_chapter
        titled = _KEY_TITLE.fullmatch(self.folded) and (is_title or rest is not None)
        return (
            "" if titled and not re.search(r"\b(?:را|است)\b|ید\b(?<!کلید)", self.folded) else None
        )

    def _marker(self, found: re.Match[str], style: str, at_edge: bool) -> Marker:
        label = fold(found["label"])
        family = "digits" if label.isdigit() else "latin" if label.isascii() else "persian"
        wide = self.shape[: found.start()].endswith(("\t", "  "))
        tick = (found["tick"] or "").strip("\\ \ufe0f")
        certainty = 2 if at_edge else int(wide)
        return Marker(POSITIONS[label], (style, family), *found.span(), tick, certainty)

    def _enclosed(self, marker: Marker) -> bool:
        """The `2)` of `(x + 2)` marks no option."""
        before = self.shape[: marker.start]
        mirrored = marker.style[0] in (")1(", "(1", "1(")
        return not (marker.certainty or mirrored) and before.rfind("(") > before.rfind(")")


def line_of(text: str | Text) -> Line:
    """A line by itself, to ask what it looks like."""
    text = Text.of(text) if isinstance(text, str) else text
    return Line(0, text.strip(), SourceLine(text, ""))


def lines_of(booklet: Booklet) -> list[Line]:
    """The lines to read. Options or a key that follow on a line become lines of their own."""
    lines = []
    for index, source in enumerate(booklet.lines):
        if source.role in ("row", "record"):
            lines.append(Line(index, source.text, source))
        elif (
            source.role == "text"
            and lines
            and _ANSWER_ALONE.fullmatch(lines[-1].folded)
            and _is_label(source.text)
        ):
            lines.append(Line(index, Text.join([Text("پاسخ: "), source.text]), source))
        elif source.role != "aside":
            lines += _parted(Line(index, source.text.strip(), source))
    return lines


def _is_label(text: Text) -> bool:
    return len(text.chars) < 6 and bool(read_key(text.chars))


def _parted(line: Line) -> list[Line]:
    found = _KEY_AT_END.search(line.shape)
    if found and line.part(found.end()).is_key_alone:
        before = line.part(0, found.start())
        if before.rest.text and (before.markers or before.start or before.has_question_mark):
            return [*_parted(before), line.part(found.end())]
    if (found := _OPTIONS_AFTER_STEM.search(line.shape)) and not line.opens_solution:
        return [line.part(0, found.start("gap")), line.part(found.end())]
    return [line]


def quoted(lines: list[Line]) -> str:
    """Their words, for a message."""
    return re.sub(r"!\[[^\[\]]*\]\([^()]*\)", "🖼", unmarked(" ".join(x.text.chars for x in lines)))
