"""The editor's buttons for maths, tables and provisions: on a phone, in Persian, by keyboard."""

from playwright.sync_api import expect

from tests.e2e.layout import fits
from tests.e2e.test_studio import at, editor, expect_sound, press, saved

__all__ = ["editor"]


def enter(scope, name):
    scope.get_by_role("button", name=name, exact=True).first.press("Enter")


def test_maths_and_a_table_go_in_at_the_caret_and_can_be_changed_and_undone(editor):
    page, keys = editor, editor.keyboard
    page.set_viewport_size({"width": 360, "height": 740})
    stem, section = at(page, "stem"), page.locator("#section-stem")
    stem.fill("تیر [[L]] و [[q]]: لنگر  چقدر است؟")
    before = stem.input_value()
    caret = before.index("لنگر") + 5
    stem.evaluate("(box, at) => box.setSelectionRange(at, at)", caret)

    enter(section, "ریاضی")
    keys.type("M")
    enter(page.locator("#maths"), "زیرنویس")
    keys.type("u")
    keys.press("End")
    keys.type("=q")
    keys.press("Shift+ArrowLeft")
    enter(page.locator("#maths"), "کسر")
    keys.type("۸")
    keys.press("End")
    for key in ("Tab", "Tab", "ArrowRight", "Enter"):
        keys.press(key)
    expect(page.locator("#maths .maths-sample .mfrac")).to_be_visible()
    assert fits(page, "#maths")
    keys.press("Enter")
    maths = r"$M_{u}=\frac{q}{8}\cdot$"
    expect(stem).to_have_value(before[:caret] + maths + before[caret:])
    expect(stem).to_be_focused()
    assert stem.evaluate("box => box.selectionStart") == caret + len(maths)
    keys.press("Control+z")
    expect(stem).to_have_value(before)
    keys.press("Control+Shift+z")

    stem.evaluate("(box, at) => box.setSelectionRange(at, at)", caret + 2)
    enter(section, "ریاضی")
    expect(page.locator("#maths-source")).to_have_value(maths.strip("$"))
    page.fill("#maths-source", r"\frac{")
    expect(page.locator("#maths .finding")).to_be_visible()
    page.fill("#maths-source", "M_u")
    page.get_by_label("در سطری جدا").check()
    enter(page.locator("#maths"), "درج")
    expect(stem).to_have_value(f"{before[:caret]}\n\n$$M_u$$\n\n{before[caret:]}")

    keys.press("Control+End")
    enter(section, "جدول")
    page.select_option("#table-rows", "1")
    page.select_option("#table-columns", "2")
    for label, text in {"سرستون ۱": "بار", "سرستون ۲": "a|b", "ردیف ۱، ستون ۱": "[[q]]"}.items():
        page.get_by_label(label).fill(text)
    assert fits(page, "#text-table")
    keys.press("Enter")
    assert saved(page)["stem"].endswith("\n\n| بار | a\\|b |\n| --- | --- |\n| [[q]] |  |\n\n")
    expect(page.locator("#preview .prose th")).to_have_text(["بار", "a|b"])
    stem.evaluate("box => box.setSelectionRange(box.value.length - 5, box.value.length - 5)")
    enter(section, "جدول")
    expect(page.get_by_label("سرستون ۲")).to_have_value("a|b")
    keys.press("Escape")
    page.click("#undo")
    assert "|" not in saved(page)["stem"]


def test_a_provision_and_a_tables_value_come_with_their_clauses(editor):
    page, keys, picker = editor, editor.keyboard, editor.locator("#code-picker")
    page.set_viewport_size({"width": 360, "height": 740})

    def find(words):
        keys.insert_text(words)
        expect(picker.locator("li")).to_have_count(1)
        keys.press("ArrowDown")
        keys.press("Enter")
        expect(picker.locator("form")).to_be_visible()
        assert fits(page, "#code-picker")

    press(page, "افزودن گام")
    enter(page.locator('[data-path="steps/y1"]'), "درج ضابطه")
    find("m6_1398.ice_volume")
    expect(picker.locator(".maths-sample .katex")).to_be_visible()
    expect(picker).to_contain_text("ضخامت طراحی یخ")
    for typed, key in (("۱۰", "Tab"), ("L * L", "Tab"), ("1", "Enter")):
        keys.insert_text(typed)
        keys.press(key)
    call = {"formula": "m6_1398.ice_volume(10[mm], L * L, 1)", "clause": "m6-1398:6-9-2"}
    assert saved(page)["steps"]["y1"] == call
    keys.press("Control+z")
    assert saved(page)["steps"]["y1"] == 1
    keys.press("Control+Shift+z")
    assert saved(page)["steps"]["y1"] == call

    enter(page, "گامی از یک جدول")
    find("m6_1398.risk_by_use")
    keys.press("Tab")
    enter(picker, "درج")
    (name, row), (_, value) = list(saved(page)["steps"].items())[-2:]
    assert row["table"] == "m6_1398.risk_by_use"
    assert value["formula"].startswith(f"{name}.")
    assert value["clause"].startswith("m6-1398:")

    enter(page.locator('[data-path="steps/y1"]'), "خواندن از جدول آیین‌نامه")
    find("m6_1398.risk_by_use")
    enter(picker, "درج")
    steps = list(saved(page)["steps"])
    assert steps[steps.index("y1") - 1] == f"{name}1"
    page.click("#undo")
    expect_sound(page)
