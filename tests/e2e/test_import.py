"""From a tutor's Word booklet to a candidate with new numbers, in Persian."""

import secrets

from playwright.sync_api import expect

from tests.e2e import assigning, varying
from tests.questions.formats.word.test_reader import docx, paragraph


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def booklet(mark):
    """The first question has one option twice and no key. `mark` makes both new to the bank."""
    lines = [
        f"۱- کدام مقطع بسته است؟ ({mark})",
        *("۱) نبشی", "۲) قوطی", "۳) نبشی", "۴) سپری"),
        f"۲- تیر ساده‌ای به دهانهٔ 6 m زیر بار گستردهٔ 20 kN/m است. لنگر بیشینهٔ آن کدام است؟ ({mark})",
        *("۱) 60 kN.m", "۲) 90 kN.m", "۳) 180 kN.m", "۴) 360 kN.m"),
        "پاسخ: گزینه ۲",
    ]
    return docx(*map(paragraph, lines))


def test_a_word_booklet_is_repaired_made_to_vary_and_answered(page, sign_in, new_page, site):
    mark = "".join(secrets.choice("بپتجچدرزسشفقکگلمن") for _ in range(8))
    sign_in(page, "tutor")
    page.goto("/studio/imports/")
    file = {"name": "دفترچه.docx", "mimeType": "application/zip", "buffer": booklet(mark)}
    page.set_input_files("[name=file]", file)
    press(page, "بارگذاری و پیش‌نمایش")

    first, second = page.locator("#row-1"), page.locator("#row-2")
    expect(first).to_contain_text("گزینه‌های ۱ و ۳ یکسان‌اند.")
    expect(first.locator(".import-source")).to_contain_text("۳) نبشی")
    first.get_by_text("اصلاح متن").click()
    first.get_by_label("متن گزینهٔ ۳").fill("ناودانی")
    press(first, "ثبت اصلاح")
    press(first, "گزینهٔ ۲ کلید باشد")
    expect(first.locator(".option.right")).to_contain_text("قوطی")
    page.reload()
    expect(first.locator(".option").nth(2)).to_contain_text("ناودانی")

    press(page, "واردکردن")
    expect(page.locator(".notice.success")).to_have_text("۲ سؤال منتشر و ۰ سؤال پیش‌نویس شد.")
    second.locator("a[href*='/studio/bank/']").click()
    expect(page.locator(".option.right")).to_contain_text("90")

    slug = page.url.split("/")[-2]
    varying.open_page(page)
    page.locator("#numbers [data-field=start]").first.fill("۶/۵")  # So that the old span is out.
    varying.write_steps(page, {"M": "q * L^2 / 8"})
    expect(page.locator("#verdict.success")).to_contain_text("90 kN.m")
    expect(page.locator("#mistakes [data-id=constant-1] [data-field=used]")).to_be_checked()
    page.click("#finish")
    expect(page.locator("[data-verdict=sound]")).to_be_visible()
    page.click("#publish")
    page.click("#publishing .primary")
    page.wait_for_url(f"**/studio/bank/{slug}/")

    phone, attempt = assigning.sit_alone(page, new_page, slug, mark)
    span, load = assigning.givens(phone)
    assert span > 6
    assigning.expect_keyed(phone, site, attempt, load * span**2 / 8)
