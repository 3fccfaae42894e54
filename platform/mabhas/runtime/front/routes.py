"""Which requests go first, and which have a lean path."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cache
from typing import Any, NamedTuple

from django.conf import settings
from django.urls import URLPattern, URLResolver, get_resolver
from django.utils.module_loading import import_string

from mabhas.core.lean import LeanRoute


class Priority(IntEnum):
    SAVING = auto()  # The lean path has a thread to itself, so it must be quick. Then as SITTING.
    SITTING = auto()  # Before all that follow, and never turned away.
    ORDINARY = auto()  # First come, first served. Turned away when the server is overrun.
    PASSWORD = auto()  # As ORDINARY, but one at a time: a hash takes a whole core.


class Entry(NamedTuple):
    priority: Priority
    lean: str = ""  # The dotted name of a `mabhas.core.lean.LeanRoute`.
    batch: int = 64  # The most calls that it is given at once.
    linger: float = 0  # The seconds for which a crowd's calls are held, to share a batch.
    public: bool = False  # The lean route does not ask who the sender is.
    warms: str = ""  # The dotted name of what a process does after its first such request.


# By method and URL name. Static files are SITTING, and whatever is not listed is ORDINARY.
ROUTES = {
    # A turn of the event loop starts one batch, which must take all that came in that turn.
    "PUT api:answer": Entry(Priority.SAVING, "mabhas.exams.api.lean.save", 512),
    "POST api:sync": Entry(Priority.SAVING, "mabhas.exams.api.lean.sync", linger=0.25),
    "GET exam:paper": Entry(Priority.ORDINARY, warms="frontend.codes.open_book.warm"),
    "POST api:attempts": Entry(Priority.ORDINARY, "mabhas.exams.api.lean.start", 32, 0.25),
    "POST exam:paper": Entry(Priority.ORDINARY, "frontend.exam.lean.start", 32, 0.25),
    "POST api:submit": Entry(Priority.SITTING, "mabhas.exams.api.lean.submit", linger=0.25),
    "GET api:attempt": Entry(Priority.SITTING),
    "GET api:attempt-summary": Entry(
        Priority.SITTING, "mabhas.exams.api.lean.summary", linger=0.25
    ),
    "GET exam:mark": Entry(Priority.SITTING, "frontend.exam.lean.mark", linger=0.25),
    # The clock is running by the time these are asked for.
    "GET exam:attempt": Entry(Priority.SITTING, "frontend.exam.lean.attempt", 32, 0.03),
    "GET exam:service-worker": Entry(Priority.SITTING),
    "GET image": Entry(Priority.SITTING),
    "GET codes:book": Entry(
        Priority.SITTING, "frontend.codes.open_book.lean_book", linger=0.25, public=True
    ),
    "GET codes:book-texts": Entry(
        Priority.ORDINARY, "frontend.codes.open_book.lean_texts", linger=0.25, public=True
    ),
    # Those who watch over a hall must be able to see it and give it time.
    "GET healthz": Entry(Priority.SITTING),
    "GET teaching:live": Entry(Priority.SITTING),
    "POST teaching:extend": Entry(Priority.SITTING),
    "POST teaching:extra-time": Entry(Priority.SITTING),
    "GET api:paper-live": Entry(Priority.SITTING),
    "PUT api:paper-extension": Entry(Priority.SITTING),
    "PUT api:paper-extra-times": Entry(Priority.SITTING),
    "POST account:sign-in": Entry(Priority.PASSWORD),
    "POST account:sign-up": Entry(Priority.PASSWORD),
    "POST api:token": Entry(Priority.PASSWORD),
    "POST api:register": Entry(Priority.PASSWORD),
}
LARGEST_NUMBER = 2**63 - 1


@dataclass(frozen=True, eq=False)
class Route:
    name: str
    priority: Priority
    lean: LeanRoute | None = None
    batch: int = 1
    view: Any = None
    linger: float = 0
    public: bool = False
    warms: str = ""


class Match(NamedTuple):
    route: Route
    arguments: dict[str, Any] | None = None  # None if the path is too odd for the lean path.


STATIC, OTHER = Route("static", Priority.SITTING), Route("other", Priority.ORDINARY)


def match(method: str, path: str) -> Match:
    """Django's resolver would take longer over this than the lean path takes over a save."""
    for regex, converters, route in _table().get(method, ()):
        if found := regex.match(path):
            return Match(route, _arguments(found, converters) if route.lean else None)
    return Match(STATIC if path.startswith(settings.STATIC_URL) else OTHER)


def _arguments(found: re.Match[str], converters: dict[str, Any]) -> dict[str, Any] | None:
    try:
        values = {key: converters[key].to_python(text) for key, text in found.groupdict().items()}
    except ValueError:
        return None
    fit = all(value <= LARGEST_NUMBER for value in values.values() if isinstance(value, int))
    return values if fit else None


@cache
def _table() -> dict[str, list[tuple[re.Pattern[str], dict[str, Any], Route]]]:
    patterns = {name: rest for name, *rest in _patterns(get_resolver().url_patterns, "", "/")}
    table: dict[str, list[Any]] = {}
    for key, entry in ROUTES.items():
        method, name = key.split()
        regex, url = patterns[name]
        lean = import_string(entry.lean) if entry.lean else None
        route = Route(
            name,
            entry.priority,
            lean,
            entry.batch,
            url.callback,
            entry.linger,
            entry.public,
            entry.warms,
        )
        table.setdefault(method, []).append((re.compile(regex), url.pattern.converters, route))
    return table


def _patterns(
    urls: Iterable[URLPattern | URLResolver], namespace: str, prefix: str
) -> Iterator[tuple[str, Any, Any]]:
    for url in urls:
        regex = prefix + str(url.pattern._regex).removeprefix("^")  # type: ignore[union-attr]
        if isinstance(url, URLResolver):
            inner = f"{namespace}{url.namespace}:" if url.namespace else namespace
            yield from _patterns(url.url_patterns, inner, regex)
        else:
            yield f"{namespace}{url.name}", regex, url
