"""Driving Chromium."""

import re
from contextlib import closing, contextmanager

from playwright.sync_api import expect, sync_playwright

from tests.support import needs

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
FRUGAL = [
    # Drawing, the network and other sites need no processes of their own, and a new document
    # needs no new frame.
    "--in-process-gpu",
    "--disable-site-isolation-trials",
    "--enable-features=NetworkServiceInProcess2,RenderDocument:level/crashed-frame",
    # Pages are laid out and painted, but get no memory for pixels. Drop this to take a screenshot.
    "--force-gpu-mem-available-mb=0",
]
# A page that lives for a second is gone before optimising its scripts has paid.
SHORT_LIVED = "--js-flags=--max-opt=1"
REPORT_VIOLATIONS = """
document.addEventListener("securitypolicyviolation", (event) =>
  console.error(`CSP: ${event.violatedDirective} blocked ${event.blockedURI}`));
"""
CSRF_TOKEN = r'name="csrfmiddlewaretoken" value="(\w+)"'
# Several browsers and servers share the cores. A wait is no measure of speed.
expect.set_options(timeout=30_000)


_drivers = []


@contextmanager
def _playwright():
    """A thread can have only one, so a second browser joins the first one's."""
    if _drivers:
        yield _drivers[0]
        return
    with sync_playwright() as playwright:
        _drivers.append(playwright)
        try:
            yield playwright
        finally:
            _drivers.clear()


@contextmanager
def chromium(*flags):
    # The headless shell is the same engine without the windows, and much cheaper.
    path = needs.program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    with _playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=[*QUIET, *FRUGAL, *flags])
        with closing(browser):
            yield browser


class Console:
    """Collects console errors, uncaught exceptions and Content-Security-Policy violations."""

    def __init__(self):
        self._messages = []
        self._allowed = []

    def watch(self, context):
        context.add_init_script(REPORT_VIOLATIONS)
        context.on("console", self._note)
        context.on("weberror", lambda event: self._messages.append(str(event.error)))

    def allow(self, *fragments):
        """Expect errors that hold one of these, such as "ERR_INTERNET_DISCONNECTED" or "404"."""
        self._allowed += fragments

    @property
    def errors(self):
        return [text for text in self._messages if not any(part in text for part in self._allowed)]

    def _note(self, message):
        if message.type == "error":
            self._messages.append(f"{message.text} ({message.location.get('url')})")


def submit(page, path, **fields):
    """Sends a page's form with `page`'s cookies, and shows neither it nor where it leads.

    For what only comes before a test's subject. Returns the address that it leads to.
    """
    form = page.request.get(path)
    fields["csrfmiddlewaretoken"] = re.search(CSRF_TOKEN, form.text())[1]
    reply = page.request.post(path, form=fields, headers={"Referer": form.url}, max_redirects=0)
    assert reply.status == 302, reply.text()
    return reply.headers["location"]


def sign_in(page, account):
    submit(page, "/account/sign-in/", username=account.username, password=account.password)


def sign_in_by_hand(page, account):
    page.goto("/account/sign-in/")
    page.fill("[name=username]", account.username)
    page.fill("[name=password]", account.password)
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/account/sign-in/" not in url)
