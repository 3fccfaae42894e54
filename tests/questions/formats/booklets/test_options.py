import pytest

from tests.support.booklets import STEM, VALUES, asked, keys
from tests.support.files import gist, notes, read


def labelled(labels, between="\n"):
    return between.join(f"{x}) {value}" for x, value in zip(labels, VALUES, strict=True))


@pytest.mark.parametrize("between", ["\n", "\t"])
@pytest.mark.parametrize(
    ("labels", "ending", "key"),
    [
        ("أبتث", "پاسخ: ت", 3),
        ("أبتث", "گزینه ث صحیح است.", 4),
        ("أبتث", "پاسخ: گزینه ۴", 4),
        ("أبتث", "پاسخنامه\n۱- ت", 3),
        ("ابپت", "پاسخ: ت", 4),
    ],
)
def test_a_letter_counts_in_the_alphabet_of_its_options(labels, ending, key, between):
    assert gist(f"۱- {STEM}\n{labelled(labels, between)}\n{ending}") == [(STEM, VALUES, key)]


@pytest.mark.parametrize("between", ["\n", "\t", "   "])
@pytest.mark.parametrize("values", [["۱۰", "۲۰", "۳۰", "۴۰"], ["۳", "۱", "۴", "۲"], [*"wxyz"]])
def test_an_option_may_touch_the_dash_of_its_label(values, between):
    options = between.join(f"{x}-{value}" for x, value in zip("۱۲۳۴", values, strict=True))
    assert gist(f"۱- {STEM}\n{options}\nپاسخ: گزینه ۲") == [(STEM, values, 2)]


def test_keys_in_that_form_are_still_keys():
    assert keys(asked(1, 2, 3, 4) + "پاسخنامه\n۱-۳ ۲-۱ ۳-۴ ۴-۲") == [3, 1, 4, 2]


def test_a_question_with_fewer_options_than_the_others_is_in_doubt():
    *whole, short = read(asked(1, 2, 3, 4) + f"۵- {STEM}\n۱) ۱۰\n۲) ۲۰\nپاسخ: ۲").questions
    assert [question.data.get("tags") for question in whole] == [None] * 4
    assert short.data["tags"] == ["check-import"]
    assert notes(short)[0].startswith("The other questions have four options")
