import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from questions.formats import FormatError
from solver.text.folding import persian_digits
from tests.support.files import PNG, PNG_BASE64, gist, notes, only, read, skips, zipped

STEM = "لنگر تیر چقدر است؟"
OPTIONS = ["۱۰ متر", "۲۰ متر", "۳۰ متر", "۴۰ متر"]
ONE_LINE = "۱) ۱۰ متر ۲) ۲۰ متر ۳) ۳۰ متر ۴) ۴۰ متر"
MARKS = ["({n}) {o}", "{n}) {o}", "{n}){o}", "{o} ({n})", "{a}) {o}", "{a}- {o}", "{n}- {o}"]
STARTS = ["{n}- ", "{n}-", "تمرین {n}: ", "سؤال {n})\n", "{n}. ", "{n} ـ "]
KEYS = [
    "گزینه ({n})",
    "گزینه {n} صحیح است.",
    "پاسخ: گزینهٔ «{n}»",
    "جواب: {a}",
    "گزينه\u200cي {n} درست است",
]
LETTERS = ["الف", "ب", "ج", "د"]


def spell(pattern, number, **more):
    return pattern.format(n=persian_digits(str(number)), a=LETTERS[(number - 1) % 4], **more)


@seed(1)
@settings(max_examples=300, deadline=None)
@given(
    st.sampled_from(STARTS),
    st.sampled_from(MARKS),
    st.sampled_from(KEYS),
    st.sampled_from([1, 2, 4]),
    st.sampled_from(["\n", "\n\n", "\r\n"]),
    st.permutations([1, 2, 3, 4]),
)
def test_any_mix_of_the_usual_forms_gives_the_same_questions(start, mark, key, across, gap, order):
    order = sorted(order) if mark == "{n}- {o}" else order
    marked = [spell(mark, n, o=OPTIONS[n - 1]) for n in order]
    rows = ["   ".join(marked[at : at + across]) for at in range(0, 4, across)]
    lines = ["آزمون محاسبات"]
    for n in range(1, 7):
        lines += [spell(start, n) + f"در حالت {n} {STEM}", *rows, spell(key, n % 4 + 1)]
    assert gist(gap.join(lines)) == [
        (f"در حالت {n} {STEM}", OPTIONS, n % 4 + 1) for n in range(1, 7)
    ]


@pytest.mark.parametrize("starred", ["*۲) ۲۰ متر", "* ۲) ۲۰ متر", "۲) *۲۰ متر", "۲) ۲۰ متر*"])
def test_a_star_marks_the_key(starred):
    assert gist(f"۱- {STEM}\n{ONE_LINE.replace('۲) ۲۰ متر', starred)}") == [(STEM, OPTIONS, 2)]


def test_a_question_with_no_key_is_a_draft_that_asks_for_it():
    question = only(f"۱- {STEM} {ONE_LINE}")
    assert (question.data["options"], "key" in question.data) == (OPTIONS, False)
    assert notes(question) == ["It has no key. It stays a draft until you choose the right option."]


def test_keys_that_disagree_are_not_guessed_between():
    question = only(f"۱- {STEM}\n*{ONE_LINE}\nگزینه (۲)")
    assert "key" not in question.data
    assert notes(question)[0] == "The text gives keys that disagree (1, 2), so none was taken."


def test_a_solution_keeps_its_numbered_steps_and_its_talk_of_wrong_options():
    solution = "حل:\n۱- بار را بیابید.\n۲- طبق بند ۹-۱۱-۵ داریم $M = 2$ (۱)\nگزینه ۱ نادرست است."
    text = f"۱- {STEM}\n{ONE_LINE}\n{solution}\nگزینه ۳ صحیح است\n۲- دیگر؟\n{ONE_LINE}\nگزینه (۴)"
    assert gist(text) == [(STEM, OPTIONS, 3), ("دیگر؟", OPTIONS, 4)]
    assert read(text).questions[0].data["explanation"] == solution


def test_lists_and_references_in_a_stem_are_not_options():
    stem = "با فرض\n۱- دهانه کوتاه\n۲- بار کم\nو طبق بند\n۹-۱۱-۵ و شکل (۲)\nالف) برش\nب) خمش\nکدام؟"
    assert gist(f"۱- {stem}\n{ONE_LINE}\nگزینه (۱)") == [(stem, OPTIONS, 1)]


def test_labels_inside_options_and_formulas_split_nothing():
    options = [
        "موارد (۲) و (۳)",
        r"$f(2) \frac{a}{b} (3) x$",
        "(x + 2) متر",
        "گزینه (۱) و (۲) صحیح است",
    ]
    lines = "\n".join(f"({n}) {option}" for n, option in enumerate(options, 1))
    assert gist(f"1- {STEM}\n{lines}\nگزینه (۱) و (۳)") == [(STEM, options, [1, 3])]


def test_questions_may_be_numbered_like_their_options():
    text = "".join(f"{n}) پرسش دهانه {n} چیست\n{ONE_LINE}\nگزینه (۲)\n" for n in range(1, 6))
    assert gist(text) == [(f"پرسش دهانه {n} چیست", OPTIONS, 2) for n in range(1, 6)]


def test_a_question_with_no_number_is_not_lost_in_the_one_before():
    text = f"۱- {STEM}\n{ONE_LINE}\nگزینه (۱)\n\nبرش چقدر است؟\n{ONE_LINE}\nگزینه (۲)"
    assert gist(text) == [(STEM, OPTIONS, 1), ("برش چقدر است؟", OPTIONS, 2)]


def test_questions_that_cannot_be_read_are_listed_with_their_lines():
    text = f"۱- توضیح دهید.\n۲- کدام؟\n۱) آ\n۲) ب\n۴) ت\n۳- {STEM}\n{ONE_LINE}\nگزینه (۵)\n"
    assert skips(text) == [
        ("line 1", "No options were found for it."),
        ("line 2", "Some of its options are missing. Only these were found: 1, 2, 4."),
    ]
    assert notes(read(text).questions[0])[0] == "The key is option 5, but there are only 4 options."


def test_prose_is_listed_and_numbering_may_start_again():
    text = f"دفترچه\n۱- {STEM}\n{ONE_LINE}\nگزینه (۱)\nفصل دوم: برش\nمتن درس\n۱- برش؟\n{ONE_LINE}"
    assert gist(text) == [(STEM, OPTIONS, 1), ("برش؟", OPTIONS, None)]
    assert skips(text) == [
        ("line 1", 'This text belongs to no question: "دفترچه"'),
        ("line 5", 'This text belongs to no question: "فصل دوم: برش متن درس"'),
    ]


@pytest.mark.parametrize(
    "keys", ["۱-۳ ۲-۱", "۱- ج\n۲- الف", "۱- گزینه ۳ صحیح است\nزیرا\n۲- گزینه (۱)", "1) 3\n2) 1"]
)
def test_keys_may_be_listed_at_the_end(keys):
    text = f"۱- {STEM}\n{ONE_LINE}\n۲- برش؟\n{ONE_LINE}\n\nپاسخ\u200cنامه\n{keys}"
    assert (gist(text), skips(text)) == ([(STEM, OPTIONS, 3), ("برش؟", OPTIONS, 1)], [])


def test_markdown_keeps_its_emphasis_and_takes_images_from_its_archive():
    text = (
        "## تمرین ۱:\nکدام **نیست**؟ ![تیر](img/a.png)\n\n- **الف)** $x$\n- **ب)** y\n\n**پاسخ: ب**"
    )
    data = only(zipped({"book/q.md": text, "book/img/a.png": PNG})).data
    (name,) = data["images"]
    assert data["stem"] == f"کدام **نیست**؟ ![تیر]({name})"
    assert (data["options"], data["key"], data["images"][name]) == (["$x$", "y"], 2, PNG_BASE64)


def test_arabic_letters_and_a_code_page_change_nothing():
    text = "1- کدام یک بیشتر است؟\n1) یک 2) دو 3) سه 4) هیچ یک\nگزینه (2)"
    arabic = text.replace("ی", "ي").replace("ک", "ك")
    assert only(arabic).data == only(arabic.encode("cp1256")).data == only(text).data


@seed(2)
@settings(deadline=None)
@given(
    st.lists(
        st.sampled_from([*"12()-*$\n\n {}=~#,;", "الف", "گزینه ", "؟", "x", ONE_LINE, "\n۱- "])
    )
)
def test_any_text_is_read_or_refused_with_a_reason(pieces):
    try:
        imported = read("".join(pieces))
        outcome = bool(imported.questions or imported.skipped)
    except FormatError as error:
        outcome = all(error.reason.values())
    assert outcome is True


@pytest.mark.parametrize("bullet", ["- ", "• ", "•\t"])
def test_bullets_before_the_options_of_a_plain_text_are_dropped(bullet):
    lines = [f"{bullet}({number}) {option}" for number, option in enumerate(OPTIONS, 1)]
    assert only("\n".join([f"۱- {STEM}", *lines, "گزینه (۲)"])).data["options"] == OPTIONS


def test_a_booklet_whose_every_question_lacks_an_option_lists_them():
    assert skips(f"۱- {STEM}\n(۱) ده\n(۲) بیست\n(۴) چهل") == [
        ("line 1", "Some of its options are missing. Only these were found: 1, 2, 4.")
    ]
