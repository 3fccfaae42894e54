from playwright.sync_api import expect

from tests.e2e.candidate import (
    PHONE,
    QUICK,
    choose,
    expect_result,
    expect_state,
    sign_up,
    sit,
    start,
    stored,
)

# Time runs out between two ticks of the page's clock, and a finger lands before the next.
CHOOSE_JUST_TOO_LATE = """(attempt) => {
  localStorage.setItem(`mabhas:attempt:${attempt}:deadline`, 1);
  const options = document.querySelectorAll("#options input");
  options[2].click();
  return [...options].map((option) => option.checked);
}"""


def test_back_closes_what_is_open_and_never_leaves_for_an_error_page(new_page, console):
    console.allow("net::ERR_", "when fetching the script")
    page = new_page(**PHONE)
    sign_up(page)
    start(page, QUICK)
    exam = page.url

    def back():
        page.evaluate("history.back()")

    for opener, layer in (("#open-book", "#book"), ("#sheet-button", "#sheet")):
        page.click(opener)
        expect(page.locator(layer)).to_be_visible()
        back()
        expect(page.locator(layer)).to_be_hidden()
        page.wait_for_function("() => history.state?.guard")
    page.context.set_offline(True)
    for leave in (lambda: page.click("#leave"), back):
        choose(page, 1)
        expect(page.locator("#no-exit")).to_be_hidden()
        leave()
        expect(page.locator("#no-exit")).to_be_visible()
        page.wait_for_function("() => history.state?.guard")
    assert page.url == exam
    page.context.set_offline(False)
    expect_state(page, "saved")
    back()
    expect(page.locator("#start")).to_be_visible()


def test_a_choice_after_the_last_millisecond_is_undone_and_the_candidate_told(
    site, new_page, console
):
    console.allow("net::ERR_", "when fetching the script")
    page = new_page(**PHONE)
    sign_up(page)
    attempt = start(page, QUICK)
    choose(page, 1)
    expect_state(page, "saved")
    page.context.set_offline(True)
    assert page.evaluate(CHOOSE_JUST_TOO_LATE, attempt) == [True, False, False, False]
    expect(page.locator("#refused")).to_be_visible()
    page.evaluate(f"localStorage.setItem('mabhas:attempt:{attempt}:submitting', true)")
    page.context.set_offline(False)
    expect_result(page)
    expect(page.locator("#next-steps")).to_be_visible()
    expect(page.locator("#refused")).to_contain_text("سؤال ۱")
    assert stored(site, attempt, "answer")[0] == 1
    page.evaluate("history.back()")
    expect(page.locator("#start")).to_be_visible()


def test_in_a_rush_the_mark_comes_alone_and_leads_to_the_result(new_page):
    page = new_page(**PHONE)
    attempt = sit(page, QUICK)

    def as_in_a_rush(route):
        reply = route.fetch()
        headers = reply.headers | {"mark-page": f"/attempts/{attempt}/mark/"}
        route.fulfill(response=reply, headers=headers)

    page.context.route("**/submit/", as_in_a_rush)
    choose(page, 1)
    page.click("#sheet-button")
    page.click("#finish")
    page.click("#submit")
    expect_result(page)
    expect(page.locator("#full-result")).to_be_visible()
    mark = page.locator("#percent").inner_text()
    page.click("#full-result")
    expect(page.locator("#questions")).to_be_visible()
    expect(page.locator("#percent")).to_have_text(mark)
