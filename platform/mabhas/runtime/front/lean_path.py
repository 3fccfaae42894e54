"""Serving a batch of requests for one lean route. `mabhas.core.lean` says what a route may do."""

import logging
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple
from wsgiref.types import WSGIEnvironment

from django.db import DatabaseError, InterfaceError, connection

from mabhas.accounts.senders import senders_of
from mabhas.core.lean import Call
from mabhas.runtime.front import bodies, headers
from mabhas.runtime.front.gateway import Reply, request_of
from mabhas.runtime.front.routes import Match, Route

logger = logging.getLogger(__name__)

PLAIN_TYPES = {"", "application/json", "application/x-www-form-urlencoded"}
JSON_ACCEPTED = {"*/*", "application/json"}


class Asked(NamedTuple):
    environ: WSGIEnvironment
    arguments: dict[str, Any]


def suits(environ: WSGIEnvironment, match: Match) -> bool:
    """Whether the request has the usual shape, with nothing to negotiate."""
    return (
        match.arguments is not None
        and not environ.get("QUERY_STRING")
        and environ.get("CONTENT_TYPE", "") in PLAIN_TYPES
        and bodies.length_of(environ) <= bodies.SMALL
        and (not _is_api(match.route) or environ.get("HTTP_ACCEPT", "*/*") in JSON_ACCEPTED)
    )


def serve(route: Route, batch: Sequence[Asked]) -> list[Reply | None]:
    """None for each request that is left to Django."""
    try:
        return _serve(route, batch)
    except (DatabaseError, InterfaceError) as error:
        logger.info("%s leaves %d requests to Django: %s", route.name, len(batch), error)
        # No request ends in this thread, which is when Django would drop a broken connection.
        if not connection.in_atomic_block:
            connection.close_if_unusable_or_obsolete()
    except Exception:
        logger.exception("The lean path of %s failed", route.name)
    return [None] * len(batch)


def _serve(route: Route, batch: Sequence[Asked]) -> list[Reply | None]:
    assert route.lean
    requests = [request_of(asked.environ) for asked in batch]
    usual = {
        place: found
        for place, request in enumerate(requests)
        if (found := headers.usual_headers(request))
    }
    senders = senders_of([requests[place] for place in usual], tokens=_is_api(route))
    calls = {}
    for place, user in zip(usual, senders, strict=True):
        if user:
            requests[place].user = user
            language = usual[place]["Content-Language"]
            calls[place] = Call(requests[place], user.pk, batch[place].arguments, language)
    replies: list[Reply | None] = [None] * len(batch)
    for place, response in zip(calls, route.lean(list(calls.values())), strict=True):
        if response is not None:
            replies[place] = headers.finish(
                requests[place], response, usual[place] | _view_headers(route)
            )
    return replies


def _is_api(route: Route) -> bool:
    return route.name.startswith("api:")


@cache
def _view_headers(route: Route) -> dict[str, str]:
    if not _is_api(route):
        return {}
    view = route.view.cls(**route.view.initkwargs)
    view.setup(None)
    return dict(view.default_response_headers)
