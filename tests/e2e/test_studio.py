"""A tutor's work in the editor, in Persian."""

import secrets

import pytest
from playwright.sync_api import expect

from solver.documents.yaml_files import parse_yaml
from tests.e2e import assigning, candidate
from tests.questions.studio import BOOKLET, PNG
from tests.support.browsing import submit


def at(page, path):
    """The box for a field of the document, such as "steps/M/unit"."""
    return page.locator(f'[data-path="{path}"]').locator("input, textarea, select").first


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def rename(page, path, name):
    at(page, f"{path}/name").fill(name)
    page.keyboard.press("Tab")
    expect(at(page, f"{path.rpartition('/')[0]}/{name}/name")).to_be_visible()


def saved(page):
    candidate.expect_state(page, "saved")
    return page.request.get(f"/api/v1/drafts/{page.url.split('/')[-2]}/").json()["document"]


def expect_sound(page):
    saved(page)
    expect(page.locator("[data-verdict=sound]")).to_be_visible()


def begin(page, sign_in, starter):
    sign_in(page, "tutor")
    page.goto(submit(page, "/studio/drafts/new/", starter=starter))
    expect_sound(page)


@pytest.fixture
def editor(page, sign_in):
    begin(page, sign_in, "computed")
    return page


def test_a_question_is_written_mended_published_assigned_and_answered(editor, new_page, site):
    page, title = editor, f"تیر طره {secrets.token_hex(3)}"
    at(page, "title").fill(title)
    rename(page, "params/q", "P")
    for field, typed in {"from": "۵", "to": "۱۵", "step": "۲٫۵", "unit": "kN"}.items():
        at(page, f"params/P/{field}").fill(typed)
    at(page, "stem").fill("لنگر تکیه‌گاه تیر طره‌ای به طول [[L]] چقدر است؟ بار انتهای آن: ")
    press(page.locator("#section-stem"), "P")
    at(page, "mistakes/0/set/M").fill("P * L / ۴")
    at(page, "mistakes/0/why").fill("این لنگر تیر ساده است.")
    at(page, "steps/M/formula").fill("P * L^2")

    page.click("#publish")
    expect(page.locator("#blocked")).to_contain_text("گام‌های حل – M")
    page.locator("#blocked .findings button").first.click()
    expect(page.locator('[data-path="steps/M"] .finding[data-code=dimension]')).to_be_visible()
    expect(at(page, "steps/M/formula")).to_be_focused()

    at(page, "steps/M/formula").fill("P * L")
    press(page.locator("#section-about"), "انتخاب بند")
    page.fill("#picker input", "۶-۵-۷-۱")
    page.locator("#picker li", has_text="۶-۵-۷-۱").first.click()
    expect_sound(page)
    document = saved(page)
    assert document["params"]["P"] == {"from": 5, "to": 15, "step": 2.5, "unit": "kN"}
    assert document["clauses"] == ["m6-1398:6-5-7-1"]
    page.click("#publish")
    page.click("#publishing .primary")
    page.wait_for_url(f"**/studio/bank/{document['id']}/")

    phone, attempt = assigning.sit_alone(page, new_page, document["id"], title)
    length, load = assigning.givens(phone)
    assigning.expect_keyed(phone, site, attempt, load * length)


def test_the_forms_keep_what_they_do_not_know_and_broken_yaml_is_saved(editor):
    page = editor
    page.click("#tab-yaml")
    expect(page.locator("#yaml")).to_be_visible()
    text = page.input_value("#yaml").replace("    unit: m\n", "    unit: m\n    odd: [1]\n")
    page.fill("#yaml", f"{text}later: [unclosed")
    page.click("#tab-forms")
    expect(page.locator("#trouble")).to_be_visible()
    page.reload()
    expect(page.locator("#yaml")).to_have_value(f"{text}later: [unclosed")
    page.fill("#yaml", f"{text}later: {{a: 1}}\nrequire: 5\n")
    page.click("#tab-forms")
    at(page, "params/L/to").fill("۹")
    expected = parse_yaml(text) | {"later": {"a": 1}, "require": 5}
    expected["params"]["L"]["to"] = 9
    assert saved(page) == expected


def test_typing_straight_after_a_renaming_changes_the_renamed_parameter(editor):
    boxes = [at(editor, f"params/q/{field}").element_handle() for field in ("name", "to")]
    editor.evaluate(
        """([name, to]) => {
            [name.value, to.value] = ["P", "40"];
            name.dispatchEvent(new Event("change", { bubbles: true }));
            to.dispatchEvent(new Event("input", { bubbles: true }));
        }""",
        boxes,
    )
    params = saved(editor)["params"]
    assert (list(params), params["P"]["to"]) == (["L", "P"], 40)


def test_renaming_follows_a_name_everywhere_and_can_be_undone(editor):
    page, before = editor, saved(editor)
    at(page, "steps/M/formula").fill("q * L^2 / 8 + 0[kN.m]")
    rename(page, "params/L", "m")
    rename(page, "params/m", "span")
    rename(page, "steps/M", "Mu")
    after = saved(page)
    assert after["steps"] == {"Mu": {"formula": "q * span^2 / 8 + 0[kN.m]", "unit": "kN.m"}}
    assert (after["answer"], after["mistakes"][0]["set"]) == (
        {"steps": ["Mu"]},
        {"Mu": "q * span^2 / 12"},
    )
    assert after["stem"] == before["stem"].replace("[[L]]", "[[span]]")
    page.click("#undo")
    assert list(saved(page)["steps"]) == ["M"]


def test_every_type_of_figure_draws_and_an_image_can_be_uploaded(editor):
    page = editor
    page.click("#section-figure > summary")
    types = at(page, "figure/type").locator("option").all_inner_texts()
    for name in types[1:-1]:
        at(page, "figure/type").select_option(label=name)
        expect_sound(page)
        expect(page.locator("#preview svg.figure").first).to_be_visible()
    at(page, "figure/type").select_option(label=types[-1])
    with page.expect_file_chooser() as chooser:
        press(page.locator("#section-figure"), "بارگذاری تصویر")
    chooser.value.set_files({"name": "a.png", "mimeType": "image/png", "buffer": PNG})
    at(page, "figure/alt").fill("اتصال")
    expect(page.locator("#preview img.figure")).to_have_js_property("naturalWidth", 1)


def test_figures_start_from_the_questions_parameters(editor):
    page = editor
    page.click("#section-figure > summary")
    at(page, "figure/type").select_option(label="تیر")
    beam = {"type": "beam", "length": "L", "loads": [{"type": "uniform", "value": "q"}]}
    assert saved(page)["figure"] == beam
    page.click("#section-solution-figure > summary")
    press(page, "افزودن شکل")
    assert saved(page)["solution_figure"] == beam
    press(page, "افزودن شکل")
    at(page, "solution_figure/1/type").select_option(label="سازهٔ صفحه‌ای")
    at(page, "solution_figure/1/members/0/label").evaluate(
        "box => box.closest('details').open = true"
    )
    at(page, "solution_figure/1/members/0/label").fill("EI")
    first, second = saved(page)["solution_figure"]
    assert (first, second["members"]) == (beam, [{"joints": "A-B-C-D", "label": "EI"}])
    expect(page.locator("#preview svg.figure")).to_have_count(3)


def test_an_option_takes_its_key_and_reason_with_it_when_it_moves(page, sign_in):
    sign_in(page, "tutor")
    page.goto("/studio/drafts/new/")
    page.click("[value=conceptual]")
    first = page.locator('[data-path="options/0"].entry')
    first.locator("summary").click()
    at(page, "reasons/0").fill("واکنش آنجاست.")
    press(first, "بردن به پایین")
    document = saved(page)
    assert (document["options"][1], document["key"]) == ("در تکیه‌گاه‌ها", 2)
    assert document["reasons"] == [None, "واکنش آنجاست.", None, None]


def test_two_tabs_get_a_conflict_that_keeps_both_texts(editor, console):
    console.allow("409")
    other = editor.context.new_page()
    other.goto(editor.url)
    at(editor, "title").fill("نخست")
    saved(editor)
    at(other, "title").fill("دوم")
    expect(other.locator("#conflict del")).to_have_text("title: نخست")
    expect(other.locator("#conflict ins")).to_have_text("title: دوم")
    other.click("#keep-mine")
    other.wait_for_url(lambda url: url != editor.url)
    assert [saved(tab)["title"] for tab in (editor, other)] == ["نخست", "دوم"]


def test_what_is_typed_offline_is_saved_when_the_line_returns(editor, console):
    console.allow("ERR_INTERNET_DISCONNECTED")
    editor.context.set_offline(True)
    at(editor, "title").fill("بی‌ارتباط")
    candidate.expect_state(editor, "unsaved")
    at(editor, "title").fill("پس از قطعی")
    editor.context.set_offline(False)
    assert saved(editor)["title"] == "پس از قطعی"


def test_a_booklet_is_previewed_imported_and_exported(page, sign_in):
    sign_in(page, "tutor")
    page.goto("/studio/imports/")
    file = {"name": "دفترچه.txt", "mimeType": "text/plain", "buffer": BOOKLET.encode("utf-16")}
    page.set_input_files("[name=file]", file)
    press(page, "بارگذاری و پیش‌نمایش")
    expect(page.locator("article .option.right")).to_have_text(["۱قوطیگزینهٔ درست"])
    press(page, "واردکردن")
    expect(page.locator(".notice.success")).to_have_text("۱ سؤال منتشر و ۱ سؤال پیش‌نویس شد.")
    page.goto("/studio/bank/?author=tutor&q=پیچش")
    page.check("#select-page")
    press(page, "خروجی")
    with page.expect_download() as download:
        press(page, "دریافت")
    assert parse_yaml(download.value.path().read_bytes())["options"][0] == "قوطی"
