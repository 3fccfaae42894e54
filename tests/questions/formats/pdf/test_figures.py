import pytest

from questions.formats.pdf.figures import take_figures
from questions.formats.pdf.shapes import Box, Page
from tests.support.booklets import keys
from tests.support.files import gist, notes, read
from tests.support.pdfs import WORDS, asking, glyph, pdf, question, ruled

pytestmark = pytest.mark.usefixtures("_pdfs_in_this_process")

PLAIN = [("حالت 1 کدام؟", WORDS, 2)]


def shaded(left, bottom, width, height):
    return f"q 0.8 g {left} {bottom} {width} {height} re f Q"


def under_stem(*drawing):
    stem, *rest = question(1, asking(1))
    return pdf([stem, *drawing, *((x, y - 110, text) for x, y, text in rest)])


def test_the_shading_of_an_empty_cell_is_no_figure():
    table = [*ruled(60, 694, [250, 250], 20), *ruled(60, 610, [500], 84)]
    assert gist(pdf([shaded(60, 694, 250, 20), *table, *question(1, asking(1))])) == PLAIN


def test_shading_that_carries_on_beside_text_is_no_figure():
    band = [shaded(60, 650, 250, 16), shaded(310, 650, 250, 16), (550, 655, "هتکن")]
    (found,) = read(under_stem(*band)).questions
    assert found.data["stem"].endswith("نکته")
    assert "images" not in found.data


@pytest.mark.parametrize("shape", [shaded(50, 793, 500, 20), "60 780 m 90 820 l 120 780 l h S"])
def test_a_band_or_a_logo_in_the_header_is_no_figure(shape):
    rows, header = question(1, asking(1)), [shape, (400, 800, "نومزآ")]
    assert gist(pdf(header + rows[:3], header + rows[3:])) == PLAIN


@pytest.mark.parametrize(
    ("drawing", "why"),
    [
        ([shaded(300, 610, 120, 60)], "ornament"),
        (["300 610 120 60 re S"], "ornament"),
        (["300 640 m 360 652 l 420 640 l S"], "ornament"),
        (["300 640 m 360 680 l 420 640 l 360 600 l h S", (375, 637, "هتکن")], "ornament"),
        (["300 600 m 360 680 l 420 600 l S", (480, 620, "تسا هدرتسگ ریت نیا راب")], "covers text"),
    ],
    ids=["shading", "box", "divider", "badge", "over a sentence"],
)
def test_a_drawing_that_may_be_no_figure_is_a_doubt(drawing, why):
    (found,) = read(under_stem(*drawing)).questions
    assert found.data["tags"] == ["check-import"]
    assert why in " ".join(notes(found))


def test_a_highlight_behind_a_formula_alone_marks_the_key():
    rows = [question(1, asking(1))[0], shaded(60, 598, 470, 30)]
    for n in range(1, 5):
        y = 710 - 34 * n
        rows += [(550, y, f"({n}"), (525, y + 7, "a"), (525, y - 7, str(n))]
        rows += [f"518 {y + 3} 8 0.5 re f"]
    assert keys(pdf(rows)) == [3]


def root(baseline):
    glyphs = [glyph("√", 4, baseline - 1, 14), glyph("f", 13, baseline)]
    return glyphs, Box(12, baseline + 9.8, 20, baseline + 10.2)


def formulas(glyphs, bars):
    page = Page(1, Box(0, 0, 595, 842), glyphs, rules=bars)
    found = take_figures(page, lambda _: "picture")
    return [figure.text.strip("\ufdd0\ufdd1") for figure in found], [g.text for g in page.glyphs]


def test_roots_on_lines_that_nearly_touch_are_read_apart():
    (upper, first), (lower, second) = root(114.3), root(100)
    assert formulas(upper + lower, [first, second]) == ([r"$\sqrt{f}$"] * 2, [])


def test_a_label_after_a_narrow_space_is_no_part_of_a_formula():
    glyphs, bar = root(100)
    label = [glyph("\u2063", 19.8, 100, 1), glyph("(", 22, 100), glyph("1", 28, 100)]
    assert formulas(glyphs + label, [bar]) == ([r"$\sqrt{f}$"], ["(", "1"])
