"""What DOCX, ODT and PDF share once their own markup is read: runs of text become lines."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

from questions.formats.booklets.lines import line_of
from questions.formats.common.errors import Message
from questions.formats.common.plain_text import script
from questions.formats.common.results import excerpt
from questions.formats.common.source import (
    BOLD,
    COLOUR,
    HIGHLIGHT,
    ITALIC,
    UNDERLINE,
    SourceLine,
    Text,
)
from questions.formats.documents.symbols import UNKNOWN, as_unicode
from questions.formats.documents.tex import token

BULLET = "•"
TRACKED_NOTE = {
    "fa": "تغییرهای ردگیری‌شده دارد. متن با پذیرفتن همهٔ آن‌ها خوانده شد.",
    "en": "It has tracked changes, and was read as if all of them were accepted.",
}
FOOTNOTE_NOTE = {
    "fa": "پانویس آن، در پرانتز، به جای نشانه‌اش آمد.",
    "en": "Its footnote was put in brackets where the reference stood.",
}
COMMENT_NOTE = {
    "fa": "یادداشتی (کامنت) در حاشیهٔ آن هست که خوانده نشد.",
    "en": "It has a comment in the margin, which was not read.",
}
FORMULA_DOUBT = {
    "fa": "بخشی از یک فرمول آن شناخته نشد. آن را با متن اصلی مقایسه کنید.",
    "en": "Part of a formula in it was not understood. Compare it with the source.",
}
_BASE = re.compile(r"(?:[A-Za-zα-ωΑ-Ω]+['′’]?|\d+(?:[.٫]\d+)?)$")
_HIDDEN = {"fa": "متن پنهان کنار گذاشته شد.", "en": "Hidden text was left out."}
_STRUCK = {"fa": "متن خط‌خورده کنار گذاشته شد.", "en": "Struck-out text was left out."}
_UNKNOWN_SIGN = {
    "fa": f"نشانه‌ای در آن شناخته نشد و به جایش {UNKNOWN} آمده است.",
    "en": f"A sign in it is not known, and stands as {UNKNOWN}.",
}


@dataclass(frozen=True, slots=True)
class Look:
    bold: bool = False
    italic: bool = False
    underline: bool = False
    highlight: str = ""  # Colours are six hexadecimal digits, or a name.
    colour: str = ""
    shift: int = 0  # 1 if raised, -1 if lowered.
    struck: bool = False
    hidden: bool = False
    font: str = ""

    def styles(self) -> list[str]:
        styles = [BOLD] * self.bold + [ITALIC] * self.italic + [UNDERLINE] * self.underline
        if self.highlight.lower() not in ("", "auto", "none", "transparent", "white", "ffffff"):
            styles.append(f"{HIGHLIGHT} {self.highlight.lower()}")
        # Text pasted from elsewhere is often nearly black, and marks nothing.
        if not re.fullmatch("|auto|(?:[0-4][0-9a-f]){3}", self.colour.lower()):
            styles.append(f"{COLOUR} {self.colour.lower()}")
        return styles


@dataclass
class Paragraph:
    place: str
    label: str = ""  # Its automatic number or bullet.
    label_look: Look = Look()
    level: int = 0  # Of a heading.
    runs: list[tuple[str, Look]] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)
    floating: list[str] = field(default_factory=list)  # Pictures that are only anchored to it.
    boxes: list[SourceLine] = field(default_factory=list)  # The lines of its text boxes.

    def add(self, text: str, look: Look) -> None:
        if text:
            self.runs.append((as_unicode(text, look.font), look))

    def add_footnote(self, lines: list[SourceLine], look: Look) -> None:
        words = " ".join(line.text.chars for line in lines if line.role != "aside").strip()
        self.add(f" ({words})", Look(struck=look.struck, hidden=look.hidden))
        self.notes.append(FOOTNOTE_NOTE)

    def lines(self) -> list[SourceLine]:
        struck = "".join(text for text, look in self.runs if look.struck and not look.hidden)
        hidden = any(look.hidden and text.strip() for text, look in self.runs)
        text = self._text()
        figures = [SourceLine(Text(picture), self.place) for picture in self.floating]
        if not text and (struck.strip() or hidden):
            reason = _STRUCK if struck.strip() else _HIDDEN
            left = SourceLine(Text.of(struck.strip() or "…"), self.place, "aside", notes=(reason,))
            return [left, *figures, *self.boxes]
        notes = [*self.notes, *[_HIDDEN] * hidden]
        if words := excerpt(struck):
            notes.append({"fa": f"{_STRUCK['fa']} «{words}»", "en": f'{_STRUCK["en"]} "{words}"'})
        doubts = [*self.doubts, *[_UNKNOWN_SIGN] * (UNKNOWN in text.chars)]
        lines = [SourceLine(part.strip(), self.place) for part in self._labelled(text).split("\n")]
        lines[0] = replace(lines[0], notes=tuple(notes), doubts=tuple(doubts))
        if self.level and lines[0].text:
            lines[0] = replace(lines[0], role="heading", level=min(self.level, 6))
        return self._with_figures(lines, figures) + self.boxes

    def _text(self) -> Text:
        parts: list[Text] = []
        seen = [(text, look) for text, look in self.runs if not (look.struck or look.hidden)]
        # Text that is all raised or all lowered only sits differently on its line.
        level = len({look.shift for text, look in seen if text.strip()}) < 2
        for shift, group in groupby(seen, lambda run: 0 if level else run[1].shift):
            runs = list(group)
            whole = "".join(text for text, _ in runs)
            if shift and whole.strip() and "\ufdd0" not in whole:
                parts = [Text.join(parts)]
                base = _BASE.search(parts[0].chars[-20:])
                written = script(whole, raised=shift > 0)
                # In a Persian line, a formula would stand on the wrong side of its base.
                if base and written.startswith("\ufdd0${}"):
                    parts = [parts[0].cut(0, len(parts[0].chars) - len(base[0]))]
                    written = written.replace("{}", token(base[0], upright=len(base[0]) > 2), 1)
                runs = [(written, runs[0][1])]
            parts += [Text.of(text, look.styles()) for text, look in runs]
        return Text.join(parts)

    def _labelled(self, text: Text) -> Text:
        if not self.label or (self.label == BULLET and not text):
            return text
        label = as_unicode(self.label, self.label_look.font).replace(UNKNOWN, BULLET)
        return Text.join([Text.of(label, self.label_look.styles()), text.strip()], " ")

    def _with_figures(self, lines: list[SourceLine], figures: list[SourceLine]) -> list[SourceLine]:
        """A picture that floats beside the options is the stem's, not an option's."""
        line = line_of(lines[0].text)
        bare = line.leading and line.leading[-1].end == len(line.shape)
        if figures and line.markers and not bare:
            return [*lines, *(replace(figure, role="figure") for figure in figures)]
        return [*lines, *figures]
