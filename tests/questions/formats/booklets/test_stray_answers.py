import pytest

from tests.support.booklets import OPTIONS, STEM
from tests.support.files import read


def doubted(seventh, eighth=""):
    """The numbers of the drafts, where the answer to question 7 ends with the given text."""
    asked = [f"{n}- حالت {n}: {STEM}\n{OPTIONS}" for n in range(1, 10)]
    answers = [f"پاسخ سؤال {n}: گزینه ۲\nبار کم است." for n in range(1, 10)]
    answers[6:8] = [f"{answers[6]} {seventh}", eighth]
    questions = read("\n\n".join([*asked, "پاسخنامه", *answers])).questions
    assert len(questions) == 9
    return [q.number for q in questions if "check-import" in q.data.get("tags", ())]


@pytest.mark.parametrize(
    "heading",
    ["پاسخ سؤال ۸: گزینه ۴", "جواب ۸) گزینه ۴", "تست ۸- د", "۸- گزینه ۴.", "شرح مورد ۸: د"],
)
def test_an_answer_inside_another_makes_drafts_of_both(heading):
    assert doubted(f"{heading} دهانه بلند است.") == [7, 8]


def test_a_question_that_the_answers_pass_over_is_a_doubt():
    assert doubted("") == [8]


def test_a_solution_may_refer_to_another():
    assert doubted("پاسخ سؤال ۸ را هم ببینید.", "پاسخ سؤال ۸: گزینه ۱\nدهانه بلند است.") == []


@pytest.mark.parametrize(
    ("ending", "kept"),
    [
        ("بنابراین گزینه «۲» درست است.", False),
        ("پس گزینه ۲ صحیح است زیرا تیر کوتاه است.", True),
        ("پاسخ: ۳\nبنابراین گزینه «۲» درست است.", True),
    ],
)
def test_a_line_that_only_concludes_the_key_is_no_part_of_the_solution(ending, kept):
    (question,) = read(f"۱- {STEM}\n{OPTIONS}\nحل: بار کم است.\n{ending}").questions
    assert ("گزینه" in question.data["explanation"]) == kept
