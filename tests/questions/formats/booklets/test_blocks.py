import pytest

from questions.formats import FormatError
from tests.support.booklets import LETTERED, OPTIONS, STEM, VALUES, asked, file, keys, unaccounted
from tests.support.files import gist, only, read, skips

STEPS = "۱) بار مرده\n۲) بار زنده\n۳) باد\n۴) زلزله"


def test_a_question_with_a_year_tag_and_no_number_is_one_of_its_own():
    assert [(stem, key) for stem, _, key in gist(file("two-questions-merged.txt"))] == [
        ("کدام عضو فقط کشش می‌گیرد؟ (آزمون ۹۰)", None),
        ("کدام بار دائمی است؟ (آزمون ۹۱)", 3),
    ]


@pytest.mark.parametrize("second", ["برش چقدر است؟", "برش برابر است با:", "۲ برش کدام است"])
@pytest.mark.parametrize("between", ["", "\n", "پاسخ: ۱\n"])
def test_two_questions_never_merge(second, between):
    found = gist(f"۱- {STEM}\n{OPTIONS}\n{between}{second}\n{STEPS}\nگزینه ۳ صحیح است")
    assert [(stem, key) for stem, _, key in found] == [
        (STEM, 1 if "پاسخ" in between else None),
        (second, 3),
    ]


@pytest.mark.parametrize("name", ["solution-list-as-options.txt", "display-maths-options.txt"])
def test_a_label_may_stand_inside_a_displayed_formula(name):
    data = only(file(name)).data
    assert ([option[:7] for option in data["options"]], data["key"]) == (
        ["$M = 10", "$M = 20", "$M = 30", "$M = 40"],
        2,
    )


@pytest.mark.parametrize(
    "form",
    [
        r"$$x={v} \tag{{{n}}}$$",
        r"\[x={v} \qquad \text{{({n})}}\]",
        "$$\nx={v} \\quad ({n})\n$$",
        "{n}) $$x={v}$$",
    ],
)
def test_other_forms_of_formulas_as_options(form):
    options = "\n".join(form.format(n=n, v=n * 10) for n in range(1, 5))
    found = only(f"۱- {STEM}\n{options}\nگزینه ۲").data["options"]
    assert [option.strip("$") for option in found] == ["x=10", "x=20", "x=30", "x=40"]


@pytest.mark.parametrize(
    "opening", ["پاسخ:", "بررسی گزینه‌ها:", "حل: ترکیب‌ها چنین‌اند:", "گزینه ۲ صحیح است.\nبارها:"]
)
def test_a_list_in_a_solution_stays_there(opening):
    data = only(f"۱- {STEM}\n{OPTIONS}\n{opening}\n{STEPS}\nپس گزینه ۲ صحیح است.").data
    assert (data["options"], data["key"], STEPS in data["explanation"]) == (VALUES, 2, True)


@pytest.mark.parametrize(
    "stem",
    [
        f"بارهای زیر را در نظر بگیرید:\n{STEPS}\nکدام بیشتر است؟",
        f"کدام موارد درست است؟\n{LETTERED}",
        f"{STEM}\nتوضیح: از وزن تیر بگذرید.",
        f"کدام موارد درست است؟\n{LETTERED}\n(آزمون ۹۲)",
        "با فرض:\n۱- بار کم\n۲- دهانه کوتاه\n۳- تیر ساده\nلنگر چند است؟",
        "چند مورد درست است؟\n۱- بار کم\n۲- دهانه کوتاه",
    ],
)
def test_a_list_in_a_stem_stays_there(stem):
    assert gist(f"۱- {stem}\n{OPTIONS}\nپاسخ: ۲\n" + asked(2))[0] == (stem, VALUES, 2)


@pytest.mark.parametrize(
    "start", ["{n}- ", "{n}) ", "({n} ", "({n}) ", "{n}. ", "سؤال {n} ", "تست {n}\n", "۳-{n}- "]
)
@pytest.mark.parametrize("label", ["{n}) ", "({n} ", "{n}- ", "{n}. ", "[{n}] "])
def test_questions_and_options_may_be_numbered_alike(start, label):
    options = "\n".join(label.format(n=n) + value for n, value in enumerate(VALUES, 1))
    stems = [f"پوشش نوع {n} برابر است با:" for n in range(1, 8)]
    text = "".join(f"{start.format(n=n)}{stem}\n{options}\n" for n, stem in enumerate(stems, 1))
    assert gist(text + "پاسخنامه\n1-1 2-2 3-3 4-4 5-1 6-2 7-3") == [
        (stem, VALUES, n % 4 + 1) for n, stem in enumerate(stems)
    ]


def test_the_steps_of_a_solution_do_not_swallow_the_next_question():
    text = asked(1, 2) + "حل:\n1- بار\n2- لنگر\n" + f"3- برش برابر است با:\n{OPTIONS}"
    assert [q.number for q in read(text).questions] == [1, 2, 3]


def test_a_dash_before_every_option_is_a_bullet_and_before_some_a_minus():
    assert only(file("bullet-becomes-minus.txt")).data["options"] == ["۱۲", "۱۸", "۲۴", "۳۰"]
    text = f"۱- {STEM}\n- ۱۲ (۱)\n۱۲ (۲)\n-۲۴ (۳)\n۲۴ (۴)"
    assert only(text).data["options"] == ["- ۱۲", "۱۲", "-۲۴", "۲۴"]
    text = f"۱- {STEM}\n* ۱۲ (۱)\n* -۱۲ (۲)\n* ۲۴ (۳)\n* ۳۰ (۴)"
    assert gist(text) == [(STEM, ["۱۲", "-۱۲", "۲۴", "۳۰"], None)]


def test_shared_data_is_in_each_of_its_questions():
    assert all("دهانه ۴ متر" in stem for stem, _, _ in gist(file("shared-data.txt")))


@pytest.mark.parametrize(
    "data",
    [
        "اطلاعات مربوط به سؤالات ۲ تا ۳:\nدهانه ۴ متر",
        "دهانه ۴ متر است. به دو سؤال بعد پاسخ دهید.",
        "سؤال ۲ و ۳: دهانه ۴ متر",
        "برای سؤال‌های ۲ و ۳ فرض کنید:\n1- دهانه ۴ متر\n2- بار کم",
        "\nدهانه ۴ متر است.\nبا توجه به اطلاعات فوق به سؤالات ۲ و ۳ پاسخ دهید.",
    ],
)
def test_shared_data_goes_only_to_the_questions_that_it_names(data):
    text = asked(1, 2, 3, 4).replace("2- در", f"پاسخ: ۱\n{data}\n2- در")
    questions = read(text).questions
    assert ["دهانه ۴ متر" in str(q.data) for q in questions] == [False, True, True, False]


@pytest.mark.parametrize(
    "lesson",
    [
        file("prose-list-becomes-question.txt").decode(),
        f"۱- انواع بار عبارت‌اند از:\n{STEPS}",
        "۳. مراحل طراحی\nالف) تحلیل\nب) طرح\nج) کنترل",
    ],
)
def test_a_list_in_prose_is_no_question(lesson):
    with pytest.raises(FormatError, match="No questions"):
        read(lesson)
    imported = read(f"{lesson}\n\n{asked(1, 2)}")
    assert (len(imported.questions), unaccounted(imported)) == (2, [])


def test_gaps_in_the_numbering_are_listed():
    assert skips(asked(1, 2, 4, 8, 8, 1, 2)) == [
        ("line 11", "Question 3 is missing from the numbering."),
        ("line 16", "Questions 5 to 7 are missing from the numbering."),
        ("line 21", "Question 8 comes after question 8."),
    ]


@pytest.mark.parametrize("footer", ["صفحه {n} از ۲\n", "{n}\n\f"])
def test_page_headers_and_footers_join_no_option(footer):
    first, second = (asked(1, 2, 3) + "حل: بار کم است.\n").split("۳) ۳۰ متر", 1)
    text = f"آموزشگاه\n{first}{footer.format(n=1)}آموزشگاه\n۳) ۳۰ متر{second}{footer.format(n=2)}"
    imported = read(text)
    assert [q.data["options"] for q in imported.questions] == [VALUES] * 3
    assert imported.questions[2].data["explanation"] == "حل: بار کم است."
    assert [skip.kind for skip in imported.skipped] == ["aside"]


@pytest.mark.parametrize("stem", ["در شکل زیر لنگر چند است؟", "در سؤال قبل برش چند است؟"])
def test_a_question_that_lacks_what_it_refers_to_is_marked(stem):
    text = f"۱- {stem}\n{OPTIONS}\nپاسخ: ۱"
    assert (keys(text), only(text).data["tags"]) == ([1], ["check-import"])


def test_a_repeated_label_does_not_pass_as_fewer_options():
    (question,) = read(f"۱- {STEM}\n*{OPTIONS.replace('۳)', '۲)')}").questions
    assert question.data["tags"] == ["check-import"]
