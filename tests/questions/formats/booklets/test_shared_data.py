import pytest

from tests.support.booklets import STEM, asked, docx, paragraphs, unaccounted
from tests.support.files import read

DATA = "دهانه ۴ متر است."


def shared(source):
    """What stands before the stem of both questions."""
    imported = read(source)
    assert (unaccounted(imported), imported.skipped) == ([], [])
    stems = [question.data["stem"] for question in imported.questions]
    first, second = (stem.removesuffix(f"در حالت {n} {STEM}") for n, stem in enumerate(stems))
    assert first == second
    return " ".join(first.split())


@pytest.mark.parametrize(
    "printed",
    [
        f"سؤالات 1 الی 2 را بر اساس داده‌های زیر حل کنید:\n{DATA}",
        f"دو تست بعدی بر اساس اطلاعات زیر است.\n{DATA}",
        f"با توجه به اطلاعات زیر به سؤال‌های ۱ و ۲ پاسخ دهید. {DATA}",
        f"توجه: صورت مسئلهٔ زیر مربوط به سؤال‌های (۱) و (۲) است.\n{DATA}",
        f"اطلاعات مشترک دو سؤال بعد: {DATA}",
        f"{DATA} به دو سؤال بعد پاسخ دهید.",
        f"{DATA}\nبا توجه به اطلاعات فوق به سؤالات ۱ و ۲ پاسخ دهید.",
        f"Use the following data for questions 1 and 2.\n{DATA}",
    ],
)
def test_a_sentence_that_only_names_the_questions_is_left_out(printed):
    text = f"{printed}\n{asked(1, 2)}"
    assert shared(text) == shared(docx(paragraphs(text))) == DATA


@pytest.mark.parametrize(
    "printed",
    [
        f"سؤالات ۱ و ۲ را به روش تنش مجاز حل کنید:\n{DATA}",
        f"با توجه به مبحث ۹ به سؤالات ۱ و ۲ پاسخ دهید.\n{DATA}",
        "در سؤال‌های ۱ و ۲ دهانه ۴ متر است.",
        f"با توجه به شکل زیر به سؤالات ۱ و ۲ پاسخ دهید.\n{DATA}",  # The figure is missing.
        "با توجه به اطلاعات زیر به سؤالات ۱ و ۲ پاسخ دهید.",
        f"با توجه به اطلاعات زیر به سؤالات ۱ و ۲\nبی ضریب بار پاسخ دهید. {DATA}",
    ],
)
def test_a_sentence_that_may_say_more_is_kept_whole(printed):
    assert shared(f"{printed}\n{asked(1, 2)}") == " ".join(printed.split())
