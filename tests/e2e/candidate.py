"""What a candidate does in a browser."""

import secrets

from playwright.sync_api import expect

from tests.support.browsing import submit
from tests.support.factories import PASSWORD

DESIGN, QUICK = "آزمون جامع محاسبات", "آزمون کوتاه"
PHONE = {"viewport": {"width": 360, "height": 740}}


def _new_name():
    return f"candidate-{secrets.token_hex(4)}"


def register(page):
    """Through the form. Ends on the first day's first page."""
    page.goto("/account/sign-up/")
    page.fill("[name=username]", _new_name())
    page.fill("[name=password]", PASSWORD)
    page.click("main button.primary")
    page.wait_for_url("**/welcome/")


def enrol(page):
    """Signs `page` in as a new candidate who has skipped the first day, and opens no page."""
    username = _new_name()
    submit(page, "/account/sign-up/", username=username, password=PASSWORD)
    submit(page, "/welcome/", skip="")
    return username


def sign_up(page):
    """Ends on the list of papers."""
    username = enrol(page)
    page.goto("/papers/")
    return username


def _opened_attempt(page):
    expect(page.locator("#options .option").first).to_be_visible(timeout=60_000)
    page.wait_for_load_state()  # The open book's script runs after the paper's.
    return int(page.url.split("/")[-2])


def start(page, title):
    """From the list of papers. Returns the attempt's id."""
    page.locator("article", has_text=title).get_by_role("link").click()
    page.click("#start")
    return _opened_attempt(page)


def sit(page, title):
    """A new candidate, whose first page is the exam's. Returns the attempt's id."""
    enrol(page)
    papers = page.request.get("/api/v1/papers/").json()["results"]
    paper = next(paper["id"] for paper in papers if title in paper["title"])
    page.goto(submit(page, f"/papers/{paper}/"))
    return _opened_attempt(page)


def choose(page, option):
    page.locator("#options label").nth(option - 1).click()


def expect_state(page, state):
    expect(page.locator("#save-state")).to_have_attribute("data-state", state)


def expect_result(page):
    """The result takes one step back in the history, which would cancel a click on a link."""
    expect(page.locator("#percent")).to_be_visible(timeout=60_000)
    page.wait_for_function("() => !history.state?.guard")


def stored(site, attempt, field):
    return site.run(f"""
        from mabhas.exams.models import Item
        result = list(Item.objects.filter(attempt={attempt}).values_list("{field}", flat=True))
    """)


def end_in(site, attempt, seconds, grace):
    site.run(f"""
        from datetime import timedelta
        from django.utils import timezone
        from mabhas.exams.models import Attempt
        deadline = timezone.now() + timedelta(seconds={seconds})
        cutoff = deadline + timedelta(seconds={grace})
        Attempt.objects.filter(pk={attempt}).update(deadline=deadline, cutoff=cutoff)
    """)
