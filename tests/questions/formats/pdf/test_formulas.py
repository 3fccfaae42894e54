import pytest

from questions.formats.pdf.formulas import formula_tex
from questions.formats.pdf.shapes import Box
from tests.support.pdfs import glyph


def bar(left, right, height):
    return Box(left, height - 0.2, right, height + 0.2)


HALF = [glyph("1", 10, 6), glyph("2", 10, -7)], [bar(9, 17, 3)]
ROOT = [glyph("√", 4, -1, 14), glyph("f", 13, 0), glyph("c", 19, -3, 6)], [bar(12, 24, 9)]


def test_a_fraction_and_a_root_take_their_place_in_the_line():
    after = [glyph("H", 18, 0), glyph("2", 24, 5, 6)]
    assert formula_tex([*after, *HALF[0], glyph("-", 2, 0)], HALF[1]) == r"-\frac{1}{2}H^{2}"
    assert formula_tex([*ROOT[0], glyph("b", 25, 0)], ROOT[1]) == r"\sqrt{f_{c}}b"


@pytest.mark.parametrize(
    ("glyphs", "bars"),
    [
        ([glyph("x", 10, 0)], [bar(9, 17, 8)]),
        ([glyph("2", -3, 0), glyph("3", 4, 5, 6), *ROOT[0]], ROOT[1]),
        ([glyph("∑", 0, 0), *HALF[0]], HALF[1]),
        ([glyph("x", 18, -9), *HALF[0]], HALF[1]),
        ([glyph("x", 18, 0), glyph("a", 24, 5, 6), glyph("2", 28, 8, 4), *HALF[0]], HALF[1]),
        ([*HALF[0], glyph("(", 18, 4, 8), glyph("1", 23, 4, 8)], HALF[1]),
    ],
    ids=["accent", "cube root", "sum", "off the line", "power of a power", "label"],
)
def test_what_is_not_sure_is_not_rebuilt(glyphs, bars):
    assert formula_tex(glyphs, bars) == ""
