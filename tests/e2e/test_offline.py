from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.e2e.candidate import DESIGN, PHONE, QUICK, choose, end_in, expect_state, sit, stored


@pytest.fixture
def phone(new_page, link):
    """It reaches the site through `link`."""
    return new_page(base_url=link.url, **PHONE)


def second_device(new_page, page):
    other = new_page()
    other.context.add_cookies(page.context.cookies())
    return other


def test_the_paper_works_offline_across_a_reload_and_delivers_on_reconnecting(site, link, phone):
    attempt = sit(phone, QUICK)
    phone.wait_for_selector("body[data-kept-offline]")
    phone.evaluate("navigator.serviceWorker.ready")
    link.up = False
    choose(phone, 2)
    expect_state(phone, "offline")
    phone.reload()
    expect(phone.locator("#options input").nth(1)).to_be_checked()
    phone.click("#next")
    choose(phone, 3)
    expect_state(phone, "offline")
    assert stored(site, attempt, "answer")[:2] == [None, None]
    link.up = True
    expect_state(phone, "saved")
    assert stored(site, attempt, "answer")[:2] == [2, 3]


def test_an_older_choice_from_a_device_whose_clock_is_ahead_does_not_overwrite(
    site, link, phone, new_page
):
    attempt = sit(phone, QUICK)
    link.up = False
    phone.clock.set_fixed_time(datetime.now(UTC) + timedelta(days=400))
    choose(phone, 1)
    laptop = second_device(new_page, phone)
    laptop.goto(f"/attempts/{attempt}/")
    choose(laptop, 4)
    expect_state(laptop, "saved")
    link.up = True
    expect(phone.locator("#options input").nth(3)).to_be_checked()
    assert stored(site, attempt, "answer")[0] == 4
    assert stored(site, attempt, "attempt__status")[0] == "open"


def test_two_tabs_show_each_others_choices(site, page):
    attempt = sit(page, QUICK)
    tab = page.context.new_page()
    tab.goto(page.url)
    choose(page, 1)
    expect(tab.locator("#options input").nth(0)).to_be_checked()
    choose(tab, 2)
    expect(page.locator("#options input").nth(1)).to_be_checked()
    expect_state(tab, "saved")
    assert stored(site, attempt, "answer")[0] == 2


def test_an_answer_delivered_after_the_grace_period_is_kept_and_the_candidate_told(
    site, link, phone
):
    attempt = sit(phone, QUICK)
    link.up = False
    choose(phone, 2)
    end_in(site, attempt, seconds=-200, grace=120)
    link.up = True
    expect(phone.locator("#blank")).to_have_text("۱۰", timeout=60_000)
    expect(phone.locator("#late")).to_be_visible()
    assert stored(site, attempt, "late_answers__option")[0] == 2


def test_the_exam_pages_first_load_is_under_500_kb_even_with_its_figures(page, new_page):
    sit(page, DESIGN)
    fresh, sizes = second_device(new_page, page), []
    # Or a slow load would take in the open book, which is fetched some seconds later.
    fresh.clock.pause_at(datetime.now(UTC) + timedelta(hours=1))
    fresh.on("requestfinished", sizes.append)
    fresh.goto(page.url)
    fresh.wait_for_selector("body[data-kept-offline]")
    once = {}
    for request in sizes:
        once.setdefault(request.url, request.sizes()["responseBodySize"])
    print(f"First load: {sum(once.values())} bytes")
    assert 100_000 < sum(once.values()) < 500_000


def test_signing_out_removes_the_kept_paper_but_not_an_unsent_answer(link, phone):
    attempt = sit(phone, QUICK)
    phone.wait_for_selector("body[data-kept-offline]")
    link.up = False
    choose(phone, 2)
    expect_state(phone, "offline")
    phone.goto("about:blank")
    link.up = True
    phone.goto("/papers/")
    unsent = phone.evaluate("({ ...localStorage })")
    assert any(key.startswith(f"mabhas:attempt:{attempt}:") for key in unsent)
    phone.click(".menu-button")
    phone.click("[data-sign-out] button")
    phone.wait_for_selector(".frame.visitor")
    assert phone.evaluate("caches.keys()") == []
    assert phone.evaluate("({ ...localStorage })") == unsent
