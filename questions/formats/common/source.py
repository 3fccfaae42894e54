"""A booklet as one list of lines, whatever file it came from.

`read_questions` gives it as `Imported.booklet`. Each question and each `Skipped` names its
`lines` in that list, and in `also` what it took from elsewhere: shared data, an entry of a key
table, a solution at the end. Together they cover every line that is not blank.

    stored = imported.booklet.to_json()
    booklet = Booklet.from_json(stored)
    booklet.lines[question.lines.start].place     # "page 3"

`booklets.markdown.shown` gives lines as Markdown, whose pictures are in `booklet.images`.
`booklets.repairs` reads a range as one question, and a pasted key.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from questions.formats.common.errors import Message
from solver.text.folding import INVISIBLE

BOLD, ITALIC, UNDERLINE, HIGHLIGHT, COLOUR = "bold", "italic", "underline", "highlight", "colour"

_LETTER = re.compile(r"[^\W_²³¹⁰-₉]")
_UNSEEN = re.compile(f"[{INVISIBLE}\0]")

# A row's cells are parted by tabs. A record is a row of a table that has a question a row.
# An aside, such as a page's footer, is never read: its first note says why.
# A figure is a picture that floats beside the text, and so is never part of an option.
Role = Literal["text", "heading", "row", "record", "aside", "figure"]


class LineRange(NamedTuple):
    """Indexes into `Booklet.lines`, as in a slice."""

    start: int
    stop: int


class Span(NamedTuple):
    start: int
    end: int
    style: str  # "bold", "italic", "underline", "highlight ffff00" or "colour ff0000"


@dataclass(frozen=True, slots=True)
class Text:
    """Characters and their emphasis. Formulas and pictures are marked by `plain_text.ready`."""

    chars: str = ""
    spans: tuple[Span, ...] = ()

    @staticmethod
    def of(chars: str, styles: Iterable[str] = ()) -> "Text":
        chars = _UNSEEN.sub("", chars).replace("\u00a0", " ")
        return Text(chars, tuple(Span(0, len(chars), style) for style in sorted(styles) if chars))

    @staticmethod
    def join(parts: Iterable["Text"], between: str = "") -> "Text":
        chars: list[str] = []
        spans: list[Span] = []
        latest: dict[str, int] = {}
        at = 0
        for part in parts:
            for start, end, style in part.spans:
                if style in latest and spans[latest[style]].end == at + start:
                    spans[latest[style]] = spans[latest[style]]._replace(end=at + end)
                else:
                    latest[style] = len(spans)
                    spans.append(Span(at + start, at + end, style))
            chars.append(part.chars)
            at += len(part.chars) + len(between)
        return Text(between.join(chars), tuple(spans))

    def __bool__(self) -> bool:
        return bool(self.chars.strip())

    def cut(self, start: int, end: int | None = None) -> "Text":
        chars = self.chars[start:end]
        if not self.spans:
            return Text(chars)
        moved = (
            Span(max(span.start - start, 0), min(span.end - start, len(chars)), span.style)
            for span in self.spans
        )
        return Text(chars, tuple(span for span in moved if span.start < span.end))

    def strip(self) -> "Text":
        if not self.spans:
            return Text(self.chars.strip())
        return self.cut(len(self.chars) - len(self.chars.lstrip()), len(self.chars.rstrip()))

    def split(self, separator: str) -> list["Text"]:
        parts, at = [], 0
        for chars in self.chars.split(separator):
            parts.append(self.cut(at, at + len(chars)))
            at += len(chars) + len(separator)
        return parts

    def styles(self, share: float = 0.9) -> set[str]:
        """Those that at least this share of its letters and digits have."""
        if not self.spans:
            return set()
        chars = re.sub("\ufdd0[^\ufdd1]*\ufdd1", lambda kept: " " * len(kept[0]), self.chars)
        chars = chars if _LETTER.search(chars) else self.chars
        counts: dict[str, int] = {}
        for start, end, style in self.spans:
            counts[style] = counts.get(style, 0) + len(_LETTER.findall(chars, start, end))
        least = max(share * len(_LETTER.findall(chars)), 1)
        return {style for style, count in counts.items() if count >= least}


@dataclass(frozen=True, slots=True)
class SourceLine:
    text: Text
    place: str  # "line 7", "paragraph 12", "page 3"
    role: Role = "text"
    level: int = 0  # Of a heading.
    notes: tuple[Message, ...] = ()  # What was changed on the way here.
    doubts: tuple[Message, ...] = ()  # What may be wrong. They keep its question a draft.


@dataclass(frozen=True)
class Booklet:
    # In a document each line is a paragraph; in the others a blank line parts paragraphs.
    kind: Literal["text", "markdown", "document"]
    lines: list[SourceLine]
    images: dict[str, str] = field(default_factory=dict)  # Base64, by name.

    def to_json(self) -> dict[str, Any]:
        lines = [
            {
                "text": line.text.chars,
                "emphasis": [list(span) for span in line.text.spans],
                "place": line.place,
                "role": line.role,
                "level": line.level,
                "notes": list(line.notes),
                "doubts": list(line.doubts),
            }
            for line in self.lines
        ]
        return {"kind": self.kind, "lines": lines, "images": self.images}

    @staticmethod
    def from_json(stored: dict[str, Any]) -> "Booklet":
        lines = [
            SourceLine(
                Text(line["text"], tuple(Span(*span) for span in line["emphasis"])),
                line["place"],
                line["role"],
                line["level"],
                tuple(line["notes"]),
                tuple(line["doubts"]),
            )
            for line in stored["lines"]
        ]
        return Booklet(stored["kind"], lines, stored["images"])
