"""Take a page's letters, lines and images from PDFium."""

import ctypes
import math
import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from questions.formats.booklets.visual_order import MIRRORED
from questions.formats.documents.paragraphs import Look
from questions.formats.documents.symbols import UNKNOWN, as_unicode
from questions.formats.pdf.facing import Facing
from questions.formats.pdf.shapes import Box, Glyph, Image, Page

MAX_OBJECTS = 30_000  # On one page.
MAX_CHARACTERS = 30_000
MAX_SEGMENTS = 400
THIN = 3  # Points. A path no thicker than this is a rule.
UNSEEN = "\u2063"  # Stands where PDFium left out an object: a space or a half-space.

_BOLD = re.compile("bold|black|heavy|demi", re.IGNORECASE)
_ITALIC = re.compile("italic|oblique", re.IGNORECASE)


class _Pen(NamedTuple):
    look: Look
    size: float
    slanted: bool
    invisible: bool


def read_page(source: pypdfium2.PdfPage, number: int) -> Page:
    page = Page(number, Box(*source.get_bbox()))
    texts: dict[int, tuple[int, Any, pypdfium2.PdfMatrix]] = {}
    objects = list(islice(_objects(source.raw, pypdfium2.PdfMatrix(), 0), MAX_OBJECTS + 1))
    for order, (item, kind, matrix) in enumerate(objects):
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            texts[_address(item)] = order, item, matrix
        elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            page.images.append(Image(_bounds(item, matrix), order))
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _add_path(page, item, matrix)
    _add_highlights(page, source)
    text = source.get_textpage()
    try:
        page.unreadable = len(objects) > MAX_OBJECTS or text.count_chars() > MAX_CHARACTERS
        if not page.unreadable:
            _add_glyphs(page, text, texts, Facing(source, page.box))
    finally:
        text.close()
    return page


def _address(item: Any) -> int:
    return ctypes.cast(item, ctypes.c_void_p).value or 0


def _objects(
    parent: Any, matrix: pypdfium2.PdfMatrix, depth: int
) -> Iterator[tuple[Any, int, pypdfium2.PdfMatrix]]:
    """In the order in which they are drawn, each with the matrix of the forms around it."""
    count, get = pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject
    if depth:
        count, get = pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject
    for index in range(count(parent)):
        item = get(parent, index)
        kind = pdfium.FPDFPageObj_GetType(item)
        yield item, kind, matrix
        if kind == pdfium.FPDF_PAGEOBJ_FORM and depth < 10:
            yield from _objects(item, _matrix(item).multiply(matrix), depth + 1)


def _matrix(item: Any) -> pypdfium2.PdfMatrix:
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, matrix)
    return pypdfium2.PdfMatrix.from_raw(matrix)


def _bounds(item: Any, matrix: pypdfium2.PdfMatrix) -> Box:
    sides = [ctypes.c_float() for _ in range(4)]
    pdfium.FPDFPageObj_GetBounds(item, *sides)
    return Box(*matrix.on_rect(*(side.value for side in sides)))


def _fill_colour(item: Any) -> str:
    parts = [ctypes.c_uint() for _ in range(4)]
    known = pdfium.FPDFPageObj_GetFillColor(item, *parts)
    return "".join(f"{part.value:02x}" for part in parts[:3]) if known else ""


def _add_path(page: Page, path: Any, matrix: pypdfium2.PdfMatrix) -> None:
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(path, filled, stroked)
    box, colour = _bounds(path, matrix), _fill_colour(path)
    if not stroked.value and (not filled.value or colour == "ffffff"):
        return
    # The highlight behind one narrow letter is as thin as a rule.
    marks_letter = not stroked.value and 1.5 < box.width <= THIN and 8 < box.height < 30
    if marks_letter and max(bytes.fromhex(colour or "00")) > 0xC0:
        page.fills.append((box, colour))
    elif min(box.width, box.height) <= THIN:
        page.rules.append(box)
    elif (sides := _straight_sides(path, _matrix(path).multiply(matrix))) is None:
        page.strokes.append(box)
    else:
        page.rules += sides if stroked.value else []
        page.fills += [(box, colour)] if filled.value else []


def _straight_sides(path: Any, matrix: pypdfium2.PdfMatrix) -> list[Box] | None:
    """None unless all of it runs across or down."""
    if (count := pdfium.FPDFPath_CountSegments(path)) > MAX_SEGMENTS:
        return None
    points = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(count):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append((pdfium.FPDFPathSegment_GetType(segment), *matrix.on_point(x.value, y.value)))
    sides = []
    for (_, x0, y0), (kind, x1, y1) in pairwise(points):
        if kind == pdfium.FPDF_SEGMENT_MOVETO:
            continue
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO or min(abs(x1 - x0), abs(y1 - y0)) > 0.5:
            return None
        sides.append(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))
    return sides


def _add_highlights(page: Page, source: pypdfium2.PdfPage) -> None:
    """Those made in a viewer, after the PDF was saved."""
    for index in range(min(pdfium.FPDFPage_GetAnnotCount(source.raw), MAX_SEGMENTS)):
        mark, area = pdfium.FPDFPage_GetAnnot(source.raw, index), pdfium.FS_RECTF()
        is_highlight = pdfium.FPDFAnnot_GetSubtype(mark) == pdfium.FPDF_ANNOT_HIGHLIGHT
        if is_highlight and pdfium.FPDFAnnot_GetRect(mark, area):
            page.fills.append((Box(area.left, area.bottom, area.right, area.top), "marker"))
        pdfium.FPDFPage_CloseAnnot(mark)


def _pen(text: Any, index: int, item: Any) -> _Pen:
    name, matrix = ctypes.create_string_buffer(200), pdfium.FS_MATRIX()
    pdfium.FPDFText_GetFontInfo(text, index, name, len(name), None)
    pdfium.FPDFText_GetMatrix(text, index, matrix)
    font = name.value.decode("latin-1").rpartition("+")[2]
    mode = pdfium.FPDFTextObj_GetTextRenderMode(item)
    # A font with no bold face is made bold by drawing its outline too.
    bold = bool(_BOLD.search(font)) or mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE
    italic = bool(_ITALIC.search(font)) or matrix.c > 0.1 * abs(matrix.d)  # Or by leaning it.
    return _Pen(
        Look(
            bold=bold, italic=italic, colour=_fill_colour(item), font=font.removesuffix("-Regular")
        ),
        max(abs(pdfium.FPDFText_GetFontSize(text, index) * matrix.d), 1),
        abs(math.atan2(matrix.b, matrix.a)) > 0.1,
        mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE,
    )


def _add_glyphs(
    page: Page,
    text: pypdfium2.PdfTextPage,
    objects: dict[int, tuple[int, Any, pypdfium2.PdfMatrix]],
    facing: Facing,
) -> None:
    pens: dict[int, _Pen] = {}
    x, y, area, raw = ctypes.c_double(), ctypes.c_double(), pdfium.FS_RECTF(), text.raw
    for index in range(text.count_chars()):
        address = _address(pdfium.FPDFText_GetTextObject(raw, index))
        if address not in objects or pdfium.FPDFText_IsGenerated(raw, index):
            continue
        order, item, _ = objects[address]
        pen = pens.get(address) or pens.setdefault(address, _pen(raw, index, item))
        if pen.invisible:  # What a program guessed from a scan.
            continue
        pdfium.FPDFText_GetCharOrigin(raw, index, x, y)
        pdfium.FPDFText_GetLooseCharBox(raw, index, area)
        character = _character(text, index, y.value, pen)
        left = area.left if character and unicodedata.combining(character[0]) else x.value
        box = Box(left, y.value - 0.2 * pen.size, max(area.right, left), y.value + 0.75 * pen.size)
        glyph = Glyph(character, box, y.value, pen.size, order, pen.look)
        if character in MIRRORED and not pen.slanted:
            facing.settle(glyph, Box(*text.get_charbox(index)))
        (page.slanted if pen.slanted else page.glyphs).append(glyph)
    for address, (order, item, matrix) in objects.items():
        if address not in pens:
            left, baseline = _matrix(item).multiply(matrix).on_point(0, 0)
            box = Box(left, baseline, left, baseline + 1)
            page.glyphs.append(Glyph(UNSEEN, box, baseline, 1, order))


def _character(text: pypdfium2.PdfTextPage, index: int, baseline: float, pen: _Pen) -> str:
    code = pdfium.FPDFText_GetUnicode(text.raw, index)
    unmapped = pdfium.FPDFText_HasUnicodeMapError(text.raw, index)
    if (code < 256 or unmapped) and _is_stroke(text, index, baseline, pen.size):
        return "ـ"
    if pdfium.FPDFText_IsHyphen(text.raw, index):
        return "-"
    if code in (9, 10, 13, 0xA0) and not unmapped:
        return " "
    if 0xD800 <= code < 0xDC00:  # The first half of a pair, such as an italic letter of a formula.
        pair = chr(code) + chr(pdfium.FPDFText_GetUnicode(text.raw, index + 1) & 0xFFFF)
        whole = pair.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return unicodedata.normalize("NFKC", whole)
    if 0xDC00 <= code < 0xE000:
        return ""
    if code < 32 or code > 0x10FFFF or unmapped:
        return UNKNOWN
    if 0xF000 <= code <= 0xF0FF:
        return as_unicode(chr(code), pen.look.font)
    return _plain(code)


@lru_cache(maxsize=1024)
def _plain(code: int) -> str:
    character = as_unicode(chr(code), "")
    is_form = 0xFB00 <= code <= 0xFEFC or 0x1D400 <= code <= 0x1D7FF
    return unicodedata.normalize("NFKC", character).strip() if is_form else character


def _is_stroke(text: pypdfium2.PdfTextPage, index: int, baseline: float, size: float) -> bool:
    """The stroke that stretches a word to justify its line. It may have any code."""
    left, bottom, right, top = text.get_charbox(index)
    flat = 0.03 * size < top - bottom < 0.2 * size and right - left > 1.6 * (top - bottom)
    return bool(flat and abs(bottom - baseline) < 0.05 * size)
