"""A new candidate's whole way, on a phone."""

from playwright.sync_api import expect

from tests.e2e.candidate import PHONE, QUICK, choose, expect_result, register, start, stored
from tests.e2e.layout import fits
from tests.e2e.touring import faults

FAR_OFF = "987654"


def look(page, selector):
    expect(page.locator(selector).first).to_be_visible(timeout=60_000)
    assert fits(page)


def audit(page, selector):
    """For the pages that the tour of every link does not reach as a candidate sees them."""
    look(page, selector)
    assert faults(page) == []


def press(page, selector):
    with page.expect_navigation():
        page.locator(selector).first.click()


def take_placement(page):
    audit(page, "#save")
    page.click("[data-pick]")
    page.click("[data-turn='1']")
    page.locator(".days button").last.click()
    press(page, "#save")
    press(page, "#start")
    look(page, "#blank")
    for place in range(12):
        expect(page.locator(".verdict")).to_have_count(0)
        if place % 2 and page.locator(".option").count():
            page.locator(".option label").first.click()
            press(page, "#answer")
        else:
            press(page, "#blank")
    audit(page, "#estimate .range")
    expect(page.locator("#provisional")).to_be_visible()
    expect(page.locator("#plan #weakest")).to_be_visible()
    press(page, "#to-today")
    look(page, "#start-round")
    expect(page.locator("#goal")).to_contain_text("روز مانده")


def practise_with_a_wrong_step(page):
    press(page, ".bottom a[href='/practice/']")
    page.check("[name=length][value='5']")
    page.check("[name=mode][value=typed]")
    press(page, "#next")
    while not page.locator("#echo-1", has_text="یک عدد بنویسید").count():
        press(page, "#skip")
    for box in page.locator("[name=entry]").all():
        box.fill(FAR_OFF)
    press(page, "#check")
    look(page, "#walk")
    press(page, "#walk")
    while not page.locator("#asking[data-kind=number]").count():
        press(page, "#show-step")
    for box in page.locator("#asking [name=entry]").all():
        box.fill(FAR_OFF)
    press(page, "#check-step")
    look(page, "#first-departure")
    while page.locator("#asking").count():
        press(page, "#show-step")
    look(page, "#finding[data-finding=step]")
    press(page, "[data-next]")
    expect(page.locator("#round-bar")).to_contain_text("سؤال ۲ از ۵")
    press(page, "#end-round")
    audit(page, "#summary")
    expect(page.locator("#wrong")).to_have_text("۱")
    page.goto("/practice/mistakes/")
    audit(page, ".slip .givens")


def sit_a_mock_and_follow_it_up(page, site):
    press(page, ".bottom a[href='/papers/']")
    look(page, "#full-paper")
    attempt = start(page, QUICK)
    for position, [key, *_] in enumerate(stored(site, attempt, "variant__key")[:5]):
        choose(page, key if position < 2 else key % 4 + 1)
        page.click("#next")
    page.click("#sheet-button")
    page.click("#finish")
    page.click("#submit")
    expect_result(page)
    look(page, "#next-steps")
    expect(page.locator("#percent")).to_have_text("۱۰٪")
    press(page, "[data-show=wrong]")
    expect(page.locator("[data-show=wrong][aria-current] strong")).to_have_text("۳")
    look(page, "main button[name=scope]")
    press(page, "main button[name=scope]")
    expect(page.locator("#round-bar")).to_contain_text("سؤال ۱ از ۳")


def test_from_sign_up_through_placement_practice_and_a_mock_to_its_follow_up(site, new_page):
    page = new_page(**PHONE)
    register(page)
    take_placement(page)
    practise_with_a_wrong_step(page)
    sit_a_mock_and_follow_it_up(page, site)
    press(page, ".bottom a[href='/today/']")
    look(page, "#carry-on")
    expect(page.locator("#carry-on")).to_contain_text("۰ از ۳")
