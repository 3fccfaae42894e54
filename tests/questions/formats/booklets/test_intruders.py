"""What tutors put between questions is left out of them, or makes a doubt."""

import pytest

from tests.support.booklets import OPTIONS, docx, paragraph, paragraphs, run, table
from tests.support.files import read

FIRST = f"۱- برش تیر چیست؟\n{OPTIONS}"
SOLVED = f"{FIRST}\nپاسخ: ۲\nحل: برش از تعادل نیروهای قائم به دست می‌آید."
DATA = "ساختمانی ۸ طبقه به ارتفاع ۲۴ متر داریم."

BETWEEN = [
    "درسنامه: پیچش\nپیچش دو نوع تعادلی و همسازی دارد.",
    "پیچش در تیرها\nپیچش دو نوع تعادلی و همسازی دارد.",
    "بارگذاری",
    "قسمت دوم) سازه‌های فولادی",
    "مبحث دهم: فولاد",
    "یادآوری: ضریب بار مرده ۱/۲ است.",
    "نکته طلایی: نخست تست‌های ساده را بزنید.",
    "مثال: تیری به دهانه ۴ متر داریم.\nلنگر آن ۸ است.",
    "مثال حل‌شده\nلنگر تیر ۸ است.",
    "خلاصه فصل\nبرش با خاموت تحمل می‌شود.",
    "در ادامه به ستون‌ها می‌پردازیم.",
    "شکل ۳- نمای قاب",
    "ادامه جدول ۲",
    "ادامه در صفحهٔ بعد",
    "جزوه بتن - صفحه ۱۲",
    "کانال ما: @omran_test",
    "www.example.ir",
    "تلفن ثبت نام 02112345678",
    "مدرس: مهندس رضایی",
    "هرگونه کپی‌برداری ممنوع است.",
    "محل چرک‌نویس",
    "قابی دو دهانه را در نظر بگیرید.",
    "سؤال بعد دشوارتر است.",
    "این رابطه برای دو سؤال بعد هم لازم است.\nآن را به یاد بسپارید.",
]


def both(text):
    return read(text).questions, read(docx(paragraphs(text))).questions


def doubted(questions):
    return ["check-import" in question.data.get("tags", ()) for question in questions]


def following(*stems):
    return "".join(f"\n{number}- {stem}\n{OPTIONS}" for number, stem in enumerate(stems, 2))


@pytest.mark.parametrize("before", [FIRST, f"{FIRST}\nپاسخ: ۲", SOLVED])
@pytest.mark.parametrize("between", BETWEEN)
def test_other_matter_never_joins_a_question_unseen(before, between):
    rest = following("لنگر تیر چیست؟", "خیز تیر چیست؟")
    for clean, found in zip(both(before + rest), both(f"{before}\n{between}{rest}"), strict=True):
        for due, question, doubt in zip(clean, found, doubted(found), strict=True):
            assert doubt or question.data == due.data


@pytest.mark.parametrize("above", ["۱) ۱۰", "۳) ۳۰"])
@pytest.mark.parametrize("line", ["ادامه در صفحه بعد", "www.example.ir"])
def test_furniture_above_or_among_the_options_is_a_doubt(above, line):
    for questions in both(SOLVED.replace(above, f"{line}\n{above}")):
        assert doubted(questions) == [True]


@pytest.mark.parametrize(
    "stem",
    [
        "وزن این ساختمان چقدر است؟",
        "در سازهٔ فوق کدام سیستم مجاز است؟",
        "برای همان ساختمان با خاک نوع ۳ برش پایه چقدر است؟",
        "با داده‌های بالا کدام درست است؟",
        "ارتفاع هر طبقه چقدر است؟",
    ],
)
def test_data_with_no_lead_in_puts_both_questions_in_doubt(stem):
    for questions in both(f"{SOLVED}\n{DATA}{following(stem, 'نصف ۴۰ متر چقدر است؟')}"):
        assert doubted(questions) == [True, True, False]


def test_a_table_left_above_its_question_puts_both_in_doubt():
    rows = table(["طبقه", "وزن"], ["اول", "۲۰۰"])
    source = docx(paragraphs(SOLVED), rows, paragraphs(following("طبق جدول زیر وزن چقدر است؟")))
    assert doubted(read(source).questions) == [True, True]


@pytest.mark.parametrize(
    "text",
    [
        f"نکته: در دو سؤال بعد چنین است.\n{DATA}",
        f"می‌رسیم سراغ دو تست بعدی.\n{DATA}",
        f"{DATA}\nبه دو سؤال بعد پاسخ دهید.",
        f"پس برش ثابت است. دو تست بعد را با فرض زیر حل کنید.\n{DATA}",
    ],
)
def test_an_unclear_lead_in_puts_all_that_it_touches_in_doubt(text):
    rest = following("کدام قاب بهتر است؟", "کدام پی بهتر است؟", "نصف ۴۰ متر چقدر است؟")
    for questions in both(f"{SOLVED}\n{text}{rest}"):
        assert doubted(questions) == [True, True, True, False]


@pytest.mark.parametrize(
    "stem",
    [
        "تیری ساده داریم. لنگر این تیر چقدر است؟",
        "اثر فوق روان‌کننده چیست؟",
        "در دمای بالا کدام درست است؟",
        "کدام یک از این موارد درست است؟",
        "حداقل عرض راه چقدر است؟",
    ],
)
def test_a_whole_question_after_a_long_solution_is_no_doubt(stem):
    more = "مانند دو سؤال قبل، واکنش‌ها را می‌یابیم.\nنکته: برش در تکیه‌گاه بیشینه است."
    for questions in both(f"{SOLVED}\n{more}{following(stem)}"):
        assert doubted(questions) == [False, False]


@pytest.mark.parametrize("tag", ["(نظارت ـ مهر ۹۸)", "[تألیفی]", "محاسبات ۱۴۰۱"])
def test_a_wholly_bold_stem_is_plain_though_its_tag_is_not_bold(tag):
    stem = paragraph(run("۱- برش تیر چیست؟", "<w:b/>") + run(f" {tag}"))
    (question,) = read(docx(stem, paragraphs(OPTIONS))).questions
    assert question.data["stem"].replace("\\", "") == f"برش تیر چیست؟ {tag}"


def test_a_line_joined_to_one_of_four_short_options_is_a_doubt():
    for questions in both(SOLVED.replace("۳) ۳۰", "آزمون آزمایشی عمران\n۳) ۳۰")):
        assert doubted(questions) == [True]


@pytest.mark.parametrize("rule", ["به دو سؤال پاسخ دهید.", "هر سه سؤال غلط یک نمرهٔ منفی دارد."])
def test_an_exams_rules_are_no_shared_data(rule):
    for questions in both(f"{rule}\nوقت ۲۰ دقیقه است.\n{SOLVED}{following('لنگر تیر چیست؟')}"):
        assert doubted(questions) == [False, False]
        assert questions[0].data["stem"] == "برش تیر چیست؟"
