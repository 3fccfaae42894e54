"""Telling newcomers to come back, and keeping their place in the queue meanwhile."""

import heapq
import time
from collections import deque
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from django.utils.cache import add_never_cache_headers
from django.utils.module_loading import import_string

from mabhas.runtime.front import bodies, headers
from mabhas.runtime.front.gateway import Reply, request_of
from mabhas.runtime.front.routes import Priority
from mabhas.runtime.front.scheduler import CROWD, NEWCOMERS

TICKET = "waiting_since"
TICKET_SECONDS = 120  # Long enough for the pages between signing in and starting.
SOONEST, LATEST = 2, 20  # Seconds, for Retry-After.
PACE_SECONDS = 3  # Over which the pace of letting in is measured.
BEST_PACE_SECONDS = 60  # For which the best is remembered.


def first_came(environ: WSGIEnvironment, priority: Priority) -> float:
    """Now, unless the sender was turned away before."""
    now = time.time()
    if priority not in NEWCOMERS or TICKET not in environ.get("HTTP_COOKIE", ""):
        return now
    return float(request_of(environ).get_signed_cookie(TICKET, now, max_age=TICKET_SECONDS) or now)


def can_come_back(environ: WSGIEnvironment) -> bool:
    """The waiting page can send a form again, but not its files. An upload keeps its place."""
    has_files = environ.get("CONTENT_TYPE", "").lower().startswith("multipart/")
    return not has_files and bodies.length_of(environ) <= bodies.SMALL


class WaitingRoom:
    def __init__(self) -> None:
        self._due_back: list[float] = []
        self._served: deque[tuple[float, int]] = deque()
        self._best_pace, self._best_at = 0.0, 0.0

    def turn_away(self, environ: WSGIEnvironment, since: float, served: int) -> Reply:
        """`served` counts the newcomers let in so far."""
        request, seconds = request_of(environ), self._retry_after(served)
        response = import_string(settings.WAITING_PAGE)(request, seconds)
        response["Retry-After"] = seconds
        add_never_cache_headers(response)
        response.set_signed_cookie(
            TICKET,
            repr(since),
            max_age=TICKET_SECONDS,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )
        return headers.finish(request, response, headers.usual_headers(request) or {})

    def _retry_after(self, served: int) -> int:
        """Half the time that those outside would take to get in: asking costs the server too."""
        now = time.monotonic()
        while self._due_back and self._due_back[0] < now:
            heapq.heappop(self._due_back)
        seconds = round(len(self._due_back) / self._pace(served, now) / 2)
        seconds = min(max(seconds, SOONEST), LATEST)
        heapq.heappush(self._due_back, now + seconds)
        return seconds

    def _pace(self, served: int, now: float) -> float:
        """The best of late. At the height of a rush it is far lower than it will be afterwards."""
        self._served.append((now, served))
        while self._served[0][0] < now - PACE_SECONDS:
            self._served.popleft()
        then, served_then = self._served[0]
        pace = (served - served_then + CROWD) / (now - then + 1)
        if pace >= self._best_pace or now - self._best_at > BEST_PACE_SECONDS:
            self._best_pace, self._best_at = pace, now
        return self._best_pace
