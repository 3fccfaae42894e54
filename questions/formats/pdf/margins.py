"""What a PDF prints around its text: headers, footers, page numbers, logos and footnotes."""

import re
from collections import Counter

from questions.formats.booklets.margins import is_page_number, likeness
from questions.formats.pdf.rows import Row, rows_of
from questions.formats.pdf.shapes import Box, Page

EDGE = 0.15  # Of a page's height.
OUTER_EDGE = 0.065  # Body text does not come this near the foot of the page.

_BRACKETED = re.compile(r"[()] *\d{1,4} *[()]")


def take_margins(pages: list[Page], right_to_left: bool) -> list[list[str]]:
    """Take them off the pages, and give each page's as text."""
    edges = [_edges(page, right_to_left) for page in pages]
    counts = Counter(
        key for page in edges for key in {_key(row, text) for edge in page for row, text in edge}
    )
    shapes = Counter(box for page in pages for box in set(map(_rounded, _shapes(page))))
    offsets = Counter(
        offset
        for page, both in zip(pages, edges, strict=True)
        for offset in {_offset(text, page) for edge in both for _, text in edge}
    )
    least = max(2, 0.4 * len(pages))
    logos = {box for box, count in shapes.items() if count >= max(least, 0.8 * len(pages))}
    margins = []
    for page, (top, foot) in zip(pages, edges, strict=True):
        taken: list[tuple[Row, str]] = []
        for edge in (top, foot):
            for row, text in edge:
                offset = _offset(text, page)
                if offset and offsets[offset] < least and _has_neighbour(row, edge):
                    break  # It does not count the pages: a question's number, or a table's cell.
                words, height = _key(row, text)
                seen = sum(counts[words, height + off] for off in (-1, 0, 1))
                outermost = abs(row.baseline - edge[0][0].baseline) < 2
                low = row.box.top < page.box.bottom + OUTER_EDGE * page.box.height
                alone = outermost and (is_page_number(text) or (low and bool(words)))
                if (words and seen >= least and _is_text(words, outermost)) or alone:
                    taken.append((row, text))
                elif not outermost or edge is foot or not words:
                    break
        gone = {id(glyph) for row, _ in taken for glyph in row.glyphs}
        page.glyphs = [glyph for glyph in page.glyphs if id(glyph) not in gone]
        _take_shapes(page, logos, [row for row, _ in taken])
        slanted = "".join(glyph.text for glyph in page.slanted).strip()
        margins.append([text for _, text in taken] + [slanted] * bool(slanted))
    return margins


def _shapes(page: Page) -> list[Box]:
    return [*(image.box for image in page.images), *(box for box, _ in page.fills), *page.strokes]


def _take_shapes(page: Page, logos: set[tuple[int, ...]], taken: list[Row]) -> None:
    """Logos, and the band or the badge on which a header or a page's number is written."""

    def is_logo(box: Box) -> bool:
        return _rounded(box) in logos and _at_edge(page, box)

    def stays(box: Box) -> bool:
        backs = _at_edge(page, box) and any(box.holds(row.box) for row in taken)
        return not (backs or is_logo(box)) or any(box.holds(g.box) for g in page.glyphs)

    page.images = [image for image in page.images if not is_logo(image.box)]
    page.fills = [fill for fill in page.fills if stays(fill[0])]
    page.strokes = list(filter(stays, page.strokes))


def _offset(text: str, page: Page) -> int | None:
    """How far a bare number is from its page's."""
    found = re.fullmatch(r"[-–— ]*(\d{1,4})[-–— ]*", text)
    return int(found[1]) - page.number if found else None


def _has_neighbour(row: Row, edge: list[tuple[Row, str]]) -> bool:
    others = (other for other, _ in edge if other is not row)
    return any(abs(other.baseline - row.baseline) < 1.5 * row.size for other in others)


def _is_text(words: str, outermost: bool) -> bool:
    """Rows of numbers recur too, in a table of keys."""
    return any(map(str.isalpha, words)) or (outermost and len(words) < 8)


def _edges(page: Page, right_to_left: bool) -> list[list[tuple[Row, str]]]:
    """The rows at the top and at the foot, outermost first."""
    rows = [row for row in rows_of(page.glyphs) if _at_edge(page, row.box)]
    rows.sort(key=lambda row: -row.baseline)
    read = [(row, "".join(text for text, _ in row.runs(right_to_left))) for row in rows]
    top = [(row, text) for row, text in read if row.baseline > page.box.y]
    return [top, read[len(top) :][::-1]]


def _at_edge(page: Page, box: Box) -> bool:
    return abs(box.y - page.box.y) > (0.5 - EDGE) * page.box.height


def _key(row: Row, text: str) -> tuple[str, int]:
    # "( 2 )" may be an option's label, unless it recurs in one place.
    words = "(0)" if _BRACKETED.fullmatch(text.strip()) else likeness(text)
    return words, round(row.baseline / 2)


def _rounded(box: Box) -> tuple[int, ...]:
    return tuple(map(round, box))


def take_footnotes(page: Page, right_to_left: bool) -> list[str]:
    """What stands under a short rule at the foot of the page, and has a raised number above."""
    for rule in sorted(page.rules, key=lambda rule: rule.y)[:1]:
        short = 0.15 * page.box.width < rule.width < 0.4 * page.box.width
        under = [glyph for glyph in page.glyphs if glyph.baseline < rule.y]
        rows = sorted(rows_of(under), key=lambda row: -row.baseline)
        if not (short and 0 < len(rows) < 9 and rule.y < page.box.bottom + page.box.height / 3):
            continue
        at_side = abs(rule.x - page.box.x) > 0.2 * page.box.width
        alone = not any(other != rule and other.touches(rule, 1) for other in page.rules)
        if (
            at_side
            and alone
            and not _underlines(rule, page)
            and _is_referred_to(rows[0], page, rule)
        ):
            page.glyphs = [glyph for glyph in page.glyphs if glyph.baseline >= rule.y]
            page.rules.remove(rule)
            return ["".join(text for text, _ in row.runs(right_to_left)) for row in rows]
    return []


def _underlines(rule: Box, page: Page) -> bool:
    return any(
        0 <= glyph.baseline - rule.y < 0.4 * glyph.box.height
        and abs(glyph.box.x - rule.x) < rule.width / 2
        for glyph in page.glyphs
        if glyph.text.strip()
    )


def _is_referred_to(note: Row, page: Page, rule: Box) -> bool:
    ends = {end for end in (note.seen[0], note.seen[-1]) if end.isdigit()}
    return any(
        glyph.text in ends and glyph.baseline > row.baseline + 0.15 * row.size
        for row in rows_of([glyph for glyph in page.glyphs if glyph.baseline > rule.y])
        for glyph in row.inked
    )
