"""Browser tests share a worker's demo site and browser. They run when MABHAS_BROWSER_TESTS=1."""

import os

import pytest

from tests.support import browsing
from tests.support.link import Link
from tests.support.site import Site


def pytest_itemcollected(item):
    if "browser" in item.fixturenames:
        item.add_marker(pytest.mark.browser)
        if os.environ.get("MABHAS_BROWSER_TESTS") != "1":
            item.add_marker(pytest.mark.skip(reason="set MABHAS_BROWSER_TESTS=1"))


@pytest.fixture(scope="package")
def site():
    with Site() as running:
        yield running


# Playwright keeps an event loop running while it is open, and Django refuses queries beside one.
@pytest.fixture(scope="package")
def browser():
    with browsing.chromium(browsing.SHORT_LIVED) as running:
        yield running


@pytest.fixture
def console():
    """Fails the test on a console error or a CSP violation, unless `console.allow(…)` names it."""
    watcher = browsing.Console()
    yield watcher
    assert watcher.errors == []


@pytest.fixture
def new_page(browser, site, console):
    """Opens a page with its own cookies: another person or device. Takes Playwright's options."""
    contexts = []

    def open_page(**options):
        context = browser.new_context(**{"base_url": site.url, **options})
        contexts.append(context)
        console.watch(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def link(site, console):
    console.allow("net::ERR_", "when fetching the script", "409")
    with Link(site.port) as running:
        yield running


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def sign_in(site):
    """`sign_in(page, "tutor")`: by role, or by username, such as "reviewer2". Opens no page."""
    return lambda page, role: browsing.sign_in(page, site.sign_in_for(role))
