"""Visiting every kind of page that a user can reach by following links, and judging it."""

import re
from collections import deque
from functools import cache
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve
from playwright.sync_api import Error

LINKS = """[...document.querySelectorAll("a[href]")]
  .map((link) => link.getAttribute("href")).filter((href) => href[0] === "/")"""
# Axe would parse the same few colours again for each word on the page.
PARSE_COLOURS_ONCE = """
  const { Color } = axe.commons.color;
  const [{ parseString }, parsed] = [Color.prototype, new Map()];
  Color.prototype.parseString = function (text) {
    if (!parsed.has(text)) parsed.set(text, parseString.call(new Color(), text));
    const { r, g, b, alpha } = parsed.get(text);
    return Object.assign(this, { r, g, b, alpha });
  };
"""
# Each of axe's rules has one impact, so the milder rules need not run.
JUDGE = """
  const mild = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const rules = Object.fromEntries(mild.map((rule) => [rule.id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ["violations"], selectors: false });
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
  if (document.documentElement.scrollWidth > innerWidth) found.push("scrolls sideways");
  return found;
"""


@cache
def _judge():
    # Axe takes joined Persian letters for an icon font's, and would not judge their contrast.
    script, count = re.subn(
        r'var \w+=\w+\.get\("canvasContext"', r"return!1;\g<0>", Axe().axe_script
    )
    assert count == 1, "axe's test for icon ligatures has moved"
    return f"window.judge = async () => {{ {script};{PARSE_COLOURS_ONCE}{JUDGE} }}; null"


def faults(page):
    """Serious and critical violations, and a page that is wider than the screen."""
    # Axe is half a megabyte, so a tab is sent it once, for this page and all later ones.
    if (found := page.evaluate("window.judge?.()")) is None:
        page.add_init_script(_judge())
        page.evaluate(_judge())
        found = page.evaluate("judge()")
    return [f"{page.url}: {fault}" for fault in found]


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
    waiting, queued = deque(["/"]), {"home"}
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
