"""A PDF that has a text layer, as the lines of a booklet. `reader` runs this as a process."""

import json
import re
import sys
from collections import Counter
from contextlib import closing, suppress
from dataclasses import replace

import pypdfium2

from questions.formats.booklets.layout_tables import column_titles, table_lines
from questions.formats.booklets.margins import as_margin
from questions.formats.booklets.pictures import LONGEST_SIDE, Pictures, encoded
from questions.formats.booklets.visual_order import is_persian
from questions.formats.common.errors import FormatError
from questions.formats.common.source import Booklet, SourceLine, Text
from questions.formats.pdf.content import UNSEEN, read_page
from questions.formats.pdf.decorations import apply_decorations
from questions.formats.pdf.figures import take_figures
from questions.formats.pdf.flow import Flow
from questions.formats.pdf.grids import Grid, take_grids
from questions.formats.pdf.layout import in_order
from questions.formats.pdf.margins import take_footnotes, take_margins
from questions.formats.pdf.reader import MAX_SECONDS
from questions.formats.pdf.rows import Row, is_drawn_as_read, rows_of
from questions.formats.pdf.shapes import Box, Glyph, Page, around

MAX_PAGES = 300
MAX_MEMORY = 2 * 1024**3
MAX_SHAPES = 2000  # On a page. Past this, they are taken as one drawing.
SCALE = 2.5  # Pixels a point, in pictures.

_GARBAGE = re.compile("[\ufffd\x80-\xa6\xa8-\xaa\xc0-\xd6\xd8-\xf6\xf8-\u02af]")
_SCANNED = {
    "fa": "این PDF اسکن‌شده است یا متنش خوانا نیست. اگر دفترچهٔ یک آزمون رسمی است، آن را در "
    "«آزمون‌های رسمی» بیفزایید تا آزمونی زمان‌دار از دوره‌های گذشته شود؛ "
    "وگرنه فایل Word آن را وارد کنید.",
    "en": "This PDF is scanned, or its text cannot be read. If it is a past paper, add it under "
    "Official papers, where a booklet becomes a timed paper. Otherwise import its Word file.",
}
_BESIDE_SCAN = {
    "fa": "صفحه‌ای در میان آن خوانده نشد. آن را با متن اصلی مقایسه کنید.",
    "en": "A page in the middle of it could not be read. Compare it with the source.",
}
_FOOTNOTES = {"fa": "پانویس‌ها کنار گذاشته شد.", "en": "Footnotes were left out."}


def read_pages(data: bytes) -> Booklet:
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            return _Reader(document).read()
    except pypdfium2.PdfiumError:
        raise FormatError(
            fa="این PDF خراب است یا رمز دارد. آن را دوباره و بدون رمز ذخیره کنید.",
            en="The PDF is damaged or protected by a password. Save it again, with no password.",
        ) from None


class _Reader:
    def __init__(self, document: pypdfium2.PdfDocument) -> None:
        self.document = document
        self.pictures = Pictures()
        self.right_to_left = True
        self.body_size = 11.0
        self.drawn_as_read = False
        self.titles: dict[tuple[int, ...], list[str]] = {}  # By the widths of a table's columns.

    def read(self) -> Booklet:
        if len(self.document) > MAX_PAGES:
            raise FormatError(
                fa=f"این PDF بیش از {MAX_PAGES} صفحه دارد. آن را چند بخش کنید.",
                en=f"The PDF has more than {MAX_PAGES} pages. Split it.",
            )
        pages = [self._page(index) for index in range(len(self.document))]
        letters = [
            g for page in pages if not page.unreadable for g in page.glyphs if g.text.isalpha()
        ]
        if not letters:
            raise FormatError(**_SCANNED)
        self.right_to_left = sum(is_persian(g.text) for g in letters) > len(letters) / 4
        self.body_size = Counter(round(glyph.size, 1) for glyph in letters).most_common(1)[0][0]
        self.drawn_as_read = is_drawn_as_read(pages)
        flow = self._flow()
        for page, margins in zip(pages, take_margins(pages, self.right_to_left), strict=True):
            place = f"page {page.number}"
            if page.unreadable:
                flow.add_lines([_unread(page.number)])
                continue
            notes = take_footnotes(page, self.right_to_left)
            self._read_body(page, flow)
            flow.add_asides(
                [SourceLine(Text.of(x), place, "aside", 0, (_FOOTNOTES,)) for x in notes]
            )
            flow.add_asides([as_margin(SourceLine(Text.of(text), place)) for text in margins])
        return Booklet("document", flow.lines(), self.pictures.images)

    def _flow(self, cell: Box | None = None) -> Flow:
        return Flow(self.right_to_left, self.body_size, cell, drawn_as_read=self.drawn_as_read)

    def _page(self, index: int) -> Page:
        with closing(self.document[index]) as source:
            page = read_page(source, index + 1)
        text = "".join(glyph.text for glyph in page.glyphs).replace(" ", "").replace(UNSEEN, "")
        covered = sum(image.box.width * image.box.height for image in page.images)
        drawn = covered > page.box.width * page.box.height / 2 or len(page.strokes) > 300
        page.unreadable |= len(_GARBAGE.findall(text)) > len(text) / 5
        page.unreadable |= (drawn and len(text) < 60) or len(page.slanted) > max(len(text), 60)
        if len(page.strokes) + len(page.fills) > MAX_SHAPES:
            page.strokes, page.fills = (
                [around([*page.strokes, *(box for box, _ in page.fills)])],
                [],
            )
        if len(page.rules) > MAX_SHAPES:
            page.rules = sorted(page.rules, key=lambda rule: -rule.width - rule.height)[:MAX_SHAPES]
        return page

    def _read_body(self, page: Page, flow: Flow) -> None:
        grids = take_grids(page)
        apply_decorations(page)
        with closing(self.document[page.number - 1]) as source:
            figures = take_figures(page, lambda area: self._crop(source, page.box, area))
        self._read_area(page.glyphs, figures, grids, flow, f"page {page.number}")

    def _read_area(
        self, glyphs: list[Glyph], figures: list[Glyph], grids: list[Grid], flow: Flow, place: str
    ) -> None:
        def is_free(box: Box) -> bool:
            return not any(grid.box.holds(box) for grid in outer)

        outer = [grid for grid in grids if not any(_is_inside(grid, other) for other in grids)]
        rows = rows_of([glyph for glyph in glyphs if is_free(glyph.box)])
        free = [figure for figure in figures if is_free(figure.box)]
        for item in in_order(rows, free, outer, self.right_to_left):
            if isinstance(item, Grid):
                inner = [grid for grid in grids if _is_inside(grid, item)]
                flow.add_table(self._table(item, glyphs, figures, inner, place))
            elif len(item.glyphs) == 1 and item.glyphs[0].text.startswith("\ufdd0"):
                flow.add_lines([_figure(item, rows, place)])
            else:
                flow.add_row(item, rows, place)

    def _table(
        self, grid: Grid, glyphs: list[Glyph], figures: list[Glyph], inner: list[Grid], place: str
    ) -> list[SourceLine]:
        def cell(box: Box, glyphs: list[Glyph]) -> list[SourceLine]:
            flow = self._flow(box)
            own = [[glyph for glyph in some if box.holds(glyph.box)] for some in (glyphs, figures)]
            self._read_area(own[0], own[1], [g for g in inner if box.holds(g.box)], flow, place)
            return flow.lines()

        rows = []
        for boxes in grid.cells:
            band = [glyph for glyph in glyphs if boxes[0].bottom <= glyph.box.y <= boxes[0].top]
            rows.append([cell(box, band) for box in boxes[:: -1 if self.right_to_left else 1]])
        widths = tuple(round(box.width) for box in max(grid.cells, key=len))
        above = self.titles.get(widths, [])
        self.titles[widths] = column_titles(rows) or above
        return table_lines(rows, above)

    def _crop(self, source: pypdfium2.PdfPage, page: Box, area: Box) -> str:
        margins = (
            area.left - page.left,
            area.bottom - page.bottom,
            page.right - area.right,
            page.top - area.top,
        )
        scale = min(SCALE, LONGEST_SIDE / max(area.width, area.height))
        try:
            crop = [max(side, 0) for side in margins]
            bitmap = source.render(scale, -source.get_rotation() % 360, crop, draw_annots=False)
        except ValueError:  # It lies off the page.
            return self.pictures.add("figure", None)
        with closing(bitmap):
            return self.pictures.add("figure", encoded(bitmap.to_pil()))


def _is_inside(grid: Grid, other: Grid) -> bool:
    return other.box.holds(grid.box) and other.box.width > grid.box.width


def _figure(row: Row, rows: list[Row], place: str) -> SourceLine:
    glyph = row.glyphs[0]
    line = SourceLine(Text(glyph.text), place, notes=(glyph.note,) if glyph.note else ())
    line = replace(line, doubts=(glyph.doubt,)) if glyph.doubt else line
    beside = any(other.box.gap_down(row.box) < -other.size / 2 for other in rows)
    return replace(line, role="figure") if beside else line


def _unread(number: int) -> SourceLine:
    note = {
        "fa": f"صفحهٔ {number} اسکن‌شده است یا متنش خوانا نیست، و خوانده نشد.",
        "en": f"Page {number} is scanned, or its text cannot be read, and was left out.",
    }
    return SourceLine(Text(), f"page {number}", "aside", 0, (note,), (_BESIDE_SCAN,))


def _limit_resources() -> None:
    try:
        import resource
    except ImportError:  # Windows. The parent still limits the time.
        return
    # The limit on time is for when the parent is killed, and so cannot stop this.
    limits = {
        resource.RLIMIT_AS: MAX_MEMORY,
        resource.RLIMIT_CPU: MAX_SECONDS,
        resource.RLIMIT_CORE: 0,
    }
    for kind, most in limits.items():
        with suppress(ValueError, OSError):  # Not every system lets it be set.
            resource.setrlimit(kind, (most, most))


def main() -> None:
    _limit_resources()
    try:
        reply = {"booklet": read_pages(sys.stdin.buffer.read()).to_json()}
    except FormatError as error:
        reply = {"refused": error.reason}
    json.dump(reply, sys.stdout)


if __name__ == "__main__":
    main()
