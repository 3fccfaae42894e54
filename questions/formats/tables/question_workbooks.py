"""A workbook of questions. Its bare values are read first, and then what its looks add to them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from questions.formats.common.containers import parse_xml
from questions.formats.common.errors import FormatError, Message
from questions.formats.common.parsed_question import Entries
from questions.formats.common.results import Skipped
from questions.formats.tables.cell_texts import Cells, is_set
from questions.formats.tables.columns import NO_COLUMNS, Layout, by_cells, by_header
from questions.formats.tables.drawings import drawings
from questions.formats.tables.question_rows import read_rows
from questions.formats.tables.reader import Drawing, Remark, Row, read_worksheets
from questions.formats.tables.workbook_survey import column_name, damaged, place_of
from questions.formats.tables.workbooks import worksheet_paths

# Borders drawn down whole columns leave more of these than the XML reader takes.
_EMPTY_CELL = re.compile(rb'<c r="[^<>]*(?:/>|></c>)')
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*(?:/>|></row>)')
_HIDDEN_ROW = {"fa": "این ردیف پنهان است.", "en": "This row is hidden."}
_STRUCK_ROW = {"fa": "این ردیف خط خورده است.", "en": "This row is struck out."}
_HIDDEN_WORKSHEET = {"fa": "در کاربرگی پنهان است.", "en": "It is on a hidden worksheet."}
_LOOSE_DRAWING = {
    "fa": "تصویر یا شکلی در این ردیف هست که کنار هیچ سؤالی نیست، و کنار گذاشته شد.",
    "en": "A picture or a shape in this row is beside no question, and was left out.",
}
_MAY_BE_ITS_DRAWING = {
    "fa": "تصویر یا شکلی در ردیفی نزدیک هست که شاید از آنِ این سؤال باشد.",
    "en": "A picture or a shape in a nearby row may belong to this question.",
}


def read_question_workbook(data: bytes, files: Mapping[str, bytes]) -> Entries:
    worksheets = read_worksheets(data)
    layouts = {name: by_header(rows) or by_cells(rows) for name, rows in worksheets.items()}
    if worksheets and not any(layouts.values()):
        raise FormatError(**NO_COLUMNS)
    cells, paths = Cells(files), worksheet_paths(files)
    listed = parse_xml(files["xl/workbook.xml"]).iterfind(".//{*}sheet")
    hidden = {x.get("name") for x in listed if x.get("state", "visible") != "visible"}
    for name, layout in layouts.items():
        if layout is None:
            yield Skipped(name, NO_COLUMNS)
            continue
        worksheet = parse_xml(_EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", files[paths[name]])))
        try:
            rows = _as_seen(worksheets[name], worksheet, cells, layout)
            rows, layout = _with_hidden_columns(rows, worksheet, layout)
            rows, loose = _with_drawings(rows, layout, drawings(files, paths[name], worksheet))
        except FormatError:
            raise
        except ValueError:
            raise damaged() from None
        if name in hidden:
            rows = [_remarked(row, _HIDDEN_WORKSHEET) for row in rows]
        place = f"{name}, row" if len(worksheets) > 1 else "row"
        yield from read_rows(rows, layout, place)
        yield from (Skipped(f"{place} {number}", _LOOSE_DRAWING, "text") for number in loose)


def _remarked(row: Row, message: Message, column: int | None = None, *, doubt: bool = True) -> Row:
    return replace(row, remarks=(*row.remarks, Remark(column, message, doubt)))


def _as_seen(bare: list[Row], worksheet: Element, cells: Cells, layout: Layout) -> list[Row]:
    rows, number = {row.number: row for row in bare}, 0
    for line in worksheet.iterfind("{*}sheetData/{*}row"):
        number, column = int(line.get("r", number + 1)), 0
        if number not in rows or (layout.header and rows[number].cells == layout.header.cells):
            continue
        texts, remarks, refusal = dict(enumerate(rows[number].cells)), [], None
        for element in line.iterfind("{*}c"):
            column = place_of(address)[1] if (address := element.get("r")) else column + 1
            if not len(element) or column > layout.width:
                continue
            cell = cells.read(element, texts.get(column - 1, ""), f"{column_name(column)}{number}")
            if column - 1 == layout.columns["stem"] and cell.struck and not cell.text:
                refusal = _STRUCK_ROW
            texts[column - 1] = cell.text
            remarks += [Remark(column - 1, note, False) for note in cell.notes]
            remarks += [Remark(column - 1, doubt, True) for doubt in cell.doubts]
        if is_set(line, "hidden") or float(line.get("ht", 1)) == 0:
            refusal = _HIDDEN_ROW
        seen = [texts.get(at, "") for at in range(max(texts) + 1)]
        if refusal == _STRUCK_ROW:
            seen = rows[number].cells  # So that its author can have it back.
        rows[number] = Row(number, seen, tuple(remarks), refusal=refusal)
    return list(rows.values())


def _with_hidden_columns(
    rows: list[Row], worksheet: Element, layout: Layout
) -> tuple[list[Row], Layout]:
    """One is read only if no visible column does its job: a key is often hidden for printing."""
    hidden = {
        column
        for span in worksheet.iterfind("{*}cols/{*}col")
        if is_set(span, "hidden") or float(span.get("width", 1)) == 0
        for column in range(
            max(int(span.get("min", 1)) - 1, 0), min(int(span.get("max", 0)), layout.width)
        )
    }
    if hidden and (header := layout.header):
        names = ["" if at in hidden else name for at, name in enumerate(header.cells)]
        if visible := by_header([Row(header.number, names)]):
            options = (
                visible.options if len(visible.options) == len(layout.options) else layout.options
            )
            layout = replace(layout, columns=layout.columns | visible.columns, options=options)
            used = {*layout.columns.values(), *options}
            layout.unused = [
                name for at, name in enumerate(header.cells) if name and at not in used
            ]
    for column in sorted(hidden - {layout.columns.get("number")}):
        name, is_asked = (
            column_name(column + 1),
            column in (layout.columns["stem"], *layout.options),
        )
        message = {
            "fa": f"ستون «{name}» پنهان است، اما خوانده شد.",
            "en": f"Column {name} is hidden, but was read.",
        }
        rows = [
            _remarked(row, message, column, doubt=is_asked)
            if any(row.cells[column : column + 1])
            else row
            for row in rows
        ]
    return rows, layout


def _with_drawings(
    rows: list[Row], layout: Layout, found: Iterator[tuple[int, Drawing]]
) -> tuple[list[Row], list[int]]:
    """Also gives the rows whose drawings belong to no question."""
    first = layout.header.number + 1 if layout.header else 0
    by_number, loose = {row.number: row for row in rows}, set()
    for number, drawing in found:
        if number >= first and (row := by_number.get(number)):
            drawing = drawing._replace(spills=drawing.spills and number + 1 in by_number)
            by_number[number] = replace(row, drawings=(*row.drawings, drawing))
            near = [number + 1] if drawing.spills else []
        else:
            loose.add(number)
            near = [number - 1, number + 1] if number >= first or drawing.spills else []
        for other in (n for n in near if n in by_number):
            by_number[other] = _remarked(by_number[other], _MAY_BE_ITS_DRAWING)
    return list(by_number.values()), sorted(loose)
