"""Which of a batch's requests the lean path may serve: the checks of host, sender and CSRF.

Their verdict follows from a few headers and from the rows of the token, or of the session and its
user. A sitting candidate sends the same headers every time, so the verdict is remembered. The rows
are looked up again for every request, and if one differs or is gone, the checks are run again.
"""

import hashlib
from collections import OrderedDict
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple, cast
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from django.core.signals import setting_changed
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from mabhas.accounts import lookups
from mabhas.accounts.senders import passes_csrf, senders_of
from mabhas.runtime.front import headers
from mabhas.runtime.front.gateway import request_of

MOST_REMEMBERED = 20_000  # Under 1 KB each.
DECIDING = (
    *headers.DECIDING,
    "HTTP_AUTHORIZATION",
    "HTTP_COOKIE",
    "HTTP_ORIGIN",
    "HTTP_REFERER",
    settings.CSRF_HEADER_NAME,
)


class Verdict(NamedTuple):
    user_id: int
    usual_headers: dict[str, str]
    rows: tuple[lookups.Seen, ...]


Admitted = tuple[HttpRequest, Verdict]

_remembered = OrderedDict[bytes, Verdict]()


def check(environs: Sequence[WSGIEnvironment], *, tokens: bool) -> list[Admitted | None]:
    """Afresh. None for each request that is left to Django."""
    requests = [request_of(environ) for environ in environs]
    usual = {request: found for request in requests if (found := headers.usual_headers(request))}
    admitted: dict[HttpRequest, Admitted] = {}
    for request, sender in zip(usual, senders_of(list(usual), tokens=tokens), strict=True):
        if sender:
            request.user = sender.user
            admitted[request] = request, Verdict(sender.user.pk, usual[request], sender.rows)
    return [admitted.get(request) for request in requests]


def check_public(environs: Sequence[WSGIEnvironment]) -> list[Admitted | None]:
    """As `check`, for a route that does not ask who the sender is."""
    return [
        (request, Verdict(0, usual, ()))
        if (usual := headers.usual_headers(request)) and passes_csrf(request)
        else None
        for request in map(request_of, environs)
    ]


def check_repeated(environs: Sequence[WSGIEnvironment]) -> list[Admitted | None]:
    """The same verdicts as `check`, for an API route that each sender calls again and again."""
    keys = [_key(environ) for environ in environs]
    earlier = {place: known for place, key in enumerate(keys) if (known := _remembered.get(key))}
    if not lookups.are_unchanged(row for verdict in earlier.values() for row in verdict.rows):
        earlier = {}
    admitted: dict[int, Admitted | None] = {
        place: (cast(HttpRequest, SimpleLazyObject(partial(_opened, environs[place]))), verdict)
        for place, verdict in earlier.items()
    }
    if new := [place for place in range(len(keys)) if place not in admitted]:
        for place, found in zip(new, check([environs[at] for at in new], tokens=True), strict=True):
            admitted[place] = found
            if found and keys[place]:
                _remembered[keys[place]] = found[1]
            else:
                _remembered.pop(keys[place], None)
        while len(_remembered) > MOST_REMEMBERED:
            _remembered.popitem(last=False)
    return [admitted[place] for place in range(len(keys))]


def _key(environ: WSGIEnvironment) -> bytes:
    """Empty for a form, whose CSRF token may be in its body, and for a method that needs none."""
    is_json = environ.get("CONTENT_TYPE") == "application/json"
    if not is_json or environ["REQUEST_METHOD"] not in ("POST", "PUT"):
        return b""
    return hashlib.sha256(ascii([*map(environ.get, DECIDING)]).encode()).digest()


def _opened(environ: WSGIEnvironment) -> HttpRequest:
    (admitted,) = check([environ], tokens=True)
    if not admitted:
        raise PermissionError("The sender's access has just ended.")
    return admitted[0]


@receiver(setting_changed)
def _forget(**_: Any) -> None:
    _remembered.clear()
