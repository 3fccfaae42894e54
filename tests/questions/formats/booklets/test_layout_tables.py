import pytest

from tests.support.booklets import OPTIONS, STEM, docx, keys, table
from tests.support.files import read


@pytest.mark.parametrize("title", ["صورت سؤال و گزینه‌ها", "آنچه پرسیده‌اند"])
def test_a_column_of_keys_is_read_whatever_the_questions_are_headed(title):
    rows = [[str(n), f"حالت {n}: {STEM}\n{OPTIONS}", key] for n, key in ((1, "۲"), (2, "۴"))]
    assert keys(docx(table(["ردیف", title, "پاسخ"], *rows))) == [2, 4]


def stem_with(*rows):
    (found,) = read(docx(table([f"۱- {STEM}"], *rows, [OPTIONS], ["پاسخ: ۲"]))).questions
    return found.data["stem"]


def test_rows_of_data_in_a_table_that_lays_out_a_question_stay_a_table():
    assert "| ۵۵ | ۱۷ | ۲۶ |" in stem_with(["روانی", "خمیری", "رطوبت"], ["۵۵", "۱۷", "۲۶"])


def test_a_value_beside_another_gets_no_bracket():
    assert stem_with(["۵۵", "۱۷"]).split()[-2:] == ["۵۵", "۱۷"]
