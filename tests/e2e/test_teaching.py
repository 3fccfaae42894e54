import secrets

from playwright.sync_api import expect

from tests.e2e import candidate
from tests.support.browsing import sign_in_by_hand


def set_paper(page, title, rows):
    """As a signed-in tutor: a new class with a published paper. Returns the class's code."""
    page.goto("/teaching/classes/")
    page.fill("[name=name]", f"کلاس {title}")
    page.click("#create")
    code = page.inner_text("#join-code")
    page.get_by_role("link", name="آزمون تازه").click()
    page.fill("[name=title]", title)
    page.fill("[name=minutes]", "۲۰")
    page.click("#save")
    page.select_option("[name=scope]", "m6-1398")
    page.fill("[name=count]", rows)
    page.click("#add-row")
    page.click("#publish")
    expect(page.locator("header .badge")).to_have_text("باز")
    return code


def test_a_tutor_watches_a_class_sit_a_paper_and_extends_it(site, new_page):
    # If the student's reload were slow, the service worker would answer it with the old deadline.
    tutor, student = new_page(), new_page(service_workers="block", **candidate.PHONE)
    title = f"آزمونک {secrets.token_hex(3)}"
    sign_in_by_hand(tutor, site.sign_in_for("tutor"))
    code = set_paper(tutor, title, "۳")
    tutor.get_by_role("link", name="جلسهٔ زنده").click()

    username = candidate.enrol(student)
    student.goto("/classes/")
    student.fill("[name=code]", code.lower())
    student.click("#join")
    student.goto("/papers/")
    attempt = candidate.start(student, title)
    candidate.choose(student, 2)
    seat = tutor.locator("#room li", has_text=username)
    expect(seat).to_contain_text("۱ از ۳")

    tutor.fill("#all_minutes", "۳۰")
    tutor.click("#extend")
    expect(seat.locator(".badge")).to_contain_text("۴۹:")
    assert student.request.get(f"/api/v1/attempts/{attempt}/").json()["status"] == "open"
    student.reload()
    expect(student.get_by_role("timer")).to_contain_text("۴۹:")


def test_a_roster_sits_on_paper_and_its_sheets_are_graded(page, sign_in, tmp_path):
    title, username = f"کاغذی {secrets.token_hex(3)}", f"s{secrets.token_hex(4)}"
    sign_in(page, "tutor")
    set_paper(page, title, "2")
    paper = page.url

    def import_table(text):
        (tmp_path / "table.csv").write_text(text, "utf-8-sig")
        page.set_input_files("[name=file]", tmp_path / "table.csv")
        page.click("#check")
        page.click("#import")
        expect(page.locator("#new")).to_have_text("۱")

    page.get_by_role("link", name=f"کلاس {title}").click()
    page.get_by_role("link", name="واردکردن فهرست کلاس").click()
    import_table(f"نام کاربری;نام\n{username};داوطلب نمونه")
    with page.expect_download() as passwords:
        page.click("#passwords")
    assert page.inner_text(".password") in passwords.value.path().read_text("utf-8")

    page.goto(f"{paper}forms/")
    page.click("#make-forms")
    page.goto(f"{paper}forms/2/key/")
    key = page.locator(".oval.filled").all_inner_texts()
    page.goto(f"{paper}forms/")
    import_table(f"نام کاربری;فرم;۱;۲\n{username};ب;{';'.join(key)}")
    page.get_by_role("link", name="کارنامه", exact=True).click()
    expect(page.locator("#percent")).to_have_text("۱۰۰٪")

    page.goto(f"{paper}forms/")
    page.click("#key-in")
    row, tally = page.locator("textarea"), page.locator("[data-tally]")
    expect(row).to_have_value("".join(key))
    page.wait_for_load_state()
    row.clear()
    page.focus("[name=form]")
    page.keyboard.type("2-9*1234")
    expect(row).to_have_value("۰۹*۱۲ ۳۴")
    expect(tally).to_have_text("۷ از ۲ – سؤال ۲ را بررسی کنید")
    for _ in range(6):
        page.keyboard.press("Backspace")
    page.keyboard.type(key[1])
    expect(tally).to_have_text("۲ از ۲")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(page.locator(".notice.success")).to_be_visible()
    page.get_by_role("link", name="کارنامه", exact=True).click()
    expect(page.locator("#percent")).to_have_text("۵۰٪")

    page.click("#student a")
    page.on("dialog", lambda dialog: dialog.accept())
    page.click("#reissue")
    password = page.inner_text(".password")
    page.reload()
    expect(page.locator(".password")).to_have_text(password)
