import pytest

from tests.support.booklets import OPTIONS, STEM
from tests.support.files import read


def doubts(text):
    question = read(text).questions[0]
    doubted = "check-import" in question.data.get("tags", ())
    return " ".join(note["en"] for note in question.notes) if doubted else ""


@pytest.mark.parametrize(
    ("last", "why"),
    [
        ("۴۰ متر. حل: لنگر از تعادل به دست می‌آید و با طول دهانه زیاد می‌شود", "like an answer"),
        ("۴۰ متر ب) ۵۰ متر", "another option's label"),
        ("۴۰ متر ۲- برش تیر چقدر است؟", "unlike the others"),
    ],
)
def test_text_that_strayed_into_an_option_is_a_doubt(last, why):
    assert why in doubts(f"۱- {STEM}\nالف) ۱۰ متر\nب) ۲۰ متر\nج) ۳۰ متر\nد) {last}\nپاسخ: ب")


@pytest.mark.parametrize("last", ["موارد (۱) و (۲)", "گزینه ۱ و ۲ صحیح است", "(x + 2) متر"])
def test_an_option_may_name_others(last):
    assert not doubts(f"۱- {STEM}\n{OPTIONS.replace('۴۰ متر', last)}\nپاسخ: ۲")


def test_a_solution_that_swallowed_the_next_question_is_a_doubt():
    solution = "پاسخ: ۲\nاز تعادل به دست می‌آید. ۲- برش تیر چقدر است"
    assert "left inside" in doubts(f"۱- {STEM}\n{OPTIONS}\n{solution}\n۳- باز {STEM}\n{OPTIONS}")


def test_a_question_with_no_number_among_numbered_ones_is_a_doubt():
    text = "\n\n".join(f"{n} حالت {n[0]}: {STEM}\n{OPTIONS}\nپاسخ: ۲" for n in ("۱-", "۲", "۳-"))
    tags = [question.data.get("tags", []) for question in read(text).questions]
    assert ["check-import" in own for own in tags] == [False, True, False]


def test_shared_data_reaches_its_second_question_when_the_first_has_no_number():
    asked = f"{STEM}\n{OPTIONS}\nپاسخ: ۲\n\n"
    text = f"اطلاعات سؤال‌های ۱ و ۲: دهانه ۸ متر است.\n\n{asked}۲- باز {asked}"
    first, second = (question.data for question in read(text).questions)
    assert "check-import" in first["tags"]
    assert "دهانه ۸ متر" in second["stem"]
