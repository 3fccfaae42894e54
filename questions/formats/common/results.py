"""What reading a file gives: every question in it, either imported or skipped with a reason."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

from questions.formats.common.errors import Message
from questions.formats.common.source import Booklet, LineRange
from solver.text.folding import persian_digits

_PLACE_WORDS = {
    "line": "سطر",
    "lines": "سطرهای",
    "row": "ردیف",
    "question": "سؤال",
    "paragraph": "پاراگراف",
    "page": "صفحهٔ",
}
_PLACE = re.compile(rf"({'|'.join(_PLACE_WORDS)}) ([\d-]+)$")


def place_in_persian(where: str) -> str:
    return _PLACE.sub(lambda place: f"{_PLACE_WORDS[place[1]]} {persian_digits(place[2])}", where)


@dataclass(frozen=True)
class _Placed:
    where: str  # "line 7", "Sheet2, row 3", "question 4"
    # Only in a booklet: its own lines, those that it took from elsewhere, and its printed number.
    lines: LineRange | None = field(default=None, kw_only=True)
    also: tuple[LineRange, ...] = field(default=(), kw_only=True)
    number: int | None = field(default=None, kw_only=True)

    @property
    def where_fa(self) -> str:
        return place_in_persian(self.where)


@dataclass(frozen=True)
class ImportedQuestion(_Placed):
    data: dict[str, Any]
    notes: list[Message] = field(default_factory=list)  # What was changed or left out.


@dataclass(frozen=True)
class Skipped(_Placed):
    reason: Message
    # A question that cannot be read, text of no question, a gap in the numbering (its `lines` are
    # empty), or asides of one kind, such as footers.
    kind: Literal["question", "text", "gap", "aside"] = "question"
    # What was read of a question before it was refused, for its author to mend.
    partial: dict[str, Any] | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Imported:
    format: str
    questions: list[ImportedQuestion]
    skipped: list[Skipped]
    booklet: Booklet | None = None  # What the questions were read from, if the file is one.


def skip(question: ImportedQuestion, reason: Message) -> Skipped:
    return Skipped(
        question.where,
        reason,
        lines=question.lines,
        also=question.also,
        number=question.number,
        partial=question.data,
    )


def excerpt(text: str, length: int = 60) -> str:
    """The start of a text, to quote in a message."""
    text = " ".join(text[: length * 4].split())
    return text if len(text) <= length else text[:length] + "…"
