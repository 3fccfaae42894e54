import secrets

from playwright.sync_api import expect

from tests.e2e import candidate
from tests.e2e.layout import fits
from tests.support.factories import conceptual_data


def test_a_tutor_on_a_phone_writes_for_exams_picks_and_reorders(new_page, sign_in, site):
    page, tag = new_page(**candidate.PHONE), secrets.token_hex(4)
    # From another code than the rows below, or their draw might already have picked it.
    document = conceptual_data(id=tag, tags=[tag], clauses=["m7-1400:7-4"])
    body = {"token": site.token("tutor"), "json": {"document": document}}
    draft = site.request("POST", "/api/v1/drafts/", **body).json()["id"]
    sign_in(page, "tutor")
    page.goto(f"/studio/drafts/{draft}/")
    page.select_option("select[name=audience]", "exams")
    page.click("#publish")
    expect(page.locator("#publishing [value=exams]")).to_be_checked()
    page.click("#publishing .primary")
    expect(page.locator("header .badge.warn")).to_have_text("فقط برای آزمون")

    page.goto("/teaching/papers/new/")
    page.fill("[name=title]", tag)
    page.click("#save")
    for exam in ("design", "supervision"):
        page.select_option("[name=scope]", "m9-1399")
        page.select_option("[name=exam]", exam)
        page.fill("[name=count]", "۱")
        page.click("#add-row")
    rows = page.locator("main .list > li")
    expect(rows).to_contain_text(["محاسبات", "نظارت"])
    expect(rows.locator(".badge")).to_contain_text([":", ":"])
    assert len(set(rows.locator(".badge").all_inner_texts())) == 2

    page.click("#by-hand")
    page.click("[name=fix]")
    page.select_option("#author", "tutor")
    page.fill("#q", tag)
    page.press("#q", "Enter")
    expect(page.locator("div.sample")).to_have_text([document["stem"]])
    page.check("[type=checkbox][name=question]")
    page.click("#add")
    page.click("#pick-3 .up")
    expect(page.locator("#pick-2 .title")).to_have_text(document["title"])
    page.fill("#pick-2 input[name=to]", "۱")
    page.press("#pick-2 input[name=to]", "Enter")
    expect(page.locator("#pick-1 .title")).to_have_text(document["title"])
    expect(page.locator("#pick-1")).to_be_in_viewport()
    assert fits(page)
