"""Measuring a page once it has stopped changing."""

# A wide formula is fitted two frames after it is typeset, and again whenever a font arrives.
SETTLE = """async () => {
  do {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
  } while (document.fonts.status !== "loaded");
}"""


def settle(page):
    """A click returns when the next page starts to arrive, long before its scripts have run."""
    page.wait_for_load_state()
    page.evaluate(SETTLE)


def fits(page, selector="html"):
    settle(page)
    return page.locator(selector).evaluate("box => box.scrollWidth <= box.clientWidth")
