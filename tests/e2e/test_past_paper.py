"""A booklet, from its upload and its boxes to a result earned on a phone with a poor connection."""

from playwright.sync_api import expect

from tests.appeals.official import past_papers as past

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
RUN_OUT = """
    from django.utils import timezone
    from mabhas.appeals.models import PastAttempt
    PastAttempt.objects.filter(status="open").update(deadline=timezone.now())
"""


def tap_page(page, number, *depths):
    leaf = page.locator(f'.leaf[data-page="{number}"]')
    for depth in depths:
        leaf.click(position={"x": 100, "y": depth * leaf.bounding_box()["height"]})


def prepare(site, page, file):
    token = site.token("tutor")
    body = {"title": "Design 1402", "question_count": 4, "key": "1 2 3 4"}
    pk = site.request("POST", "/api/v1/sittings/", token=token, json=body).json()["id"]
    page.goto(f"/sittings/{pk}/pdf/")
    # Larger than any other upload may be.
    content = past.scan(past.drawing(1), past.drawing(2)).replace(
        b"startxref", b" " * 26 * 2**20 + b"startxref"
    )
    file.write_bytes(content)  # Playwright is very slow to pass on so large a buffer.
    page.set_input_files("[name=file]", file)
    page.fill("[name=minutes]", "۱۵۰")
    page.click("#pdf-form button")
    page.click("#ready a.primary")
    page.wait_for_load_state()

    tap_page(page, 1, 0.05, 0.4, 0.9)
    page.click("#more")
    tap_page(page, 2, 0.05, 0.2)
    for key in ("PageDown", "Enter"):
        page.press("#viewer", key)
    expect(page.locator(".box[data-label]")).to_have_count(4)
    expect(page.locator("#save-state")).to_have_attribute("data-state", "saved")
    questions = site.request("GET", f"/api/v1/sittings/{pk}/pdf/", token=token).json()["questions"]
    assert [[box["page"] for box in each["boxes"]] for each in questions] == [[1], [1, 2], [2], []]
    return pk


def test_from_a_pdf_to_a_result(site, page, new_page, link, sign_in, tmp_path):
    sign_in(page, "tutor")
    pk = prepare(site, page, tmp_path / "A.pdf")

    phone = new_page(base_url=link.url, **PHONE)
    sign_in(phone, "candidate")
    phone.goto(f"/sittings/{pk}/paper/")
    phone.click("#start")
    phone.wait_for_url("**/attempts/past/*/")  # Until it has loaded, a tap would do nothing.
    phone.tap('#strip [data-option="1"]')
    phone.tap("#next")
    expect(phone.locator("#viewer img:visible")).to_have_count(2)
    phone.tap("#sheet-button")
    viewer, sheet = (phone.locator(name).bounding_box() for name in ("#viewer", "#sheet"))
    assert viewer["height"] > 150
    assert viewer["y"] + viewer["height"] <= sheet["y"]
    phone.wait_for_selector("body[data-fetched-ahead]")
    phone.evaluate("navigator.serviceWorker.ready")

    link.up = False
    phone.tap('[data-row="2"] [data-option="2"]')
    phone.reload()
    expect(phone.locator('#strip [data-option="2"]')).to_have_attribute("aria-pressed", "true")
    expect(phone.locator("#offline")).to_be_visible()
    expect(phone.locator("#viewer img:visible").first).not_to_have_js_property("naturalWidth", 0)
    link.up = True
    expect(phone.locator("#save-state")).to_have_attribute("data-state", "saved")

    site.run(RUN_OUT)
    phone.reload()
    expect(phone.locator("#result .good dd")).to_have_text("۲")
    site.request("DELETE", f"/api/v1/sittings/{pk}/pdf/", token=site.token("tutor"))
