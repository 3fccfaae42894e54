"""CSV, TSV and XLSX as rows of text. The kind of file is found from its content."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from questions.formats.common.containers import (
    is_zip,
    read_text,
    refuse_many_lines,
    refuse_oversized,
    unzip,
)
from questions.formats.common.errors import FormatError, Message
from questions.formats.tables.workbooks import read_workbook
from solver.text.folding import INVISIBLE

# In order of preference. A bar comes last, because "1|3" is a cell of an answer sheet.
DELIMITERS = "\t;,؛،|"
_SAMPLE_ROWS = 200
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_PADDING = re.compile(rf"[\s{INVISIBLE}]*")


class Remark(NamedTuple):
    column: int | None  # None if it is of the whole row.
    message: Message
    is_doubt: bool


class Drawing(NamedTuple):
    column: int
    name: str = ""  # Of a picture's file. A shape has none.
    content: bytes | None = None
    spills: bool = False  # Into the next row.


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # The row of a worksheet, or the line of a text file, on which it starts.
    cells: list[str]
    # Only in a workbook of questions.
    remarks: tuple[Remark, ...] = ()
    drawings: tuple[Drawing, ...] = ()
    refusal: Message | None = None


def read_table(data: bytes, *, keep_empty: bool = False) -> list[Row]:
    """The rows that hold something, cells trimmed. Of a workbook, its first filled worksheet."""
    return next(iter(read_worksheets(data, keep_empty=keep_empty).values()), [])


def read_worksheets(data: bytes, *, keep_empty: bool = False) -> dict[str, list[Row]]:
    """The filled worksheets by name. A text file is one worksheet with no name.

    `keep_empty` keeps rows of empty cells, such as `,,,`, but not a text's blank lines.
    """
    refuse_oversized(len(data))
    if not is_zip(data):
        return {"": split_table(read_text(data), keep_empty=keep_empty)}
    book = read_workbook(data, unzip(data))
    worksheets = {name: _filled(enumerate(rows, 1), keep_empty) for name, rows in book}
    return {name: rows for name, rows in worksheets.items() if rows}


def split_table(text: str, *, keep_empty: bool = False) -> list[Row]:
    refuse_many_lines(text.count("\n"))
    if declared := _DECLARED.match(text):
        return _filled(_records("\n" + text[declared.end() :], declared[1]), keep_empty)
    return _filled(_records(text, _sniff(text)), keep_empty)


def _sniff(text: str) -> str:
    """The delimiter that gives most rows one width. Titles and stray commas are outvoted."""

    def agreement(delimiter: str) -> tuple[float, int]:
        widths = []
        try:
            for _, cells in islice(_records(text, delimiter), _SAMPLE_ROWS):
                if any(cells):
                    widths.append(len(cells))
        except FormatError:
            pass  # If this is the delimiter after all, the full reading reports the fault.
        split = Counter(width for width in widths if width > 1)
        if not split or (delimiter == "|" and widths[0] == 1 and max(split) < 5):
            return 0, 0
        width, rows = max(split.items(), key=lambda item: (item[1], item[0]))
        # Rows of other widths count for a half: some programs leave out trailing empty cells.
        return round((rows + split.total()) / 2 / len(widths), 1), 0 if delimiter == "|" else width

    return max(DELIMITERS, key=agreement) if any(agreement(d)[0] for d in DELIMITERS) else ","


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The last line tells an unclosed quotation mark, which swallows it, from a closed one.
    end = "\x00"
    reader = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == [end]:
                return
            if cells and cells[-1].endswith(end):
                break
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        pass
    raise FormatError(
        fa=f"در سطر {line} یک علامت نقل‌قول بسته نشده یا خانه‌ای بیش از اندازه بلند است.",
        en=f"Line {line} has a quotation mark that is never closed, or a cell that is too long.",
    )


def _filled(records: Iterable[tuple[int, list[str]]], keep_empty: bool) -> list[Row]:
    rows = (
        Row(number, [_trimmed(cell) for cell in cells])
        for number, cells in records
        if any(cells) or (keep_empty and len(cells) > 1)
    )
    if not keep_empty:
        return [row for row in rows if any(row.cells)]
    kept = [row for row in rows if any(row.cells) or len(row.cells) > 1]
    return kept if any(any(row.cells) for row in kept) else []


def _trimmed(cell: str) -> str:
    if cell.isascii():
        return cell.strip()
    start, end = (found.end() if (found := _PADDING.match(s)) else 0 for s in (cell, cell[::-1]))
    return cell[start : len(cell) - end]
