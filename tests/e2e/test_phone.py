from contextlib import contextmanager
from datetime import date, timedelta

import jdatetime
from django.utils import timezone
from playwright.sync_api import expect

from solver.text.folding import persian_digits
from tests.e2e.candidate import PHONE, register

STANDALONE = """
const real = matchMedia;
window.matchMedia = (query) => real(query.includes("standalone") ? "all" : query);
"""
PLACE = "navigation.currentEntry.index"


@contextmanager
def calendar(page):
    """Once closed, it steps back in the history, which would close whatever was opened next."""
    place = page.evaluate(PLACE)
    page.click("[data-pick]")
    yield
    page.wait_for_function(f"() => {PLACE} === {place}")


def test_back_closes_the_calendar_and_the_menu_and_the_app_has_an_offline_page(new_page, link):
    page = new_page(base_url=link.url, **PHONE)
    page.add_init_script(STANDALONE)
    began = timezone.localdate()
    register(page)
    today = date.fromisoformat(page.get_attribute(".day-input", "data-today"))
    assert began <= today <= timezone.localdate()  # Midnight may pass meanwhile.
    page.click("[data-pick]")
    page.go_back()
    expect(page.locator(".calendar")).to_be_hidden()

    page.fill("[name=exam_date]", "۱۴۰۸/۱۱/۲۵")
    with calendar(page):
        page.click("[data-turn='1']")
        expect(page.locator("[data-month]")).to_have_text("اسفند ۱۴۰۸")
        expect(page.locator(".days button")).to_have_count(30)  # A leap year.
        page.click("[data-close]")
    page.fill("[name=exam_date]", "")
    with calendar(page):
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
    week_on = jdatetime.date.fromgregorian(date=today + timedelta(days=7))
    expect(page.locator("[name=exam_date]")).to_have_value(persian_digits(f"{week_on:%Y/%m/%d}"))

    page.click(".menu-button")
    page.go_back()
    expect(page.locator("#menu")).to_be_hidden()
    page.click(".menu-button")
    page.click("#menu a[href='/attempts/']")
    page.wait_for_url("**/attempts/")
    page.go_back()
    page.wait_for_url("**/welcome/")
    expect(page.locator("#menu")).to_be_hidden()

    page.evaluate("navigator.serviceWorker.ready.then(() => null)")
    link.up = False
    page.click(".bottom a[href='/papers/']")
    expect(page.locator("h1")).to_have_text("اینترنت وصل نیست")
    link.up = True
    page.get_by_role("link").click()
    expect(page.locator("#full-paper")).to_be_visible()
