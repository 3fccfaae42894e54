"""Rows as CSV or XLSX. Whatever people typed stays text, and is never run as a formula."""

import csv
import datetime
import io
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

Rows = Iterable[Sequence[object]]

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_csv(rows: Rows) -> bytes:
    """UTF-8 with the mark that Excel needs. An apostrophe goes before text like `=1+1`."""
    output = io.StringIO()
    writer = csv.writer(output)
    for row in rows:
        values = map(_value, row)
        writer.writerow(f"'{v}" if isinstance(v, str) and _FORMULA.match(v) else v for v in values)
    return output.getvalue().encode("utf-8-sig")


def to_xlsx(rows: Rows, right_to_left: bool = False) -> bytes:
    from openpyxl import Workbook  # Slow to import, and only this function needs it.
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sheet1")
    sheet.sheet_view.rightToLeft = right_to_left
    for row in rows:
        cells = [None if each is None else WriteOnlyCell(sheet, _value(each)) for each in row]
        for cell in cells:
            if cell is not None and isinstance(cell.value, str):
                cell.data_type = "s"
                if _FORMULA.match(cell.value):
                    cell.quotePrefix = True  # It stays text even after the cell is edited.
        sheet.append(cells)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _value(value: object) -> str | float | None:
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, float | Fraction | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    return _NOT_IN_XML.sub("\ufffd", str(value))
