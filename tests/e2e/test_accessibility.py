import pytest

from tests.e2e.candidate import PHONE, choose, expect_result, sign_up
from tests.e2e.layout import settle
from tests.e2e.touring import faults, tour

DARK_DESKTOP = {"viewport": {"width": 1280, "height": 800}, "color_scheme": "dark"}
MAIN_PAGES = {
    *("home", "account:sign-in", "exam:papers", "exam:attempt", "exam:review"),
    *("practice:home", "practice:dashboard", "codes:clause", "studio:bank", "analysis:paper"),
    *("appeals:queue", "teaching:classes", "account:status", "practice:today"),
}


@pytest.mark.parametrize(("lang", "device"), [("fa", PHONE), ("en", DARK_DESKTOP)])
def test_no_page_has_a_serious_violation_or_scrolls_sideways(site, new_page, sign_in, lang, device):
    visitor, candidate, admin = pages = [new_page(**device) for _ in range(3)]
    for page in pages:
        page.context.add_cookies([{"name": "django_language", "value": lang, "url": site.url}])
    sign_in(admin, "admin")
    sign_up(candidate)
    candidate.locator("article a").nth(1).click()
    candidate.click("#start")
    choose(candidate, 1)
    settle(candidate)
    found = faults(candidate)
    for _ in range(10):
        candidate.click("#next")
    found += faults(candidate)
    candidate.click("#submit")
    expect_result(candidate)

    seen = set()
    for page in (visitor, candidate, admin):
        for _route in tour(page, seen):
            found += faults(page)
    assert found == []
    assert MAIN_PAGES - seen == set()


def test_the_judge_sees_serious_faults_and_passes_over_mild_ones(page):
    page.set_content(
        '<html lang="en"><title>x</title><h1>x</h1><h4>A skipped level is only moderate</h4>'
        '<img src="data:,"><p style="color: #ccc; width: 200vw">Faint</p>'
    )
    found = {fault.split(": ")[1] for fault in faults(page)}
    assert found == {"image-alt", "color-contrast", "scrolls sideways"}


@pytest.mark.parametrize("lang", ["fa", "en"])
def test_the_judge_follows_a_tab_to_its_next_page(page, lang):
    page.goto("/")
    assert faults(page) == []
    page.goto(f"/codes/?lang={lang}")
    page.evaluate("document.querySelector('h1').style.color = '#eee'")
    assert [fault.split(": ")[1] for fault in faults(page)] == ["color-contrast"]
