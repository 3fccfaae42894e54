import pytest

from questions.formats.pdf.grids import take_grids
from questions.formats.pdf.shapes import Box, Page
from tests.support.booklets import keys
from tests.support.files import gist
from tests.support.pdfs import WORDS, asking, glyph, pdf, question, ruled

pytestmark = pytest.mark.usefixtures("_pdfs_in_this_process")


def rules(xs, ys):
    return [Box(xs[0], y, xs[-1], y) for y in ys] + [Box(x, ys[0], x, ys[-1]) for x in xs]


@pytest.mark.parametrize("ys", [(600, 620, 640), (660, 680, 700), (630, 650, 670)])
def test_a_table_in_a_cell_is_its_own_though_it_touches_the_border(ys):
    letters = [glyph("a", x, y + 5) for x in (220, 320) for y in ys[:2]] + [glyph("b", 500, 570)]
    lines = rules((50, 550), (560, 600, 700)) + rules((200, 300, 400), ys)
    page = Page(1, Box(0, 0, 595, 842), letters, rules=lines)
    shapes = sorted([len(row) for row in grid.cells] for grid in take_grids(page))
    assert (shapes, page.rules) == ([[1, 1], [2, 2]], [])


def test_the_header_of_an_exam_grid_holds_for_its_next_page():
    def row(number, top):
        stem, *options, _ = question(number, asking(number), right=500, top=top - 14)
        cells = [(540, top - 14, str(number)), (500, stem[1], asking(number)), *options]
        return [*ruled(60, top - 90, [50, 400, 50], 90), *cells, (90, top - 14, "3")]

    titles = [(550, 686, "فیدر"), (400, 686, "لاوس"), (100, 686, "خساپ")]
    header = [*ruled(60, 680, [50, 400, 50], 20), *titles]
    assert keys(pdf(header + row(1, 680), row(2, 700))) == [3, 3]


def test_cells_with_no_rules_may_stand_at_different_heights():
    stem, *_, key = question(1, asking(1))
    cells = [(650 - 100 * n, 680 + 4 * (n == 3), f"{w[::-1]} ({n}") for n, w in enumerate(WORDS, 1)]
    assert gist(pdf([stem, *cells, key]))[0][1] == WORDS
