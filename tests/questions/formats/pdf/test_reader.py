import pytest

from questions.formats import FormatError
from questions.formats.pdf import pages, reader
from tests.support.booklets import file, keys, unaccounted
from tests.support.files import gist, notes, read, skips
from tests.support.pdfs import WORDS, asking, pdf, question, ruled

SCAN = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q"

pytestmark = pytest.mark.usefixtures("_pdfs_in_this_process")


@pytest.mark.parametrize("name", ["booklet.pdf", "booklet-pdftotext.txt"])
def test_a_pdf_and_the_text_taken_from_it_give_the_same_questions(name):
    found = gist(file(name))
    assert found[0] == (
        "لنگر وسط تیر ساده با دهانه ۴ متر زیر بار ۱۰ کیلونیوتن بر متر چقدر است؟",
        ["۱۰ kN.m", "۲۰ kN.m", "۴۰ kN.m", "۸۰ kN.m"],
        2,
    )
    assert found[1][1][2] == "عمل‌آوری مرطوب"
    assert ([key for *_, key in found], skips(file(name))) == ([2, 3, 4], [])


@pytest.mark.parametrize(
    ("seen", "stem"),
    [
        ("؟\ufeaa\ufee8\ufb7c \ufea9\ufefb\ufeee\ufed3", "فولاد چند؟"),
        ("؟دنچ kN/m 12.5 راب", "بار 12.5 kN/m چند؟"),
        ("؟دنچ IPE 200 ریت", "تیر IPE 200 چند؟"),
        ("؟دنچ fy = 400 MPa اب", "با fy = 400 MPa چند؟"),
        ("؟دنچ (۹۲ رذآ) راب", "بار (آذر ۹۲) چند؟"),
        ("؟دنچ )۹۲ رذآ( راب", "بار (آذر ۹۲) چند؟"),
        ("؟دنچ ۵-۱۱-۹ دنب", "بند ۹-۱۱-۵ چند؟"),
        ("؟دنچ ۰/۸۵ و %۴۰ اب", "با ۴۰% و ۰/۸۵ چند؟"),
    ],
)
def test_persian_in_visual_order_is_put_back_in_reading_order(seen, stem):
    assert gist(pdf(question(1, seen))) == [(stem, WORDS, 2)]


@pytest.mark.parametrize("drawn", ["by column", "by row", "left first"])
def test_two_columns_are_read_from_the_right(drawn):
    places = [(550, 700), (550, 590), (280, 700), (280, 590)]
    rows = [row for n, at in enumerate(places, 1) for row in question(n, asking(n), *at)]
    orders = {"by row": lambda row: -row[1], "left first": lambda row: row[0]}
    rows.sort(key=orders.get(drawn, lambda row: 0))
    assert gist(pdf(rows)) == [(f"حالت {n} کدام؟", WORDS, 2) for n in range(1, 5)]


@pytest.mark.parametrize("form", ["{}", "( {} )", "({})", "- {} -"])
def test_headers_and_footers_are_left_out_where_a_question_crosses_a_page(form):
    rows = question(1, asking(1))
    margins = [[(400, 800, "نومزآ"), (300, 60, form.format(n))] for n in (1, 2)]
    imported = read(pdf(margins[0] + rows[:3], margins[1] + rows[3:]))
    assert [question.data["options"] for question in imported.questions] == [WORDS]
    assert ([skip.kind for skip in imported.skipped], unaccounted(imported)) == (["aside"], [])


def test_a_drawn_figure_becomes_a_picture_with_its_labels():
    stem, *rest = question(1, asking(1))
    drawing = ["300 620 m 360 670 l 420 620 l h S", (380, 606, "4 m")]
    (found,) = read(pdf([stem, *drawing, *((x, y - 110, text) for x, y, text in rest)])).questions
    assert found.data["stem"] == f"حالت 1 کدام؟\n\n![]({next(iter(found.data['images']))})"
    assert notes(found) == ["A figure drawn in the PDF was kept as a picture."]


@pytest.mark.parametrize("value", ["-198", "+0.8", "-1", "2×10"])
def test_a_signed_number_that_is_drawn_by_itself_keeps_its_order(value):
    stem, _, *rest = question(1, asking(1))
    option = [(550, 684, "1"), (544, 684, "("), (534, 684, value)]
    assert gist(pdf([stem, *option, *rest]))[0][1][0] == value


def test_what_a_narrow_cell_breaks_is_joined():
    stem, *_, key = question(1, asking(1))
    cells = []
    for n, (label, word) in enumerate(zip(["فلا", *"بجد"], WORDS, strict=True)):
        right = 550 - 100 * n
        cells += [(right - 3, 675, label), (right - 3, 662, "("), (right - 30, 675, word[::-1])]
    assert gist(pdf([stem, *ruled(150, 655, [76, 24] * 4, 34), *cells, key]))[0][1:] == (WORDS, 2)


def test_options_under_a_table_at_the_foot_of_a_page_are_no_footnotes():
    stem, *rest = question(1, asking(1), top=260)
    table = [*ruled(400, 215, [75, 75], 30), (540, 225, "A"), (460, 225, "B")]
    table += ["400 215 m 550 215 l S"]
    assert gist(pdf([stem, *table, *((x, y - 45, text) for x, y, text in rest)]))[0][1] == WORDS


def test_a_formula_that_cannot_be_rebuilt_is_a_picture_in_doubt():
    stem, *rest = question(1, asking(1))
    accented = [(300, 670, "x"), "293.5 678 7 0.5 re f"]
    (found,) = read(pdf([stem, *accented, *((x, y - 50, text) for x, y, text in rest)])).questions
    assert (len(found.data["images"]), found.data["tags"]) == (1, ["check-import"])


def test_an_option_that_leans_is_the_key():
    rows = question(1, asking(1))[:-1]
    rows[3:4] = ["q 1 0 0.25 1 -163 0 cm", rows[3], "Q"]
    assert keys(pdf(rows)) == [3]


def test_formulas_tables_and_struck_text_as_libreoffice_saves_them():
    found = read(file("formulas-and-boxes.pdf")).questions
    assert found[0].data["options"] == [rf"$\frac{{qL^{{2}}}}{{{n}}}$" for n in (2, 8, 12, 24)]
    assert "rebuilt from its layout" in notes(found[0])[0]
    assert found[2].data["stem"].startswith("دهانه تیر ۶ متر")
    assert "| ۱ | ۲۰۰ |" in found[2].data["stem"]
    assert [q.data["options"] for q in found[1:]] == [["۱۰", "۲۰", "-۳۰", "۴۰%"]] * 6


@pytest.mark.parametrize(
    "page", [[SCAN], [SCAN, "3 Tr", *question(1, asking(1))], [(500, 700, "ÇáÓÄÇá ÇáÃæá")], []]
)
def test_a_scan_or_a_garbled_text_layer_points_to_past_papers(page):
    with pytest.raises(FormatError, match="Official papers"):
        read(pdf(page))


def test_a_scanned_page_among_others_is_listed():
    source = pdf(question(1, asking(1)), [SCAN], question(5, asking(5)))
    assert keys(source) == [2, 2]
    assert skips(source) == [
        ("page 2", "Page 2 is scanned, or its text cannot be read, and was left out."),
        ("page 3", "Questions 2 to 4 are missing from the numbering."),
    ]


def test_too_many_pages_are_refused():
    with pytest.raises(FormatError, match="more than 300 pages"):
        read(pdf(*[[]] * 301))


def test_the_reading_process_is_stopped_when_its_time_is_up(monkeypatch):
    monkeypatch.setattr(reader, "MAX_SECONDS", 0.01)
    with pytest.raises(FormatError, match="seconds to read"):
        reader.pdf_booklet(file("booklet.pdf"))


def test_a_number_beside_text_at_the_top_of_a_page_is_no_page_number():
    def page(number):
        return [(550, 790, str(number)), (500, 790, asking(number))]

    data = pdf([*page(7), *question(8, asking(8))], [*page(15), *question(16, asking(16))])
    asides = [line.text.chars for line in pages.read_pages(data).lines if line.role == "aside"]
    assert not {"7", "15"} & set(asides)


def test_a_stroke_after_a_number_is_a_dash_though_it_touches_the_stem():
    first, *rest = question(31, "")
    data = pdf([(*first[:2], f"{asking(1)}ـ 31"), *rest])
    assert [found.number for found in read(data).questions] == [31]
