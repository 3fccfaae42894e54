"""What a cell shows, whatever value lies under it."""

import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.drawing.image import Image
from openpyxl.styles import Font

from questions.formats.common.containers import unzip
from questions.formats.tables.number_formats import EPOCH, shown
from tests.questions.formats.tables.test_reader import saved, text_of
from tests.support.files import PNG, notes, only, read, skips, zipped

HEADER = ["question", "A", "B", "C", "D", "answer"]
ROW = ["Which is it?", "w", "x", "y", "z", 3]


@pytest.fixture
def cells():
    worksheet = openpyxl.Workbook().active
    worksheet.append(HEADER)
    worksheet.append(ROW)
    return worksheet


def rich(before, text, after="", **font):
    return CellRichText(*filter(None, [before, TextBlock(InlineFont(**font), text), after]))


def in_doubt(question):
    return "check-import" in question.data.get("tags", ())


def test_raised_lowered_and_struck_runs(cells):
    cells["A2"] = rich("Find f", "y", vertAlign="subscript")
    cells["B2"] = rich("2×10", "5", vertAlign="superscript")
    cells["C2"] = "2×105"
    cells["D2"] = rich("", "4", "6", strike=True)
    question = only(saved(cells.parent))
    assert question.data["stem"] == r"Find f${}_{\text{y}}$"
    assert question.data["options"] == ["2×10⁵", "2×105", "6", "z"]
    assert notes(question) == ['Struck-out text in cell D2 was left out: "4"']


def test_a_shared_text_takes_the_style_of_its_cell_where_it_has_none(cells):
    cells["B2"], cells["B2"].font = 777, Font(vertAlign="superscript")
    files = unzip(saved(cells.parent))
    path = "xl/worksheets/sheet1.xml"
    files[path] = files[path].replace(b't="n"><v>777', b't="s"><v>0')
    files["xl/sharedStrings.xml"] = "<sst><si><r><rPr/><t>10</t></r><r><t>-3</t></r></si></sst>"
    assert only(zipped(files)).data["options"][0] == "10⁻³"


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (0.5, "# ?/?", "1/2"),
        (1.75, r"#\ ??/??", "1 3/4"),
        (1.5, "?/?", "3/2"),
        (0.5, "# ?/8", "4/8"),
        (0.125, "0.0%", "12.5%"),
        (200000, "0.00E+00", "2.00E+05"),
        (0.00099999, "0.0E+00", "1.0E-03"),
        (1234.5, "#,##0.00_);(#,##0.00)", "1,234.50"),
        (-12, "#,##0;[Red](#,##0)", "(12)"),
        (-2.5, '0.0#" kN"', "-2.5 kN"),
        (12000, '0," t"', "12 t"),
        (360, '"L/"0', "L/360"),
        (20, r"General\ \m\m", "20 mm"),
        (46024, "m/d", "1/2"),
        (46024, "[$-409]d-mmm;@", "2-Jan"),
        (62 / 1440, "h:mm", "1:02"),
        (1.25, "[h]:mm:ss", "30:00:00"),
    ],
)
def test_a_number_reads_as_its_format_shows_it(value, code, text):
    assert shown(value, code, EPOCH).text == text


@pytest.mark.parametrize(
    ("value", "code", "text", "note"),
    [
        (46024, "m/d", "1/2", "as a date or a time"),
        (62 / 1440, "h:mm", "1:02", "as a date or a time"),
        (1e30, "m/d", "1e+30", "is not known"),
        (5, "[>3]0.0;0", "5", "is not known"),
        ("#DIV/0!", "General", "#DIV/0!", "an error"),
        ("=1/3", "General", "…", "uncomputed formula"),
    ],
)
def test_a_cell_that_may_not_be_what_was_typed_is_named(cells, value, code, text, note):
    cells["C2"], cells["C2"].number_format = value, code
    question = only(saved(cells.parent))
    assert (question.data["options"][1], in_doubt(question)) == (text, True)
    assert [note in x and "C2" in x for x in notes(question)] == [True]


@pytest.mark.parametrize("text", ["02-Jan", "1/2/2026", "2026-01-02", "1:02:00 AM", "#NAME?"])
def test_a_spreadsheets_damage_is_seen_in_csv_too(text):
    assert in_doubt(only(text_of([HEADER, ["Which?", text, "1/3", "1:10", "1.2.3", 2]])))
    assert not in_doubt(only(text_of([HEADER, ["Which?", "1/2", "1/3", "1:10", "1.2.3", 2]])))


def test_hidden_and_struck_rows_are_listed_and_not_imported(cells):
    cells.append(["Hidden?", *ROW[1:]])
    cells.append(["Struck?", *ROW[1:]])
    cells.row_dimensions[3].hidden, cells["A4"].font = True, Font(strike=True)
    file = saved(cells.parent)
    assert skips(file) == [("row 3", "This row is hidden."), ("row 4", "This row is struck out.")]
    assert len(read(file).questions) == 1


def test_a_hidden_column_is_read_only_if_no_visible_one_does_its_job(cells):
    cells.column_dimensions["F"].hidden = True
    question = only(saved(cells.parent))
    assert (question.data["key"], notes(question)) == (3, ["Column F is hidden, but was read."])
    cells["G1"], cells["G2"] = "answer", 1
    assert only(saved(cells.parent)).data["key"] == 1
    cells.column_dimensions["E"].hidden = True
    assert in_doubt(only(saved(cells.parent)))


def test_pictures_go_to_the_stem_or_to_an_empty_option(cells):
    cells["E2"] = None
    for address in ("H2", "E2", "A9"):
        cells.add_image(Image(io.BytesIO(PNG)), address)
    imported = read(saved(cells.parent))
    data = imported.questions[0].data
    picture = f"![]({next(iter(data['images']))})"
    assert (data["stem"], data["options"][3]) == (f"Which is it?\n\n{picture}", picture)
    assert [skip.where for skip in imported.skipped] == ["row 9"]


def test_empty_cells_that_only_have_a_style_count_against_no_limit(cells, monkeypatch):
    monkeypatch.setattr("questions.formats.common.containers.MAX_XML_ELEMENTS", 300)
    for row in range(3, 400):
        cells.cell(row, 1).font = Font(bold=True)
    assert only(saved(cells.parent)).data["key"] == 3


def test_a_chart_leaves_a_doubt(cells):
    cells.add_chart(BarChart(), "G2")
    assert in_doubt(only(saved(cells.parent)))


@pytest.mark.parametrize(
    ("cell", "stem"),
    [
        ("<b>Which load?</b>", "**Which load?**"),
        ("<p>Is $x^2$ in m<sup>2</sup>?</p>", "Is $x^2$ in m²?"),
        ("<b>Which load?", r"\<b>Which load?"),
        ("Is a<b and c>d?", "Is a<b and c>d?"),
    ],
)
def test_html_in_a_cell(cell, stem):
    data = only(text_of([[*HEADER, "title"], [cell, *"wxyz", "<p>C</p>", ""]])).data
    assert (data["stem"], data["key"]) == (stem, 3)
