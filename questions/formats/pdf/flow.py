"""Rows that a page wrapped, joined into paragraphs again."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

from questions.formats.booklets.answer_entries import heads_answer
from questions.formats.booklets.lines import Line, line_of
from questions.formats.booklets.shared_data import sharing
from questions.formats.booklets.visual_order import is_persian
from questions.formats.common.errors import Message
from questions.formats.common.source import SourceLine
from questions.formats.documents.paragraphs import FORMULA_DOUBT, Look, Paragraph
from questions.formats.pdf.formula_doubts import formula_doubts
from questions.formats.pdf.letters import mark_doubts
from questions.formats.pdf.order_doubts import order_doubts, with_bracket_doubts
from questions.formats.pdf.rows import Row
from questions.formats.pdf.shapes import Box

HEADING = 1.2  # Times the size of the body's text.
LEAST_WRAPPED = 22  # Characters.
MOST_PADDING = 5.5  # Points between the side of a cell and its text.

_DOUBTFUL = re.compile("[∑∫∏ˆ˙¯‾⎛-⎭\u0300-\u036f\u20d7]")
_ENDS_PERSIAN = re.compile(r"[\u0621-\u06cc][\W\d]*$")
_CUT_CLAUSE = re.compile(r"(?:بند|جدول|شکل|رابطه|ماده)\S* \(?(?:\d+-)+$")
_CUT_CELL = {
    "fa": "گزینه‌هایش در پایان صفحه شکسته شده‌اند. آن‌ها را با متن اصلی مقایسه کنید.",
    "en": "Its options break across pages. Compare them with the source.",
}
_CUT_NUMBER = {
    "fa": "رقم‌های دو سطر از یک خانهٔ جدول یک عدد دانسته شد. آن را با متن اصلی مقایسه کنید.",
    "en": "Digits on two lines of a cell were read as one number. Compare it with the source.",
}


@dataclass
class _Read:
    row: Row
    runs: list[tuple[str, Look]]
    line: Line
    room: float  # What was left empty at its end.
    glued: bool = False  # It carries on a word that the row above had no room for.


class Flow:
    """Takes the rows of one page after another, or of one cell."""

    def __init__(
        self,
        right_to_left: bool,
        body_size: float,
        cell: Box | None = None,
        *,
        drawn_as_read: bool = False,
    ) -> None:
        self.cell = cell
        self.drawn_as_read = drawn_as_read
        self.right_to_left = right_to_left
        self.body_size = body_size
        self._lines: list[SourceLine] = []
        self._waiting: list[SourceLine] = []  # Margins that came in the middle of a paragraph.
        self._open: list[_Read] = []
        self._place = ""
        self._table_ends: list[int] = []
        self._doubts: list[Message] = []
        self._previous: Row | None = None  # The first row of the paragraph before.

    def add_row(self, row: Row, others: list[Row], place: str) -> None:
        read = self._read(row, others)
        if self._open and self._is_cut_cell(read):
            self._doubts.append(_CUT_CELL)
        if self._open and self._ends_word(read):
            read.glued = True
            if re.search(r"\d \d\d|[\d./٫]\d \d", f"{self._open[-1].line.shape} {read.line.shape}"):
                self._doubts.append(_CUT_NUMBER)
            text, look = read.runs[0]
            if re.fullmatch(r"\(?\w{1,3}", self._open[-1].line.folded) and text[:1] == "(":
                read.runs[0] = (f"){text[1:]}", look)  # Alone, it seemed to open.
        elif self._open and self._ends_clause(read):
            read.glued = True
        elif self._open and self._continues(read):
            if read.line.shape[:1].isdigit() and _ENDS_PERSIAN.search(self._open[-1].line.shape):
                read = self._read(row, others, follows_persian=True)
        else:
            self._close()
            self._place = place
        self._open.append(read)

    def add_lines(self, lines: list[SourceLine]) -> None:
        self._close()
        self._lines += lines

    def add_table(self, lines: list[SourceLine]) -> None:
        self.add_lines(lines)
        read = [
            at
            for at in range(len(self._lines) - len(lines), len(self._lines))
            if self._lines[at].role != "aside"
        ]
        self._table_ends += read[-1:]

    def add_asides(self, lines: list[SourceLine]) -> None:
        self._waiting += lines

    def lines(self) -> list[SourceLine]:
        self._close()
        for at in self._table_ends:
            self._doubt_cut_row(at)
        lines: list[SourceLine] = []
        for tabbed, group in groupby(self._lines, _has_cells):  # A table with no rules.
            same = list(group)
            lines += [replace(x, role="row") for x in same] if tabbed and len(same) > 1 else same
        return with_bracket_doubts(lines)

    def _read(self, row: Row, others: list[Row], *, follows_persian: bool = False) -> _Read:
        runs = row.runs(
            self.right_to_left, drawn_as_read=self.drawn_as_read, follows_persian=follows_persian
        )
        text = "".join(text for text, _ in runs)
        return _Read(row, runs, line_of(text), self._room(row, others, text))

    def _doubt_cut_row(self, at: int) -> None:
        """A table that ends a page with an option may carry that option on to the next."""
        last = self._lines[at]
        after = next((x for x in self._lines[at + 1 : at + 20] if x.role != "aside"), last)
        cut = after.place != last.place and after.role != "heading" and line_of(last.text).markers
        if cut and _is_plain(line_of(after.text)):
            self._lines[at] = replace(last, doubts=(*last.doubts, _CUT_CELL))

    def _is_cut_cell(self, read: _Read) -> bool:
        """Options side by side run on to the next page, where nothing says which is which."""
        first, line = self._open[0], read.line
        if read.row.baseline <= first.row.baseline or not first.line.leading:
            return False
        beside = self._previous and abs(self._previous.baseline - first.row.baseline) < 1
        return bool(beside or len(first.line.leading) > 1) and _is_plain(line)

    def _ends_word(self, read: _Read) -> bool:
        """A narrow cell breaks a label, a number or a word wherever it is full."""
        last = self._open[-1]
        if self.cell is None or re.search(r"[\s\ufdd0]", last.line.text.chars):
            return False
        if re.fullmatch(r"\(?\w{1,3} [-–.()]", f"{last.line.folded} {read.line.folded}"):
            return True
        box = last.row.box
        padding = min(box.left - self.cell.left, self.cell.right - box.right, MOST_PADDING)
        room = self.cell.width - box.width - 2 * padding
        spaced = any(glyph.text == " " for glyph in last.row.glyphs)
        numbers = last.line.folded.isdigit() == read.line.folded[:1].isdigit()
        return numbers and not spaced and room < min(g.box.width for g in read.row.inked)

    def _ends_clause(self, read: _Read) -> bool:
        """A clause's number breaks at a dash, and its rest looks like a question's number."""
        return bool(_CUT_CLAUSE.search(self._open[-1].line.shape)) and read.line.shape[:1].isdigit()

    def _room(self, row: Row, others: list[Row], text: str) -> float:
        reach = 4 * row.size
        if self.right_to_left or is_persian(text):
            aligned = [o.box.left for o in others if abs(o.box.right - row.box.right) < reach]
            return row.box.left - min(aligned, default=row.box.left)
        aligned = [o.box.right for o in others if abs(o.box.left - row.box.left) < reach]
        return max(aligned, default=row.box.right) - row.box.right

    def _continues(self, read: _Read) -> bool:
        first, last, line = self._open[0], self._open[-1], read.line
        before, size = last.line.text.chars, last.row.size
        if len(last.line.folded) < LEAST_WRAPPED or abs(read.row.size - size) > 0.15 * size:
            return False
        word = len(re.split(r"\s", line.shape)[0]) * read.row.box.width / max(len(line.shape), 1)
        drop = last.row.baseline - read.row.baseline
        below = 0 < drop < 2.6 * size and last.row.box.gap_across(read.row.box) < 0
        ended = before.endswith((".", "؟", "?", ":", "!"))
        if last.room > 1.4 * word + 1.5 * size or line.is_picture or not (below or not ended):
            return False
        if (not below and drop > 0) or heads_answer(line) or (ended and sharing(line)):
            return False
        whole = "".join(other.line.text.chars for other in self._open)
        if whole.rfind("(") > whole.rfind(")") and re.match(r"[^()]*\)", line.shape):
            return True
        if line.start or line.leading or line.is_heading or line.after_key_heading is not None:
            return False
        if line.opens_solution:
            named = re.match(r"[\w ]{2,14}:", line.folded)
            return not (ended or named or first.line.markers or first.line.has_question_mark)
        bolder = all(look.bold for t, look in read.runs if t.strip()) and not last.runs[-1][1].bold
        return not (bolder or (ended and (first.line.markers or first.line.is_key_alone)))

    def _close(self) -> None:
        if self._open:
            self._lines += self._paragraph().lines()
        self._lines += self._waiting
        self._previous = self._open[0].row if self._open else None
        self._open, self._waiting, self._doubts = [], [], []

    def _paragraph(self) -> Paragraph:
        paragraph = Paragraph(self._place, doubts=self._doubts)
        for order, read in enumerate(self._open):
            runs = read.runs
            if len(self._open) > 1 and len(read.line.markers) < 2:
                runs = [(text.replace("\t", " "), look) for text, look in runs]
            paragraph.runs += [(" ", Look())] * bool(order and not read.glued) + runs
            paragraph.notes += [glyph.note for glyph in read.row.glyphs if glyph.note]
            paragraph.doubts += [glyph.doubt for glyph in read.row.glyphs if glyph.doubt]
            paragraph.doubts += mark_doubts(read.row.glyphs)
        text = "".join(" " * (not read.glued) + read.line.text.chars for read in self._open)
        paragraph.doubts += [FORMULA_DOUBT] * bool(_DOUBTFUL.search(text))
        paragraph.doubts += order_doubts(text)
        if self.right_to_left:
            rows = [(read.row.signs, read.line.text.chars) for read in self._open]
            paragraph.doubts += formula_doubts(rows, drawn_as_read=self.drawn_as_read)
        first = self._open[0]
        if first.row.size > HEADING * self.body_size and not (
            first.line.markers or first.line.asks
        ):
            paragraph.level = 1 if is_persian(text) or not self.right_to_left else 0
        return paragraph


def _is_plain(line: Line) -> bool:
    known = line.start or line.markers or line.opens_solution or line.is_heading or sharing(line)
    return not known and line.after_key_heading is None


def _has_cells(source: SourceLine) -> bool:
    if source.role != "text" or "\t" not in source.text.chars:
        return False
    line = line_of(source.text)
    return not (line.markers or line.asks or line.keys or (line.start and line.start.mark != "\t"))
