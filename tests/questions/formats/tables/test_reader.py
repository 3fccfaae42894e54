import csv
import io

import openpyxl
import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from questions.formats import FormatError
from questions.formats.common.containers import unzip
from questions.formats.spreadsheets import to_csv, to_xlsx
from questions.formats.tables.reader import Row, read_table
from tests.support.files import gist, notes, only, read, skips, zipped

HEADER = ["صورت سوال", "گزینه 1", "گزینه 2", "گزینه 3", "گزینه 4", "پاسخ صحیح"]
ROWS = [
    ["کدام یک، بیشتر است؟", "1,5 m", "2,5 m", "3,5 m", "هیچ یک", "2"],
    ['بار "زنده"\nچیست؟', "کم", "زیاد", "ثابت", "متغیر", "4"],
]
GIST = [(row[0], row[1:5], int(row[5])) for row in ROWS]


def text_of(rows, delimiter=","):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue()


def saved(book):
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1256"])
@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("top", [[HEADER], [["بانک سؤال, 1404"], [], HEADER, [""] * 6], []])
def test_a_table_reads_alike_however_it_was_saved(encoding, delimiter, top):
    text = text_of([*top, *ROWS], delimiter).replace("ی", "ي")
    clean = [question.data for question in read(text_of([HEADER, *ROWS])).questions]
    assert [question.data for question in read(text.encode(encoding)).questions] == clean


def test_columns_may_come_in_any_order_with_or_without_headers():
    english = ["Question", "A", "Option B", "choice_3", "option 4", "Correct answer"]
    assert gist(to_xlsx([row[::-1] for row in [english, *ROWS]])) == GIST
    assert gist(text_of([[n, row[0], row[5], *row[1:5]] for n, row in enumerate(ROWS, 1)])) == GIST


@pytest.mark.parametrize("key", ["2", "۲", "ب", "B", "b)", "گزینه ۲", "گزینهٔ دوم", "2.0", "زياد"])
def test_a_key_is_a_label_or_the_text_of_an_option(key):
    assert only(text_of([HEADER, [*ROWS[1][:5], key]])).data["key"] == 2


def test_the_other_rows_tell_whether_a_number_is_a_label_or_a_text():
    doubtful = ["How many?", "4", "3", "2", "1", "2"]
    by_label, by_text = ROWS[1], [*ROWS[1][:5], "کم"]
    keys = [gist(text_of([HEADER, doubtful, row]))[0][2] for row in (by_label, by_text)]
    assert keys == [2, 3]
    assert only(text_of([HEADER, doubtful])).data["tags"] == ["check-import"]


def test_each_faulty_row_is_listed():
    rows = [["Q?", "a", "", "c", "d", "1"], ["Q?", *"aacd1"], ["Q?", *"wxyz7"], ["", *"abcd1"]]
    assert skips(text_of([HEADER, *rows, ["Q?", *"abcde1"], ROWS[0], ROWS[0]])) == [
        ("line 2", "Option 2 is empty."),
        ("line 3", "Options 1 and 2 are the same."),
        ("line 4", 'The key "7" is neither the label nor the text of an option.'),
        ("line 5", "The question has no text."),
        (
            "line 6",
            "The row has more cells than the table has columns. Quote text that holds the "
            "delimiter.",
        ),
        ("line 8", "It repeats the question at line 7."),
    ]


def test_the_same_question_with_another_key_is_kept_with_a_note():
    first, second = read(text_of([HEADER, ROWS[0], [*ROWS[0][:5], "3"]])).questions
    assert first.data["id"] != second.data["id"]
    assert notes(second) == [
        "It reads like the question at line 2, but its key or feedback differs."
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([HEADER, [*ROWS[0][:5], "0"], [*ROWS[1][:5], "1"]], "count from 0"),
        ([["user", "item", "skill", "correct"], [8, 71, 0, 1], [8, 72, 0, 1]], "no columns"),
        ([["first candidate", 1, 2, 3, 4, 1], ["second candidate", 2, 2, 3, 1, 1]], "no columns"),
    ],
)
def test_tables_that_would_be_misread_are_refused(rows, cause):
    with pytest.raises(FormatError, match=cause):
        read(text_of(rows))


def test_a_declared_delimiter_wins_and_lines_keep_their_numbers():
    assert read_table(b"sep=;\r\na,b,c;d\r\n\r\n e ;f") == [
        Row(2, ["a,b,c", "d"]),
        Row(4, ["e", "f"]),
    ]


def test_several_marks_in_a_cell_are_not_split():
    assert [row.cells for row in read_table(b"q1,q2\n1|3,2|4\n")] == [["q1", "q2"], ["1|3", "2|4"]]


def test_an_unclosed_quotation_mark_names_its_line():
    with pytest.raises(FormatError, match="Line 2 has a quotation mark"):
        read_table(b'a,b\n"c,d\ne,f\n')


def test_numbers_in_a_workbook_read_as_excel_shows_them():
    book = openpyxl.Workbook()
    cells = [
        (2.0, None),
        (0.1 + 0.2, None),
        (0.25, "0%"),
        (2.675, "0.00"),
        (7, "000"),
        (5, '0" kN"'),
    ]
    for column, (value, style) in enumerate(cells, 2):
        book.active.cell(3, column, value).number_format = style or "General"
    assert read_table(saved(book)) == [Row(3, ["", "2", "0.3", "25%", "2.68", "007", "5 kN"])]


def test_every_sheet_of_a_workbook_is_accounted_for():
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for name, row in zip("AB", ROWS, strict=True):
        sheet = book.create_sheet(name)
        sheet.append(HEADER)
        sheet.append(row)
    imported = read(saved(book))
    places = [item.where_fa for item in imported.questions + imported.skipped]
    assert places == ["A, ردیف ۲", "B, ردیف ۲", "Sheet"]


CELL = "<c><v>1</v></c>"


@pytest.mark.parametrize(
    "rows",
    [
        f'<row>{CELL}</row><row><c x=">" r="XFD1048576"><v>1</v></c></row>',
        f"<row>{CELL * 9000}</row>{'<row/>' * 9000}<row>{CELL}</row>",
        '<row><c t="s"><v>0</v></c></row>' * 9000,
    ],
    ids=["a far cell", "cells with no address", "one long text used often"],
)
def test_a_small_workbook_cannot_exhaust_memory(rows):
    parts = {
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst><si><t>{'a' * 30_000}</t></si></sst>",
    }
    with pytest.raises(FormatError, match="too large"):
        read_table(zipped(unzip(to_xlsx([])) | parts))


def test_exported_text_is_never_a_formula():
    row = ["=1+1", "+98", "-x", "@a", " =1", "#N/A", -3, "تیر"]
    assert to_csv([row]).decode() == "\ufeff'=1+1,'+98,'-x,'@a,' =1,#N/A,-3,تیر\r\n"
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx([row], right_to_left=True))).active
    assert [cell.value for cell in sheet[1]] == row
    assert ("".join(c.data_type for c in sheet[1]), sheet.sheet_view.rightToLeft) == (
        "ssssssns",
        True,
    )


CELLS = st.text('ب1 ,"\n', max_size=6).map("a{}z".format)


@seed(1)
@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1))
def test_written_rows_read_back(rows):
    assert [row.cells for row in read_table(to_csv(rows))] == rows
