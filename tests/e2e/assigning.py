"""A published question's way to a candidate: a class, a paper, and a phone."""

from tests.e2e import candidate


def sit_alone(page, new_page, slug, words):
    """The tutor finds the question by `words`, and sets it. Returns the phone and the attempt."""
    title = f"آزمون {words}"
    page.goto("/teaching/classes/")
    page.fill("[name=name]", title)
    page.click("#create")
    code = page.inner_text("#join-code")
    page.goto("/teaching/papers/new/")
    page.fill("[name=title]", title)
    page.select_option("[name=classroom]", label=title)
    page.click("#save")
    page.click("#by-hand")
    page.fill("#q", words)
    page.press("#q", "Enter")
    page.check(f"input[name=question][value={slug}]")
    page.click("#add")
    page.on("dialog", lambda dialog: dialog.accept())
    page.click("#publish")

    phone = new_page(**candidate.PHONE)
    candidate.enrol(phone)
    phone.goto("/classes/")
    phone.fill("[name=code]", code)
    phone.click("#join")
    phone.goto("/papers/")
    return phone, candidate.start(phone, title)


def givens(phone):
    return [float(text.split()[0]) for text in phone.locator(".stem .qty").all_inner_texts()]


def expect_keyed(phone, site, attempt, result):
    """Chooses the option nearest to `result`, which must be the key."""
    options = [float(text.split()[0]) for text in phone.locator("#options .qty").all_inner_texts()]
    nearest = min(options, key=lambda value: abs(value - result))
    candidate.choose(phone, options.index(nearest) + 1)
    candidate.expect_state(phone, "saved")
    [answer], [key] = (candidate.stored(site, attempt, name) for name in ("answer", "variant__key"))
    assert [answer] == key
