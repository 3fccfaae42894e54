"""A table as lines. It may hold data or keys, list a question a row, or only lay out the page."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from questions.formats.booklets.lines import Line, line_of
from questions.formats.common.option_labels import read_key
from questions.formats.common.source import Role, SourceLine, Text
from questions.formats.tables.columns import HEADER_WITHIN_ROWS, by_header
from questions.formats.tables.reader import Row
from solver.text.folding import fold

Cell = list[SourceLine]

_MARKS = {
    "fa": "سرستون‌ها و ستون بارمِ جدول کنار گذاشته شد.",
    "en": "The table's headers and its column of marks were left out.",
}
_HEADERS = {
    "number": re.compile(r"ردیف|شماره(?: سوال)?|#|no\.?|row"),
    "stem": re.compile(
        r"(?:(?:(?:شرح|متن|صورت) )?(?:سوال|پرسش|تست)(?:ات| ?ها)?|شرح|questions?)"
        r"(?: (?:و|با|and) (?:گزینه ?ها|options|choices))?"
    ),
    "marks": re.compile(r"بارم|نمره|امتیاز|marks?|points?|score"),
    "key": re.compile(r"(?:پاسخ|جواب|کلید|گزینه ?ی?)(?: صحیح| درست)?|key|answer"),
    "options": re.compile(r"گزینه ?ها|options|choices"),
    "solution": re.compile(r"(?:پاسخ|حل) تشریحی|حل|راه ?حل|توضیح(?:ات)?|solution|explanation"),
}
_MARK = re.compile(r"\(?\d{0,2}[./٫]?\d{1,2} ?(?:نمره|marks?|points?)?\)?")
_NUMBER = re.compile(r"\(?\d{1,4} ?[-–.)]?")
_VALUE = re.compile(r"[-−+]?[\d./٫]+")
_LABEL = re.compile(r"\(?(?:[1-5]|الف|[ابپتثجد]|[a-e]) ?[-–.)]?")


def table_lines(rows: list[list[Cell]], titles_above: Sequence[str] = ()) -> list[SourceLine]:
    """`titles_above` are the `column_titles` of the table that it carries on from another page."""
    rows = [[[line for line in cell if line.text] for cell in row] for row in rows]
    rows = [row for row in rows if any(row)]
    texts = [[_joined(cell, "\n").chars for cell in row] for row in rows]
    layout = by_header([Row(at, row) for at, row in enumerate(texts[:HEADER_WITHIN_ROWS])])
    # A table of keys may be headed "question, 1, 2, 3" too.
    if layout and not all(_is_key_cell(cell) for row in rows for cell in row):
        header = layout.header.number if layout.header else 0
        titles = [line for row in rows[:header] for cell in row for line in cell]
        return titles + [line for row in rows[header:] for line in _as_row(row, "record")]
    if sum(map(len, rows)) > 1 and not _lays_out(rows):
        return [line for row in rows for line in _as_row(row, "row")]
    lines: list[SourceLine] = []
    columns = list(titles_above)
    rows = _under_labels(rows)
    data = _data_rows(rows)
    for at, row in enumerate(rows):
        if at in data and len(columns) != len(row):
            lines += _as_row(row, "row")
        elif names := _titles(row):
            columns = names
            lines += _aside([line for cell in row for line in cell])
        else:
            lines += _laid_out(row, columns if len(columns) == len(row) else [""] * len(row))
    return lines


def column_titles(rows: list[list[Cell]]) -> list[str]:
    """Empty unless it is an exam's grid with a header."""
    return next(filter(None, map(_titles, reversed(rows))), [])


def _data_rows(rows: list[list[Cell]]) -> set[int]:
    """Rows of a table that lays out the page, which by themselves are a table of data."""
    found: set[int] = set()
    for width, group in groupby(range(len(rows)), lambda at: len(rows[at]) * _is_data(rows[at])):
        run = list(group)
        if width > 1 and len(run) > 1 and not _lays_out([rows[at] for at in run]):
            found.update(run)
    return found


def _is_data(row: list[Cell]) -> bool:
    lines = [line for cell in row for line in _lines(cell)]
    if not all(row) or _titles(row) or (_LABEL.fullmatch(_folded(row[0])) and len(row) % 2 == 0):
        return False
    return not any(x.start or x.markers or x.asks or x.opens_solution or x.keys for x in lines)


def _is_key_cell(cell: Cell) -> bool:
    text = _folded(cell)
    return (
        len(text) < 4 or bool(read_key(text)) or any(h.fullmatch(text) for h in _HEADERS.values())
    )


def _joined(cell: Cell, between: str = " ") -> Text:
    return Text.join((line.text.strip() for line in cell if line.role != "aside"), between)


def _folded(cell: Cell) -> str:
    return fold(_joined(cell).chars[:200])


def _lines(cell: Cell) -> list[Line]:
    return [line_of(line.text) for line in cell]


def _merged(lines: list[SourceLine], text: Text, role: Role = "text") -> SourceLine:
    read = [line for line in lines if line.role != "aside"]
    notes = tuple(note for line in read for note in line.notes)
    doubts = tuple(doubt for line in read for doubt in line.doubts)
    return SourceLine(text, lines[0].place, role, 0, notes, doubts)


def _as_row(row: list[Cell], role: Role) -> list[SourceLine]:
    cells = [_joined(cell, "\n" if role == "record" else " ") for cell in row]
    text = Text.join((replace(c, chars=c.chars.replace("\t", " ")) for c in cells), "\t")
    lines = [line for cell in row for line in cell]
    return [_merged(lines, text, role), *(line for line in lines if line.role == "aside")]


def _aside(lines: list[SourceLine]) -> list[SourceLine]:
    return [replace(line, role="aside", notes=(_MARKS,)) for line in lines]


def _titles(row: list[Cell]) -> list[str]:
    """What each column holds, if this row is the header of an exam's grid."""
    names = [
        next((name for name, header in _HEADERS.items() if header.fullmatch(_folded(cell))), "")
        for cell in row
    ]
    if "stem" not in names and "number" in names and {"key", "marks"} & set(names):
        # Between the number and the key or the marks, one other title can only be the question's.
        others = [at for at, name in enumerate(names) if not name]
        if len(row) == 3 and others == [1] and not re.search(r"[\d؟?]", _folded(row[1])):
            names[1] = "stem"
    return names if "stem" in names and sum(map(bool, names)) > 1 else []


def _lays_out(rows: list[list[Cell]]) -> bool:
    cells = [cell for row in rows for cell in row if cell]
    lines = [line for cell in cells for line in _lines(cell)]
    if any(line.role == "row" for cell in cells for line in cell):
        return True
    if any(line.has_question_mark and len(line.folded) > 10 for line in lines):
        return True
    labelled = [line for line in lines if line.markers]
    if len({marker.position for line in labelled for marker in line.markers}) > 1:
        return True
    if any(len(line.folded) > 25 and (line.start or line.opens_solution) for line in lines):
        return True
    only_keys = all(_is_key_cell(cell) and not _joined(cell).chars[1:2].isdigit() for cell in cells)
    if len(rows) == 2 and not only_keys and any(map(_are_option_labels, rows)):
        return True
    labels = [read_key(_folded(cell)) for cell in cells[::2] if _LABEL.fullmatch(_folded(cell))]
    in_pairs = len(cells) == 8 and sorted(labels) == [[1], [2], [3], [4]]
    lettered = not _folded(cells[0]).isdigit() if cells else False
    return (in_pairs and (lettered or not only_keys)) or any(line.is_picture for line in lines)


def _under_labels(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Where a row of labels stands above or below a row of pictures, each gets its own."""
    joined: list[list[Cell]] = []
    for row in rows:
        above = joined[-1] if joined else []
        if len(above) == len(row) > 1 and _are_labels(above) != _are_labels(row):
            labels, others = (above, row) if _are_labels(above) else (row, above)
            if all(cell and not _lines(cell)[0].markers for cell in others):
                joined[-1] = [_labelled(a, b) for a, b in zip(labels, others, strict=True)]
                continue
        joined.append(row)
    return joined


def _are_labels(row: list[Cell]) -> bool:
    return all(_LABEL.fullmatch(_folded(cell)) for cell in row)


def _are_option_labels(row: list[Cell]) -> bool:
    texts = list(map(_folded, row))
    return list(map(read_key, texts)) == [[1], [2], [3], [4]] and not texts[0].isdigit()


def _labelled(label: Cell, cell: Cell, mark: str = ")") -> Cell:
    text = _joined(label)
    closed = Text.join([text, Text(mark if text.chars[-1].isalnum() else "")])
    if cell[0].role == "row":
        return [_merged(label, closed), *cell]
    return [_merged([*label, cell[0]], Text.join([closed, cell[0].text], " ")), *cell[1:]]


def _laid_out(row: list[Cell], columns: list[str]) -> list[SourceLine]:
    named = [(name, cell) for name, cell in zip(columns, row, strict=True) if _joined(cell)]
    unread = [line for cell in row if not _joined(cell) for line in cell]
    if len(named) > 1 and named[-1][0] == "number":  # The table runs the other way.
        named.reverse()
    cells = [cell for name, cell in named if name not in ("marks", "key", "solution")]
    after = [line for name, cell in named if name == "marks" for line in _aside(cell)]
    for name, cell in named:
        if name in ("key", "solution"):
            told = _lines(cell)[0].opens_solution
            word = replace(cell[0], text=Text("پاسخ:" if name == "key" else "حل:"), role="text")
            after += cell if told else _labelled([word], cell)
    asks = any(line.asks or line.leading for cell in cells for line in _lines(cell))
    asks |= (
        len(cells) == 3
        and bool(_NUMBER.fullmatch(_folded(cells[0])))
        and len(_folded(cells[1])) > 25
    )
    if len(cells) > 1 and _is_mark(cells[-1], cells[-2]) and asks and "marks" not in columns:
        after = _aside(cells.pop()) + after
    lines: list[SourceLine] = []
    while cells:
        cell = cells.pop(0)
        text, following = _folded(cell), _lines(cells[0]) if cells else []
        numbers = not lines and _NUMBER.fullmatch(text) and following and not following[0].leading
        # Before another bare number it is a value, to which a label's bracket must not be added.
        numbers = numbers and not (text.isdigit() and _is_value(cells[0]))
        if numbers and (text[0] != "(" and text[-1] != ")" and _is_stem(following, cells, columns)):
            cell = _labelled(cell, cells.pop(0), "-")
        elif following and (numbers or _LABEL.fullmatch(text)) and not following[0].leading:
            cell = _labelled(cell, cells.pop(0))
        elif len(cell) == 2 and _lines(cell)[0].is_picture and _are_labels([cell[1:]]):
            cell = _labelled(cell[1:], cell[:1])
        lines += cell
    return lines + after + unread


def _is_value(cell: Cell) -> bool:
    text = _folded(cell)
    return bool(_VALUE.fullmatch(text)) and not _LABEL.fullmatch(text)


def _is_mark(cell: Cell, before: Cell) -> bool:
    """A small number that ends a row, and is not the text of the label before it."""
    return bool(_MARK.fullmatch(_folded(cell))) and not _LABEL.fullmatch(_folded(before))


def _is_stem(following: list[Line], cells: list[Cell], columns: list[str]) -> bool:
    lines = [line for cell in cells for line in _lines(cell)]
    long = len(following[0].folded) > 40 and len(cells) == 1 and following[0].folded[-1] == ":"
    return "number" in columns or long or any(x.asks or x.leading or x.keys for x in lines)
