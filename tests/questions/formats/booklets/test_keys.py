import pytest

from tests.support.booklets import LETTERED, OPTIONS, STEM, VALUES, asked, file, keys, unaccounted
from tests.support.files import gist, notes, only, read, skips


@pytest.mark.parametrize(
    "statement",
    [
        "گزینه ۲ صحیح می‌باشد.",
        "گزینه‌ی «۲» پاسخ است.",
        "گزینه دوم درست است",
        "گزینه صحیح: ۲",
        "پاسخ صحیح گزینه ۲ است.",
        "پاسخ: گزینه ۲ طبق بند ۹-۱۱",
        "پاسخ: ب) ۲۰ متر",
        "پاسخ: ۲۰ متر",
        "جواب: (۲) زیرا بار کم است",
        "✓ پاسخ: گزینه ۲",
        "کلید: ۲",
        "پاسخ: گزینه ۲ ـ گزینه ۳ ضریب را ندارد.",
        "گزینه ۲ صحیح است، زیرا اگر بار کم شود لنگر کم می‌شود.",
        "پاسخ سؤال ۱: گزینه ۲",
        "پاسخ ۱: ب",
        "حل: گزینه ۲ صحیح است. گزینه ۳ ضریب را ندارد.",
        "حل: ۱- بار را بیابید.\n۲- لنگر را.\nبنابراین گزینه ۲ صحیح است.",
        "لنگر برابر ۲۰ است، پس گزینه ۲ درست است.",
        "حل: M = 20 ⇒ گزینه ۲",
        "پاسخ: ۲\nاگر بار دو برابر شود گزینه ۴ صحیح است.",
        "پاسخ:\nگزینه ۲",
        "پاسخ:\n۲",
        "### پاسخ\n\n#### بند\n\nمتن.\n\n**گزینه ۲**",
        "The correct answer is B.",
    ],
)
def test_a_statement_gives_the_key(statement):
    assert gist(f"۱- {STEM}\n{OPTIONS}\n{statement}") == [(STEM, VALUES, 2)]


@pytest.mark.parametrize(
    "mention",
    [
        "گزینه ۲ نادرست است.",
        "گزینه ۲ صحیح نیست.",
        "حل: گزینه ۲ مربوط به تیر طره است.",
        "پاسخ: گزینه ۲ را بیشتر داوطلبان می‌زنند.",
        "گزینه ۲: این مقدار بدون ضریب است.",
        "اگر بار زنده نبود، گزینه ۲ صحیح است.",
        "بسیاری گمان می‌کنند گزینه ۲ صحیح است.",
        "در سؤال قبل گزینه ۲ صحیح است.",
        "در ویرایش قدیم گزینه ۲ صحیح بود.",
        "توضیح: گزینه ۲ درست به نظر می‌رسد.",
        "حل: آیا گزینه ۲ صحیح است؟",
        "پاسخ: ۱- ابتدا بار را بیابید.",
        "پاسخ: ۲ متر از تکیه‌گاه مقطع بحرانی است.",
        "پاسخ: ۲.۵",
        "پاسخ سؤال ۷: گزینه ۲",
        "پاسخ: ۲ یا ۳",
        "پاسخ: گزینه ۲\nگزینه ۳ صحیح است.",
        "پاسخ: ۲\nگزینه ۲ نادرست است.",
        "فاصله بست‌ها چقدر است؟\n[شکل]\nگزینه ۳ صحیح است",
        "فاصله بست‌ها برابر است با:\n۴۰ (۱)\nگزینه ۳ صحیح است",
        "۲- فاصله بست‌ها برابر است با\nگزینه ۳ صحیح است",
        "حل: روشن است.\n\nفاصله بست‌های ستون دوبل چقدر است؟\nگزینه ۳ صحیح است",
    ],
)
def test_a_mention_or_another_questions_key_is_no_key(mention):
    imported = read(f"۱- {STEM}\n{OPTIONS}\n{mention}")
    assert [q.data.get("key") for q in imported.questions] == [None]
    assert unaccounted(imported) == []


def test_a_key_stays_with_the_unnumbered_question_above_it():
    assert keys(file("key-of-next-question.txt")) == [None, 3]


def test_an_answer_that_may_be_a_label_or_a_value_is_not_guessed():
    question = only(file("answer-value-as-label.txt"))
    assert "key" not in question.data
    assert "may mean option 3, or the value of option 2" in notes(question)[0]


def test_an_answer_that_can_only_be_one_of_them_is_taken():
    options = "الف) ۱\nب) ۳\nج) ۲\nد) ۶"
    assert keys(f"۱- {STEM}\n{options}\nپاسخ: ۶\n۲- {STEM}\n{LETTERED}\nپاسخ: ۳") == [4, 3]


def test_a_solution_may_call_statements_right_where_the_wrong_one_is_asked_for():
    text = f"۱- کدام نادرست است؟\n{OPTIONS}\nپاسخ: گزینه ۳\nگزینه ۱ درست است. گزینه ۳ نادرست است."
    assert keys(text) == [3]


@pytest.mark.parametrize(
    "option", ["✓ ۲) ۲۰ متر", "۲) ۲۰ متر ✔", "۲) ۲۰ متر (صحیح)", "۲) **۲۰ متر**", "**۲) ۲۰ متر**"]
)
def test_a_mark_gives_the_key_and_is_not_shown(option):
    assert gist(f"۱- {STEM}\n{OPTIONS.replace('۲) ۲۰ متر', option)}") == [(STEM, VALUES, 2)]


def test_a_key_may_end_the_line_of_the_stem_or_of_an_option():
    assert gist(f"۱- {STEM} (پاسخ: ۲)\n{OPTIONS}") == [(STEM, VALUES, 2)]
    assert gist(f"۱- {STEM}\n{OPTIONS}   پاسخ: ۲") == [(STEM, VALUES, 2)]


def test_a_heading_in_a_solution_loses_nothing():
    data = only(file("key-after-heading.txt")).data
    assert (data["key"], data["explanation"]) == (
        2,
        "پاسخ:\n\n#### بند مربوط\n\nبرش نصف کل بار است.",
    )


@pytest.mark.parametrize(
    "ending",
    [
        "پاسخنامه: ۱-۲، ۲-۳، ۳-۴",
        "کلید سؤالات\n۱) ب   ۲) ج   ۳) د",
        "پاسخنامه کلیدی آزمون جامع\n۱ ۲ ۳\n۲ ۳ ۴",
        "پاسخ‌ها\nسؤال ۱: گزینه ۲\nسؤال ۲: گزینه ۳\nسؤال ۳: گزینه ۴",
        "| سؤال | پاسخ |\n|---|---|\n| ۱ | ۲ |\n| ۲ | ۳ |\n| ۳ | ۴ |",
        "۱- گزینه ۲ صحیح است.\n۲- گزینه ۳ صحیح است.\n۳- گزینه ۴ صحیح است.",
        "پاسخ تشریحی\n۱- گزینه ۲ صحیح است.\n۲- گزینه ۳ صحیح است.\n۳- گزینه ۴ صحیح است.",
        "پاسخنامه تشریحی\n۱- (۲) زیرا\n۱- بار\n۲- لنگر\n۲- (۳) چون\n۳- گزینه ۴ بار کم است.",
        "پاسخنامه\nپاسخ سؤال ۱\nگزینه ۲\nپاسخ سؤال ۲\nگزینه ۳\nپاسخ سؤال ۳\nگزینه ۴",
        "پاسخنامه\nسؤال ۱\nپس گزینه ۲ صحیح است\nسؤال ۲\nپاسخ: ۳\nسؤال ۳\nپاسخ: د",
        "کلید\n۱-۲ ۲-۳ ۳-۴\nپاسخنامه تشریحی\n۱- بار کم است.\n۲- بار زیاد است.\n۳- بار نیست.",
    ],
)
def test_answers_may_come_at_the_end(ending):
    text = asked(1, 2, 3) + ending
    assert keys(text) == [2, 3, 4]
    assert [skip for skip in skips(text) if "پاسخ تشریحی" not in skip[1]] == []


def test_a_solution_at_the_end_goes_to_its_question():
    text = asked(1, 2) + "پاسخنامه\n۱- گزینه ۲ صحیح است.\n۱- بار\n۲- لنگر\n۲- گزینه ۳\nبرش"
    assert [q.data["explanation"] for q in read(text).questions] == ["۱- بار\n۲- لنگر", "برش"]


def test_a_listed_key_that_disagrees_with_the_questions_own_is_not_taken():
    assert keys(asked(1, 2) + "پاسخ: ۱\nپاسخنامه\n۱-۲ ۲-۳") == [2, None]


def test_chapters_that_start_again_each_get_their_own_answers():
    text = asked(1, 2, 3, 1, 2)
    assert keys(text + "پاسخنامه\nفصل ۱\n۱-۲ ۲-۳ ۳-۱\nفصل ۲\n۱-۴ ۲-۱") == [2, 3, 1, 4, 1]
    parted = text.replace("1- در حالت 3", "پاسخنامه\n۱-۲ ۲-۳ ۳-۱\nفصل دوم\n1- در حالت 3")
    assert keys(parted + "پاسخنامه\n۱-۴ ۲-۱") == [2, 3, 1, 4, 1]


def test_a_list_that_may_be_for_either_chapter_is_given_to_neither():
    assert keys(asked(1, 2, 1, 2) + "پاسخنامه\n۱-۲ ۲-۳") == [None] * 4
    assert keys(asked(1, 2, 2, 3) + "پاسخنامه\n۱-۲ ۲-۳ ۳-۱") == [2, None, None, 1]


@pytest.mark.parametrize("blank", ["؟", "?", "—", "", "نامشخص"])
def test_a_key_that_is_left_open_costs_the_others_nothing(blank):
    imported = read(asked(1, 2, 3, 4) + f"پاسخ‌ها\n1- ج\t2- {blank}\t3- ب\t4- د")
    assert [question.data.get("key") for question in imported.questions] == [3, None, 2, 4]
    assert not any("explanation" in question.data for question in imported.questions)


@pytest.mark.parametrize("words", ["پیروز باشید", "«موفق و سربلند باشید.»", "پایان سؤالات"])
def test_a_booklets_last_words_are_no_part_of_a_solution(words):
    source = asked(1) + f"پاسخ: ۲\nحل: بار کم است.\n{words}"
    assert read(source).questions[0].data["explanation"] == "حل: بار کم است."
    assert words in skips(source)[0][1]


@pytest.mark.parametrize(
    ("solution", "key"),
    [
        ("جواب: الف. دو اثر هم‌جهت‌اند.", 1),
        ("پاسخ: الف، زیرا بار کم است.", 1),
        ("جواب: الف. گزینه ۲ بازده را ندارد.", 1),
        ("جواب: الف. بار را بیابید. ب. لنگر را بیابید.", None),
        ("جواب: الف. بار را بیابید.\nب. لنگر را بیابید.", None),
    ],
)
def test_the_first_label_is_a_key_unless_a_second_step_follows(solution, key):
    assert keys(f"۱- {STEM}\n{LETTERED}\n{solution}") == [key]
