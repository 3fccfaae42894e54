from playwright.sync_api import expect

from tests.e2e.candidate import (
    DESIGN,
    PHONE,
    QUICK,
    choose,
    end_in,
    expect_result,
    expect_state,
    register,
    sit,
    start,
    stored,
)


def test_a_candidate_signs_up_sits_a_paper_reloads_and_reads_the_result(site, new_page):
    page = new_page(**PHONE)
    register(page)
    page.click("#skip")
    page.wait_for_url("**/today/")
    page.goto("/papers/")
    attempt = start(page, DESIGN)
    keys = [key for [key] in stored(site, attempt, "variant__key")]
    for position, key in enumerate(keys[:42], 1):
        choose(page, key if position <= 33 else key % 4 + 1)
        if position == 20:
            page.click("#flag")
            stem = page.inner_text("#stem")
            page.reload()
            expect(page.locator("#options input").nth(key - 1)).to_be_checked()
            expect(page.locator("#flag")).to_have_attribute("aria-pressed", "true")
            assert page.inner_text("#stem") == stem
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.click("#next")
    page.click("#sheet-button")
    expect(page.locator("#cells .answered")).to_have_count(42)
    page.click("#finish")
    expect(page.locator("#blanks .cell")).to_have_count(18)
    page.click("#submit")

    expect_result(page)
    expect(page.locator("#percent")).to_have_text("۵۰٪")
    assert [page.inner_text(f"#{name}") for name in ("right", "wrong", "blank")] == [
        "۳۳",
        "۹",
        "۱۸",
    ]
    expect(page.locator(".dial .badge")).to_have_text("قبول")
    page.locator("#questions .cell").nth(33).click()
    expect(page.locator(".option.wrong")).to_have_count(1)
    expect(page.locator(".option.right")).to_have_count(1)
    expect(page.locator(".clause-link").first).to_be_visible()


def test_a_paper_can_be_sat_by_keyboard_alone(site, page):
    attempt = sit(page, QUICK)
    for key in ["2", "n", "3", "Delete", "Shift+1", "f", "n", "1", "4", "p"]:
        page.keyboard.press(key)
    expect(page.locator(".option.struck")).to_have_count(1)
    for _ in range(9):
        page.keyboard.press("n")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#percent")).to_be_visible(timeout=60_000)
    assert stored(site, attempt, "answer")[:3] == [2, None, 4]
    assert stored(site, attempt, "flagged")[:3] == [False, True, False]


def test_the_page_submits_itself_when_time_runs_out(site, new_page):
    # If the reload were slow, the service worker would answer it with the old deadline.
    page = new_page(service_workers="block")
    attempt = sit(page, QUICK)
    choose(page, 1)
    expect_state(page, "saved")
    end_in(site, attempt, seconds=4, grace=3600)
    page.reload()
    expect(page.locator("#blank")).to_have_text("۹", timeout=60_000)
