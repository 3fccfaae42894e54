"""The exam page's way back from replies and storage that it cannot trust."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.e2e.candidate import QUICK, choose, expect_state, sit

ANSWERS = "**/answers/*/"


def sitting(new_page):
    """With no service worker, so that the test sees every request; and a clock that it can wind."""
    page = new_page(service_workers="block")
    page.clock.install()
    return page, sit(page, QUICK)


def on_server(page, attempt):
    items = page.request.get(f"/api/v1/attempts/{attempt}/").json()["items"]
    return [item["answer"] for item in items[:2]]


def remember(page, attempt, **entries):
    script = "([key, value]) => localStorage.setItem(key, JSON.stringify(value))"
    for name, value in entries.items():
        page.evaluate(script, [f"mabhas:attempt:{attempt}:{name}", value])


def test_a_candidate_who_keeps_answering_still_syncs(new_page):
    page = new_page(service_workers="block")
    # Only the winding passes time, so no wait after the last answer can bring the sync about.
    page.clock.pause_at(datetime.now(UTC) + timedelta(hours=1))
    sit(page, QUICK)
    with page.expect_request("**/sync/", timeout=60_000):
        for option in (1, 2, 3, 4):
            with page.expect_response(ANSWERS):
                choose(page, option)
            expect_state(page, "saved")
            page.clock.fast_forward(15_000)


def test_an_answer_refused_just_before_time_was_added_is_sent_again(new_page, console):
    console.allow("409")
    page, attempt = sitting(new_page)
    page.route(ANSWERS, lambda route: route.fulfill(status=409, json={"code": "late"}), times=1)
    with page.expect_response(lambda reply: "/answers/" in reply.url and reply.ok):
        choose(page, 3)
    assert on_server(page, attempt) == [3, None]


def test_a_200_that_is_not_the_servers_acknowledges_nothing(new_page):
    page, attempt = sitting(new_page)
    page.route(ANSWERS, lambda route: route.fulfill(json={"portal": "Please sign in"}))
    choose(page, 2)
    expect_state(page, "offline")
    page.unroute(ANSWERS)
    expect_state(page, "saved")
    assert on_server(page, attempt) == [2, None]


def test_an_answer_that_can_never_be_saved_holds_up_no_other(new_page, console):
    console.allow("400")
    page, attempt = sitting(new_page)
    remember(page, attempt, **{"answer:1": {"option": 9, "seq": 1, "sent": False}})
    page.click("#next")
    choose(page, 4)
    expect_state(page, "saved")
    assert on_server(page, attempt) == [None, 4]


def test_what_another_attempt_with_the_same_id_left_on_the_device_is_dropped(new_page):
    page, attempt = sitting(new_page)
    page.goto("/papers/")
    left = {"answer:1": {"option": 1, "seq": 1, "sent": False}, "submitting": True}
    remember(page, attempt, started="2020-01-01T00:00:00Z", **left)
    page.goto(f"/attempts/{attempt}/")
    page.click("#next")
    choose(page, 2)
    expect_state(page, "saved")
    assert on_server(page, attempt) == [None, 2]


def test_a_browser_that_cannot_store_asks_before_dropping_an_unsent_answer(new_page, console):
    console.allow("net::ERR_")
    page, _ = sitting(new_page)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    page.route(ANSWERS, lambda route: route.abort())
    choose(page, 2)
    expect(page.locator("#options input").nth(1)).to_be_checked()
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()
