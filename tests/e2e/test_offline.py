from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.e2e.candidate import PHONE, choose, expect_state, sign_up, start, stored
from tests.e2e.test_exam import DESIGN, QUICK, end_in


@pytest.fixture(autouse=True)
def _connections_may_fail(console):
    console.allow("ERR_INTERNET_DISCONNECTED", "ERR_FAILED", "409")


def second_device(new_page, page):
    other = new_page()
    other.context.add_cookies(page.context.cookies())
    return other


def test_the_paper_works_offline_across_a_reload_and_delivers_on_reconnecting(site, new_page):
    page = new_page(**PHONE)
    sign_up(page)
    attempt = start(page, QUICK)
    page.wait_for_selector("body[data-kept-offline]")
    page.evaluate("navigator.serviceWorker.ready")
    page.context.set_offline(True)
    choose(page, 2)
    expect_state(page, "offline")
    page.reload()
    expect(page.locator("#options input").nth(1)).to_be_checked()
    page.click("#next")
    choose(page, 3)
    expect_state(page, "offline")
    assert stored(site, attempt, "answer")[:2] == [None, None]
    page.context.set_offline(False)
    expect_state(page, "saved")
    assert stored(site, attempt, "answer")[:2] == [2, 3]


def test_an_older_choice_from_a_device_whose_clock_is_ahead_does_not_overwrite(site, new_page):
    phone = new_page()
    sign_up(phone)
    attempt = start(phone, QUICK)
    phone.context.set_offline(True)
    phone.clock.set_fixed_time(datetime.now(UTC) + timedelta(days=400))
    choose(phone, 1)
    laptop = second_device(new_page, phone)
    laptop.goto(phone.url)
    choose(laptop, 4)
    expect_state(laptop, "saved")
    phone.context.set_offline(False)
    expect(phone.locator("#options input").nth(3)).to_be_checked(timeout=20_000)
    assert stored(site, attempt, "answer")[0] == 4
    assert stored(site, attempt, "attempt__status")[0] == "open"


def test_two_tabs_show_each_others_choices(site, page):
    sign_up(page)
    attempt = start(page, QUICK)
    tab = page.context.new_page()
    tab.goto(page.url)
    choose(page, 1)
    expect(tab.locator("#options input").nth(0)).to_be_checked()
    choose(tab, 2)
    expect(page.locator("#options input").nth(1)).to_be_checked()
    expect_state(tab, "saved")
    assert stored(site, attempt, "answer")[0] == 2


def test_an_answer_delivered_after_the_grace_period_is_kept_and_the_candidate_told(site, page):
    sign_up(page)
    attempt = start(page, QUICK)
    page.context.set_offline(True)
    choose(page, 2)
    end_in(site, attempt, seconds=-200, grace=120)
    page.context.set_offline(False)
    expect(page.locator("#blank")).to_have_text("۱۰", timeout=60_000)
    expect(page.locator("#late")).to_be_visible()
    assert stored(site, attempt, "late_answers__option")[0] == 2


def test_the_exam_pages_first_load_is_under_500_kb_even_with_its_figures(page, new_page):
    sign_up(page)
    start(page, DESIGN)
    fresh, sizes = second_device(new_page, page), []
    fresh.on("requestfinished", sizes.append)
    fresh.goto(page.url)
    fresh.wait_for_selector("body[data-kept-offline]")
    once = {}
    for request in sizes:
        once.setdefault(request.url, request.sizes()["responseBodySize"])
    print(f"First load: {sum(once.values())} bytes")
    assert 100_000 < sum(once.values()) < 500_000
