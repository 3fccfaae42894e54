from playwright.sync_api import expect

from tests.e2e.candidate import PHONE, enrol
from tests.e2e.layout import fits

# Its one question asks for a force and a moment. Elsewhere 12.5 may be a near miss, or no name.
BALANCED_COLUMN = "m9-1399:9-8-3-2"


def test_a_candidate_practises_on_a_phone_and_sees_it_on_the_dashboard(new_page):
    page = new_page(**PHONE)
    enrol(page)
    page.goto("/practice/?scope=m9-1399")
    page.click("#next")
    expect(page.locator("#why .badge")).to_be_visible()
    expect(page.locator(".hints li")).to_have_count(0)
    page.locator(".option label").first.click()
    page.click("#take-hint")
    expect(page.locator(".hints li")).to_have_count(1)
    expect(page.locator("[name=option]").first).to_be_checked()
    page.check("[name=guessed]")
    page.click("#check")
    expect(page.locator(".option.right")).to_have_count(1)
    assert fits(page)

    page.click("[data-bookmark]")
    page.fill("[name=note]", "ضریب بار را فراموش نکن")
    page.click("#keep")
    title = page.locator("h1").inner_text()
    page.locator("[data-again]").first.click()
    expect(page.locator("#check")).to_be_visible()
    assert page.locator("h1").inner_text() == title
    page.goto("/practice/bookmarks/")
    expect(page.locator(".note")).to_have_text("ضریب بار را فراموش نکن")

    page.goto("/dashboard/")
    expect(page.locator("#today")).to_contain_text("۱ سؤال از ۲۰")
    expect(page.locator("#expected")).to_have_count(0)
    assert fits(page)
    page.locator("#today .tasks button").first.click()
    expect(page.locator("#check")).to_be_visible()


def test_a_typed_answer_is_echoed_and_an_unreadable_one_is_not_marked(page):
    enrol(page)
    page.goto(f"/practice/?scope={BALANCED_COLUMN}")
    page.check("[name=mode][value=typed]")
    page.click("#next")
    expect(page.locator("#entry-1")).to_be_visible()
    page.wait_for_load_state()
    for box in page.locator("[name=entry]").all():
        box.fill("۱۲٫۵")
    expect(page.locator("#echo-1 bdi")).to_contain_text("12.5")
    page.fill("#entry-1", "نمی‌دانم")
    expect(page.locator("#entry-1")).to_have_attribute("aria-invalid", "true")
    page.press("#entry-1", "Enter")
    expect(page.locator(".notice.error")).to_contain_text("پاسخی ثبت نشد")
    page.fill("#entry-1", "۱۲٫۵")
    page.press("#entry-1", "Enter")
    expect(page.locator(".verdict")).to_contain_text("12.5")


def test_the_drill_hands_itself_in_when_time_is_up(page):
    enrol(page)
    page.clock.install()
    page.goto("/practice/drills/")
    page.click("#start")
    page.fill("[name=entry]", "۹۹-۹۹")
    page.wait_for_load_state()
    page.clock.fast_forward(91_000)
    expect(page.locator(".verdict")).to_contain_text("۹۹-۹۹")
    expect(page.locator(".verdict .clause-link").first).to_be_visible()
