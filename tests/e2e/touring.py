"""Visiting every kind of page that a user can reach by following links."""

from collections import deque
from urllib.parse import urlsplit

from django.urls import resolve

LINKS = "links => links.map(link => link.getAttribute('href')).filter(href => href[0] === '/')"


def tour(page, seen):
    """Yields each route's name once, with `page` on it. `seen` is shared between users."""
    waiting, queued = deque(["/"]), set()
    while waiting:
        url = waiting.popleft()
        reply = page.request.get(url)
        assert reply.status == 200, url
        if not reply.headers["content-type"].startswith("text/html"):
            continue
        page.goto(url)
        for href in page.eval_on_selector_all("a[href]", LINKS):
            route = resolve(urlsplit(href).path).view_name
            if route not in queued and (route not in seen or url == "/"):
                queued.add(route)
                waiting.append(href)
        route = resolve(urlsplit(page.url).path).view_name
        if route not in seen:
            seen.add(route)
            yield route
