"""Model-written lead-ins. Each stands between question 3 and questions 4 and 5."""

import pytest

from tests.support.booklets import OPTIONS, docx, paragraphs
from tests.support.files import read

DATA = "دهانه ۴ متر است."
WORKING = "حل: از تعادل به دست می‌آید."
PLACES = [f"پاسخ: ۲\n{WORKING}\n", "", f"پاسخ: ۲\n{WORKING}\nفصل دوم: تیرها\n"]

COUNTED = """دو تست بعدي را با فرضيات زير حل كنيد.
دو سؤال بعد را با این داده‌ها پاسخ دهید:
۲ سؤال بعدی مربوط به تیر زیر است.
برای دو پرسش آتی فرض کنید:
برای حل دو تست زیر از این مقادیر استفاده کنید.
با در نظر گرفتن مفروضات ذیل، دو سؤال پیش رو را جواب دهید.
دو تا تست بعدی رو با این اطلاعات بزنید.
دو مسئلهٔ بعد دربارهٔ یک تیرند.
دو تمرین زیر به هم مربوط‌اند.
متن زیر را بخوانید و به دو پرسش پس از آن پاسخ دهید.
به دو سؤالی که در ادامه می‌آید پاسخ دهید.
در ادامه دو سؤال بر اساس یک تیر آمده است.
این دو سؤال دادهٔ یکسان دارند.
هر دو تست زیر دربارهٔ یک سازه است.
داده‌های دو سؤال بعدی:
مفروضات دو تست آینده
صورت مشترک دو سؤال
سؤال‌های بعدی (دو سؤال) بر پایهٔ این داده‌هاست.
با توجه به توضیحات زیر به ۲ سؤال پاسخ دهید.
دو سؤال چهارگزینه‌ای زیر را با این فرض حل نمایید.
دو سؤال متوالی با یک صورت:
«دو سؤال بعد»
تیر زیر را برای دو سؤال بعد در نظر بگیرید.
دو سوال پایانی را با معلومات زیر حل کنید.
* دو تست پایین از یک مسئله‌اند *
سؤالات ۴ و ۵ را با فرض‌های زیر حل کنید.
تست‌های ۴ و ۵:
(سؤال‌های ۴-۵)
سوالهای 4 الی 5 مربوط به این تیر است.
پرسش‌های شمارهٔ ۴ و ۵ دربارهٔ تیر زیرند.
از سؤال ۴ تا سؤال ۵ این فرض‌ها برقرار است.
برای سؤال ۴ و سؤال ۵ داریم:
سؤالات ۴ لغایت ۵ بر مبنای داده‌های زیر طرح شده‌اند.
سؤال‌های چهارم و پنجم را با این داده‌ها حل کنید.
به سؤالات چهار و پنج با توجه به متن زیر پاسخ دهید.
مسائل ۴ و ۵ را با این مقادیر حل کنید.
تمرین‌های ۴ تا ۵ یک صورت دارند.
اطلاعات مشترک سؤالات ۴ و ۵
اطلاعات مشترک (تست ۴ و ۵)
صورت مسئله برای تست‌های ۴، ۵
مسئله ترکیبی (سؤال‌های ۴ تا ۵)
مسئلهٔ ترکیبی: دو سؤال بعد
فرضیات سؤال‌های (۴) و (۵):
در تست‌های ۴ و ۵ چنین فرض کنید:
داده‌های زیر در حل سؤالات ۵ و ۴ به کار می‌رود.
[مشترک بین سؤال ۴ و ۵]
توجه: پرسش ۴ و ۵ را با هم حل کنید.
شرح مسئله ـ سؤالات ۴ و ۵
Questions 4 and 5 refer to this beam.
The next two problems use these data.""".splitlines()

UNCOUNTED = """اطلاعات مشترک
اطلاعات مشترک:
داده‌های مشترک ۲
صورت مسئله
صورت مسأله:
مسئله ترکیبی
مسئلهٔ چندقسمتی
تست‌های زنجیره‌ای
با توجه به اطلاعات زیر به سؤالات بعدی پاسخ دهید.
چند تست بعد را با این مفروضات حل کنید.
مشخصات زیر برای پرسش‌های آتی است.
Common data""".splitlines()


def booklets(lead_in):
    later = "".join(f"{n}- لنگر تیر {name} چیست؟\n{OPTIONS}\n" for n, name in enumerate("ABC", 4))
    for place in PLACES:
        text = f"۳- برش تیر چیست؟\n{OPTIONS}\n{place}{lead_in}\n{DATA}\n{later}"
        yield from (read(text).questions, read(docx(paragraphs(text))).questions)


def holding(questions):
    return [DATA in str(question.data) for question in questions]


def doubted(questions):
    return ["check-import" in question.data.get("tags", ()) for question in questions]


@pytest.mark.parametrize("lead_in", COUNTED)
def test_the_named_questions_get_the_data(lead_in):
    for questions in booklets(lead_in):
        assert holding(questions) == [False, True, True, False]
        assert not any(doubted(questions))


@pytest.mark.parametrize("lead_in", UNCOUNTED)
def test_with_no_count_two_get_it_and_those_near_are_in_doubt(lead_in):
    for questions in booklets(lead_in):
        assert holding(questions) == [False, True, True, False]
        assert all(doubted(questions)[1:])
