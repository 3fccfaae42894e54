"""Which way a bracket or an inequality faces on the page, judged from its ink.

Its code does not say: programs differ on how they store a mirrored sign, and PDFium mirrors
some again, even in the middle of a Latin formula.
"""

from contextlib import closing
from statistics import median_low

import pypdfium2

from questions.formats.booklets.visual_order import BRACKETS, MIRRORED
from questions.formats.pdf.shapes import Box, Glyph

HEIGHT = 24  # Pixels.
LEAST_BULGE = 0.1  # Of its width.


class Facing:
    """For one page."""

    def __init__(self, source: pypdfium2.PdfPage, page: Box) -> None:
        self.source = source
        self.page = page
        self._bulges: dict[tuple[object, ...], float] = {}

    def settle(self, glyph: Glyph, ink: Box) -> None:
        """Gives the glyph the text that it looks like, if its ink is clear."""
        pair = MIRRORED[glyph.text]
        left, right = ink.left - glyph.box.left, glyph.box.right - ink.right
        # A bracket that sits off centre cannot share its outline's place with its partner.
        if pair in BRACKETS and abs(left - right) > 0.004 * glyph.size:
            key = (pair, glyph.look.font, glyph.size, round(left, 2), round(right, 2))
            bulge = self._bulges.get(key) or self._bulges.setdefault(key, self._bulge(ink))
        else:
            bulge = self._bulge(ink)
        if abs(bulge) > LEAST_BULGE:
            glyph.text, glyph.as_seen = pair[bulge > 0], True

    def _bulge(self, ink: Box) -> float:
        """How far its middle stands to the right of its ends, as a share of its width."""
        if not 0.5 < ink.width < 4 * ink.height:
            return 0
        rows = self._pixels(ink)
        if len(rows) < HEIGHT / 2 or not rows[0]:
            return 0
        # The paper is what lies beside the ink, since text may be light on dark.
        paper = median_low(b"".join(self._pixels(ink.grown(ink.height / 2))) or [255])
        ends, upper = len(rows) // 6, len(rows) // 3
        bands = (rows[:ends], rows[upper : upper + ends + 1], rows[-ends:])
        top, middle, bottom = (_centre(band, paper) for band in bands)
        return middle - (top + bottom) / 2 if top and middle and bottom else 0

    def _pixels(self, ink: Box) -> list[bytes]:
        """Rows of grey, from the top."""
        page = self.page
        crop = [ink.left - page.left, ink.bottom - page.bottom]
        crop += [page.right - ink.right, page.top - ink.top]
        turn = -self.source.get_rotation() % 360
        try:
            bitmap = self.source.render(
                HEIGHT / ink.height, turn, crop, draw_annots=False, grayscale=True
            )
        except ValueError:  # It lies off the page.
            return []
        with closing(bitmap):
            data = bytes(bitmap.buffer)
            return [data[at : at + bitmap.width] for at in range(0, len(data), bitmap.stride)]


def _centre(rows: list[bytes], paper: int) -> float:
    """Of the ink, from 0 at the left to 1 at the right. 0 if there is none."""
    columns: list[int] = [
        sum(abs(grey - paper) for grey in column) for column in zip(*rows, strict=True)
    ]
    moment = sum((at + 0.5) * weight for at, weight in enumerate(columns))
    return moment / (sum(columns) or 1) / len(columns)
