"""The cells of an XLSX workbook, as Excel shows them."""

import datetime
import io
import re
from collections.abc import Iterator, Mapping

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from questions.formats.common.containers import parse_xml
from questions.formats.common.errors import FormatError
from questions.formats.tables import number_formats
from questions.formats.tables.workbook_survey import damaged, survey

_NUMBER_FORMAT = re.compile(r'(?:\[\$-\w+\])?(?:#,##)?0{1,20}(?:\.0{1,20})?(?:%|(?:\\? )*"[^"]*")?')


def read_workbook(data: bytes, files: Mapping[str, bytes]) -> Iterator[tuple[str, list[list[str]]]]:
    """The name and the rows of each worksheet, visible ones first. `files` is `data` unzipped."""
    if "xl/workbook.xml" not in files:
        raise FormatError(
            fa="این فایل کاربرگ XLSX نیست. آن را با قالب XLSX یا CSV ذخیره کنید.",
            en="This is not an XLSX workbook. Save it as XLSX or CSV.",
        )
    paths, formats = worksheet_paths(files), _number_formats(files)
    styles = survey(files, formats)
    if len(set(paths.values())) < len(
        paths
    ):  # One worksheet under many names would be loaded often.
        raise damaged()
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        worksheets = [
            worksheet for worksheet in book.sheets_metadata if paths.get(worksheet.name) in styles
        ]
        for worksheet in sorted(
            worksheets, key=lambda worksheet: worksheet.visible != SheetVisibleEnum.Visible
        ):
            styled = {at: formats[style] for at, style in styles[paths[worksheet.name]].items()}
            cells = book.get_sheet_by_name(worksheet.name).to_python(skip_empty_area=False)
            rows = [
                [_shown(value, styled.get((row, column))) for column, value in enumerate(line, 1)]
                for row, line in enumerate(cells, 1)
            ]
            yield worksheet.name, rows
    except CalamineError:
        raise damaged() from None


def worksheet_paths(files: Mapping[str, bytes]) -> dict[str, str]:
    links = parse_xml(files.get("xl/_rels/workbook.xml.rels", b"<none/>"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        worksheet.get("name", ""): "xl/"
        + targets.get(link, "").removeprefix("/").removeprefix("xl/")
        for worksheet in parse_xml(files["xl/workbook.xml"]).iterfind(".//{*}sheet")
        for attribute, link in worksheet.items()
        if attribute.endswith("}id")
    }


def _number_formats(files: Mapping[str, bytes]) -> dict[str, str]:
    """The styles that change what a number reads as: fixed decimals, percentages, a unit."""
    styles = parse_xml(files.get("xl/styles.xml", b"<none/>"))
    codes = number_formats.BUILT_IN | {
        custom.get("numFmtId", ""): custom.get("formatCode", "")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        str(index): code
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if _NUMBER_FORMAT.fullmatch(code := codes.get(style.get("numFmtId", ""), ""))
    }


def _shown(value: object, code: str | None) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    if not isinstance(value, int | float):
        return str(value)
    if code is None:
        return number_formats.plain(value)
    # Rosters and answer sheets hold ids, which must not gain separators.
    return number_formats.shown(value, code.replace("#,##", "")).text
