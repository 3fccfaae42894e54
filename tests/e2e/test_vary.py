"""A tutor makes a fixed question vary, in Persian."""

import secrets

from playwright.sync_api import expect

from tests.e2e import candidate
from tests.e2e.varying import open_page, write_steps

CRACKING = {
    "format": 1,
    "clauses": ["m9-1399:9-19-2-2-2"],
    "stem": "تیری با مقطع 300×500 mm و $f'_c = 25$ مگاپاسکال داریم. طبق مبحث ۹، لنگر ترک‌خوردگی آن "
    "به کدام گزینه نزدیک‌تر است؟",
    "options": ["۱۹/۴ kN.m", "۳۸/۸ kN.m", "۵۱ kN.m", "۶۲/۵ kN.m"],
    "key": 2,
    "explanation": "$M_{cr} = 0.62 \\times 5 \\times 12.5 = 38.75$ پس گزینهٔ ۲ درست است.",
}


def test_nothing_typed_is_lost_on_the_way_to_a_question_that_varies(page, sign_in, console):
    console.allow("400", "net::ERR_")
    sign_in(page, "tutor")
    page.goto("/studio/drafts/")
    token = next(c["value"] for c in page.context.cookies() if c["name"] == "csrftoken")
    body = {"document": CRACKING | {"id": f"cracking-{secrets.token_hex(3)}"}}
    draft = page.request.post("/api/v1/drafts/", data=body, headers={"X-CSRFToken": token}).json()
    page.goto(f"/studio/drafts/{draft['id']}/")
    open_page(page)

    write_steps(page, {"Ig": "b * h^3 / ", "yt": "h / ۲"})
    first = page.locator(".step-row").first
    expect(first.locator(".finding")).to_contain_text("ناتمام")
    # A trial that is under way must not take the refusal off the page.
    held = []
    page.route("**/trial/", lambda route: held.append(route), times=1)
    with page.expect_request("**/trial/"):
        first.locator("[data-field=formula]").dispatch_event("input")
    page.click("#finish")
    expect(page.locator("#trouble")).to_contain_text("ناتمام")
    first.locator(".finding").evaluate("finding => finding.remove()")
    held[0].continue_()
    expect(first.locator(".finding")).to_contain_text("ناتمام")
    expect(page.locator("#trouble")).to_be_visible()
    page.reload()
    expect(first.locator("[data-field=formula]")).to_have_value("b * h^3 / ")
    first.locator("[data-field=formula]").fill("b * h^3 / 12")
    expect(page.locator(".step-row output").last).to_have_text("= 250 mm")

    page.click('[data-reference="m9_1399.Mcr"]')
    page.locator("#code-picker .primary").click()
    expect(page.locator("#verdict.success")).to_contain_text("38.75 kN.m")
    page.locator("#numbers [data-field=name]").first.fill("bw")
    page.keyboard.press("Tab")
    expect(first.locator("[data-field=formula]")).to_have_value("bw * h^3 / 12")
    mistake = page.locator("#mistakes [data-id=factor-4]")
    mistake.locator("summary").click()
    mistake.locator("[data-field=fa]").fill("ضریب مدول گسیختگی فراموش شده است.")
    expect(mistake.locator("[data-part=why]")).to_contain_text("فراموش")
    expect(page.locator("#variants article")).to_have_count(3)

    page.click("#finish")
    expect(page.locator("[data-verdict=sound]")).to_be_visible()
    # A save from the forms must keep the example.
    page.locator('[data-path="title"]').locator("input, textarea").first.fill("لنگر ترک‌خوردگی")
    candidate.expect_state(page, "saved")
    document = page.request.get(f"/api/v1/drafts/{draft['id']}/").json()["document"]
    (example,) = document["examples"]
    assert (document["title"], example["given"]["bw"]) == ("لنگر ترک‌خوردگی", "300 mm")
    assert (len(example["wrong_options"]), example["working"]) == (3, CRACKING["explanation"])
    assert "فراموش" in document["mistakes"][-1]["why"]["fa"]
