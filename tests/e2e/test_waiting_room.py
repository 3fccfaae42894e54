import re
from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.support.crowd import overrun


def test_the_waiting_page_completes_a_sign_in_and_a_start_by_itself(site, new_page, console):
    console.allow("503")
    account = {"username": "latecomer", "password": "a-long-way-round"}
    token = site.request("POST", "/api/v1/auth/register/", json=account).json()["token"]
    paper = site.request("GET", "/api/v1/papers/", token=token).json()["results"][0]["id"]
    page = new_page(viewport={"width": 360, "height": 700})
    page.goto(f"/account/sign-in/?next=/papers/{paper}/")
    for name, value in account.items():
        page.fill(f"[name={name}]", value)
    with overrun(site):
        page.press("[name=password]", "Enter")
        expect(page.locator("#waiting-room")).to_contain_text("در صف ورود هستید")
    expect(page).to_have_url(f"{site.url}/papers/{paper}/")

    page.context.clear_cookies(name="waiting_since")  # With it, the start would go to the front.
    with overrun(site):
        page.locator("main form[method=post] button").first.click()
        expect(page.locator("#waiting-room")).to_be_visible()
        waited_until = datetime.now(UTC)
    expect(page).to_have_url(re.compile(r"/attempts/\d+/"))
    (attempt,) = site.request("GET", "/api/v1/attempts/", token=token).json()["results"]
    assert datetime.fromisoformat(attempt["started_at"]) > waited_until
