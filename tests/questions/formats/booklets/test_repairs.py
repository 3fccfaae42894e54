import json

import pytest

from questions.formats import FormatError
from questions.formats.booklets.markdown import shown
from questions.formats.booklets.repairs import read_pasted_key, read_range
from questions.formats.common.source import Booklet
from tests.support.booklets import OPTIONS, STEM, VALUES, asked, file
from tests.support.files import read


@pytest.mark.parametrize(
    "name", ["key-bold.docx", "picture-options-in-table.docx", "shared-data.txt", "booklet.pdf"]
)
def test_a_stored_booklet_gives_each_question_again_from_its_range(name):
    imported = read(file(name))
    booklet = Booklet.from_json(json.loads(json.dumps(imported.booklet.to_json())))
    assert booklet == imported.booklet
    assert [read_range(booklet, *q.lines) for q in imported.questions] == imported.questions


def test_a_question_can_be_split():
    imported = read(f"۱- با فرض زیر\n{OPTIONS}\n{STEM}\n{OPTIONS}\nپاسخ: ۲")
    assert [q.lines for q in imported.questions] == [(0, 11)]
    halves = [read_range(imported.booklet, *half).data for half in ((0, 5), (5, 11))]
    assert [(x["stem"], x.get("key")) for x in halves] == [("با فرض زیر", None), (STEM, 2)]


def test_text_and_a_question_can_be_joined_and_keep_the_listed_key():
    imported = read(asked(1) + "دهانه ۴ متر است.\n" + f"2- {STEM}\n{OPTIONS}\nپاسخنامه\n1-3 2-4")
    (left,) = imported.skipped
    joined = read_range(imported.booklet, left.lines.start, imported.questions[1].lines.stop)
    assert (joined.data["stem"], joined.data["options"]) == (f"دهانه ۴ متر است.\n{STEM}", VALUES)
    assert (joined.number, joined.data["key"]) == (2, 4)


def test_a_range_with_no_options_says_so():
    assert read_range(read(asked(1)).booklet, 0, 1).reason["en"] == "No options were found for it."


def test_a_line_is_shown_with_its_emphasis():
    assert shown(read(file("key-bold.docx")).booklet, 2) == "**۲) ۲۰ kN.m**"


@pytest.mark.parametrize(
    "text",
    [
        "۱-۳ ۲-۱ ۳-۴",
        "1) c\n2) a\n3) d",
        "1\t2\t3\n3\t1\t4",
        "1\t3\n2\t1\n3\t4",
        "۳ ۱ ۴",
        "314",
        "ج\nالف\nد",
    ],
)
def test_a_key_may_be_pasted_in_any_usual_form(text):
    assert read_pasted_key(text) == {1: [3], 2: [1], 3: [4]}


def test_labels_alone_count_from_the_first_number_and_may_pass_a_question():
    assert read_pasted_key("2 0 1|3", first=11) == {11: [2], 13: [1, 3]}


@pytest.mark.parametrize(
    ("text", "cause"), [("1-2\nhello", "Line 2"), ("1-2\n2-3\n1-4", "disagree"), ("", "Line 1")]
)
def test_a_pasted_key_is_refused_rather_than_guessed(text, cause):
    with pytest.raises(FormatError, match=cause):
        read_pasted_key(text)
