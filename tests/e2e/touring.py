"""Visiting every kind of page that a user can reach by following links, and judging it."""

from collections import deque
from functools import cache
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve
from playwright.sync_api import Error

LINKS = """[...document.querySelectorAll("a[href]")]
  .map((link) => link.getAttribute("href")).filter((href) => href[0] === "/")"""
# Each of axe's rules has one impact, so the milder rules need not run.
JUDGE = """(async () => {
  const mild = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const rules = Object.fromEntries(mild.map((rule) => [rule.id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ["violations"], selectors: false });
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
  if (document.documentElement.scrollWidth > innerWidth) found.push("scrolls sideways");
  return found;
})()"""


@cache
def _judge():
    return f"{Axe().axe_script};\n{JUDGE}"


def faults(page):
    """Serious and critical violations, and a page that is wider than the screen."""
    # Playwright's own `evaluate` would copy and compile axe's half a megabyte twice over.
    devtools = page.context.new_cdp_session(page)
    options = {"expression": _judge(), "awaitPromise": True, "returnByValue": True}
    reply = devtools.send("Runtime.evaluate", options)
    devtools.detach()
    assert "exceptionDetails" not in reply, reply
    return [f"{page.url}: {fault}" for fault in reply["result"]["value"]]


def _open(page, url):
    """False if the address is a file and not a page."""
    try:
        reply = page.goto(url)
    except Error as error:
        if "Download is starting" not in error.message:
            raise
        reply = page.request.get(url)
    assert reply.status == 200, url
    return reply.headers["content-type"].startswith("text/html")


def tour(page, seen):
    """Yields each route's name once, with `page` on it. `seen` is shared between users."""
    waiting, queued = deque(["/"]), set()
    while waiting:
        url = waiting.popleft()
        if not _open(page, url):
            continue
        for href in page.evaluate(LINKS):
            route = resolve(urlsplit(href).path).view_name
            if route not in queued and (route not in seen or url == "/"):
                queued.add(route)
                waiting.append(href)
        route = resolve(urlsplit(page.url).path).view_name
        if route not in seen:
            seen.add(route)
            yield route
