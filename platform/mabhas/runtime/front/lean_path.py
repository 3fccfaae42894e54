"""Serving a batch of requests for one lean route. `mabhas.core.lean` says what a route may do."""

import logging
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple
from wsgiref.types import WSGIEnvironment

from django.db import DatabaseError, InterfaceError, connection
from django.utils.module_loading import import_string

from mabhas.core.lean import CAN_WAIT, Call
from mabhas.runtime.front import admission, bodies, headers
from mabhas.runtime.front.gateway import Reply, request_of
from mabhas.runtime.front.routes import Match, Priority, Route

logger = logging.getLogger(__name__)

PLAIN_TYPES = {"", "application/json", "application/x-www-form-urlencoded"}
JSON_ACCEPTED = {"*/*", "application/json"}
UNHURRIED = Reply(0, [], b"")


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
    """None for each request that is left to Django, or `UNHURRIED` if it can also wait."""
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


def warm(route: Route) -> None:
    """A failure only leaves the work to the first request that needs it."""
    try:
        import_string(route.warms)()
    except Exception:
        logger.exception("Could not run %s", route.warms)
    finally:
        connection.close_if_unusable_or_obsolete()


def _serve(route: Route, batch: Sequence[Asked]) -> list[Reply | None]:
    assert route.lean
    environs = [asked.environ for asked in batch]
    repeated = route.priority is Priority.SAVING and _is_api(route)
    if repeated:
        admitted = admission.check_repeated(environs)
    elif route.public:
        admitted = admission.check_public(environs)
    else:
        admitted = admission.check(environs, tokens=_is_api(route))
    calls, usual, own = {}, {}, _view_headers(route)
    for place, found in enumerate(admitted):
        if found:
            request, verdict = found
            usual[place] = verdict.usual_headers | own
            language, body = usual[place]["Content-Language"], _json(environs[place])
            calls[place] = Call(request, verdict.user_id, batch[place].arguments, language, body)
    replies: list[Reply | None] = [None] * len(batch)
    for place, response in zip(calls, route.lean(list(calls.values())), strict=True):
        if isinstance(response, dict):
            replies[place] = headers.finish_numbers(response, usual[place])
        elif response is CAN_WAIT:
            replies[place] = UNHURRIED
        elif response is not None:
            request = request_of(environs[place]) if repeated else calls[place].request
            replies[place] = headers.finish(request, response, usual[place])
    return replies


def _json(environ: WSGIEnvironment) -> bytes | None:
    if environ.get("CONTENT_TYPE") != "application/json":
        return None
    environ["wsgi.input"].seek(0)
    body: bytes = environ["wsgi.input"].read(bodies.length_of(environ))
    environ["wsgi.input"].seek(0)
    return body


def _is_api(route: Route) -> bool:
    return route.name.startswith("api:")


@cache
def _view_headers(route: Route) -> dict[str, str]:
    if not _is_api(route):
        return {}
    view = route.view.cls(**route.view.initkwargs)
    view.setup(None)
    return dict(view.default_response_headers)
