"""The cells of an XLSX workbook, as Excel shows them."""

import datetime
import io
import re
from collections.abc import Iterator, Mapping
from decimal import ROUND_HALF_UP, Context, Decimal

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from questions.formats.containers import MAX_UNPACKED_BYTES, parse_xml
from questions.formats.errors import FormatError

MAX_CELLS = 5_000_000

_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*)(?<!/)>")
_REFERENCE = re.compile(rb"""\br\s*=\s*["']\$?([A-Za-z]+)\$?(\d+)""")
_ROW_NUMBER = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\br\s*=\s*["'](\d+)[^<>]*(?<!/)>""")
_STYLE = re.compile(rb'\bs="(\d{1,9})"')
_BUILT_IN_FORMATS = {"1": "0", "2": "0.00", "3": "#,##0", "4": "#,##0.00", "9": "0%", "10": "0.00%"}
_NUMBER_FORMAT = re.compile(
    r"(?:\[\$-\w+\])?(?:#,##)?(?P<width>0{1,20})(?:\.(?P<places>0{1,20}))?"
    r'(?P<tail>%|(?:\\? )*"[^"]*")?'
)


def read_workbook(data: bytes, files: Mapping[str, bytes]) -> Iterator[tuple[str, list[list[str]]]]:
    """The name and the rows of each sheet, visible ones first. `files` is `data` unzipped."""
    if "xl/workbook.xml" not in files:
        raise FormatError(
            fa="این فایل کاربرگ XLSX نیست. آن را با قالب XLSX یا CSV ذخیره کنید.",
            en="This is not an XLSX workbook. Save it as XLSX or CSV.",
        )
    _refuse_huge_grids(files)
    paths, formats = _sheet_paths(files), _number_formats(files)
    characters = 0
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in sorted(
            book.sheets_metadata, key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible
        ):
            styled = _styled_cells(files.get(paths.get(sheet.name, ""), b""), formats)
            cells = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            rows = [
                [_shown(value, styled.get((row, column))) for column, value in enumerate(line, 1)]
                for row, line in enumerate(cells, 1)
            ]
            characters += sum(len(cell) for line in rows for cell in line)
            if characters > MAX_UNPACKED_BYTES:
                raise _too_large()
            yield sheet.name, rows
    except CalamineError as error:
        raise FormatError(
            fa="کاربرگ خراب است و باز نمی‌شود.", en=f"The workbook is damaged: {error}."
        ) from None


def _too_large() -> FormatError:
    return FormatError(
        fa=f"کاربرگ بیش از اندازه بزرگ است (حداکثر {MAX_CELLS} خانه). خانه‌های پرت را پاک کنید.",
        en=f"The workbook is too large (at most {MAX_CELLS:,} cells). Delete any stray cells.",
    )


def _refuse_huge_grids(files: Mapping[str, bytes]) -> None:
    """The reader allocates a whole rectangle: one far cell in a tiny file could take gigabytes."""
    cells = 0
    for content in files.values():
        if b"<!ENTITY" in content:
            parse_xml(content)
        if b"sheetData" not in content:
            continue
        height = max((int(number[:12]) for number in _ROW_NUMBER.findall(content)), default=1)
        width = 1
        for attributes in _CELL.findall(content):
            for letters, number in _REFERENCE.findall(attributes):
                height, width = max(height, int(number[:12])), max(width, _column(letters))
        cells += height * width
    if cells > MAX_CELLS:
        raise _too_large()


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _sheet_paths(files: Mapping[str, bytes]) -> dict[str, str]:
    links = parse_xml(files.get("xl/_rels/workbook.xml.rels", b"<none/>"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        sheet.get("name", ""): "xl/" + targets.get(link, "").removeprefix("/").removeprefix("xl/")
        for sheet in parse_xml(files["xl/workbook.xml"]).iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id")
    }


def _number_formats(files: Mapping[str, bytes]) -> dict[int, re.Match[str]]:
    """The styles that change what a number reads as: fixed decimals, percentages, a unit."""
    styles = parse_xml(files.get("xl/styles.xml", b"<none/>"))
    codes = _BUILT_IN_FORMATS | {
        custom.get("numFmtId", ""): custom.get("formatCode", "")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        index: found
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (found := _NUMBER_FORMAT.fullmatch(codes.get(style.get("numFmtId", ""), "")))
    }


def _styled_cells(
    sheet: bytes, formats: Mapping[int, re.Match[str]]
) -> dict[tuple[int, int], re.Match[str]]:
    styled = {}
    for attributes in _CELL.findall(sheet) if formats else ():
        style, place = _STYLE.search(attributes), _REFERENCE.search(attributes)
        if style and place and int(style[1]) in formats:
            styled[int(place[2]), _column(place[1])] = formats[int(style[1])]
    return styled


def _shown(value: object, style: re.Match[str] | None) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    if not isinstance(value, int | float):
        return str(value)
    # Excel keeps fifteen digits, so 0.1 + 0.2 shows as 0.3.
    number = Decimal(f"{value:.15g}")
    if style is None or not number.is_finite():
        return f"{number:f}" if 1e-10 < abs(value) < 1e21 else f"{value:.15g}"
    places, tail = len(style["places"] or ""), re.sub(r'["\\]', "", style["tail"] or "")
    number *= 100 if style["tail"] == "%" else 1
    number = number.quantize(Decimal(10) ** -places, ROUND_HALF_UP, Context(prec=400))
    return f"{number:f}".zfill(len(style["width"]) + (places and places + 1)) + tail
