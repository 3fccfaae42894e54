"""Keys that follow the numbers, bounds and verdicts, written in the forms."""

from playwright.sync_api import expect

from tests.e2e.test_studio import at, begin, expect_sound, press, rename, saved


def test_conditions_move_with_their_options_and_follow_a_new_name(page, sign_in):
    begin(page, sign_in, "verdict")
    rename(page, "params/Tu", "Pu")
    press(page.locator('[data-path="options/0"]').first, "بردن به پایین")
    page.locator('[data-path="options/0"] summary').click()
    at(page, "reasons/0/wrong").fill("مقاومت [[phiTn]] است.")
    expect_sound(page)
    document = saved(page)
    assert document["key"] == {"when": ["else", "phiTn >= Pu"]}
    assert document["reasons"] == [{"wrong": "مقاومت [[phiTn]] است."}, None]

    at(page, "key/kind").select_option(index=2)
    at(page, "key/formula").fill("2 if phiTn >= Pu else 3")
    expect(page.locator('[data-path="key"] [data-code=no-correct-option]')).to_be_visible()
    at(page, "key/formula").fill("2 if phiTn >= Pu else 1")
    expect_sound(page)


def test_bounds_and_a_verdict_are_added_to_a_calculation(page, sign_in):
    begin(page, sign_in, "computed")
    at(page, "answer/bounds/1").fill("q * L^2 / 2")
    page.locator("#section-answer details.more > summary").click()
    for index, text in enumerate(["کافی است", "کافی نیست"]):
        press(page, "افزودن نتیجه")
        at(page, f"answer/verdict/{index}/text").fill(text)
    at(page, "answer/verdict/0/when").fill("M <= 90[kN.m]")
    expect_sound(page)
    answer = saved(page)["answer"]
    assert answer["bounds"] == [None, "q * L^2 / 2"]
    assert answer["verdict"] == [
        {"text": "کافی است", "when": "M <= 90[kN.m]"},
        {"text": "کافی نیست"},
    ]
    expect(page.locator(".option-text", has_text="کافی نیست")).to_have_count(2)


def test_bounds_do_not_pass_to_another_step(page, sign_in):
    begin(page, sign_in, "computed")
    at(page, "answer/bounds/1").fill("q * L^2 / 2")
    press(page, "افزودن گام")
    asked = page.locator('[data-path="answer/steps"] label')
    asked.filter(has_text="y1").click()
    assert saved(page)["answer"]["bounds"] == {"M": [None, "q * L^2 / 2"]}
    asked.filter(has_text="M").click()
    assert saved(page)["answer"] == {"steps": ["y1"]}
