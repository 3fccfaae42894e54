"""Who sent each of a batch of requests. Django's and DRF's checks decide, on rows read ahead."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest
from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import APIException

from mabhas.accounts import lookups
from mabhas.accounts.models import User
from mabhas.accounts.tokens import TokenAuthentication, digest_of


class Sender(NamedTuple):
    user: User
    rows: tuple[lookups.Seen, ...]  # All that the checks read from the database.


def senders_of(requests: Sequence[HttpRequest], *, tokens: bool) -> list[Sender | None]:
    """None unless the credentials are plainly good. Only the API takes `tokens`."""
    by_token = [each for each in requests if "HTTP_AUTHORIZATION" in each.META]
    by_session = [each for each in requests if "HTTP_AUTHORIZATION" not in each.META]
    found = (_by_token(by_token) if tokens else {}) | _by_session(by_session)
    return [found.get(request) for request in requests]


def _by_token(requests: Sequence[HttpRequest]) -> dict[HttpRequest, Sender]:
    # Beside a token, Django would still tidy up a bad cookie of these.
    cookies = {settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME}
    wanted = {
        request: (lookups.TOKEN, digest_of(request.META["HTTP_AUTHORIZATION"].rpartition(" ")[2]))
        for request in requests
        if cookies.isdisjoint(request.COOKIES)
    }
    with lookups.reading_ahead(wanted.values()) as rows:
        return {
            request: Sender(user, (rows[token],))
            for request, token in wanted.items()
            if token in rows and (user := _token_user(request))
        }


def _token_user(request: Any) -> User | None:
    try:
        user_and_token = TokenAuthentication().authenticate(request)
    except APIException:
        return None
    return user_and_token[0] if user_and_token else None


def _by_session(requests: Sequence[HttpRequest]) -> dict[HttpRequest, Sender]:
    sessions = {}
    for request in filter(passes_csrf, requests):
        store = lookups.SessionStore(request.COOKIES.get(settings.SESSION_COOKIE_NAME))
        request.session = store
        if store.storable_key:
            sessions[request] = lookups.SESSION, store.storable_key
    with lookups.reading_ahead(sessions.values()) as session_rows:
        ids = {request: request.session.get(auth.SESSION_KEY) for request in sessions}
    users = {request: (lookups.USER, int(pk)) for request, pk in ids.items() if pk}
    with lookups.reading_ahead(users.values()) as user_rows:
        return {
            request: Sender(user, (session_rows[sessions[request]], user_rows[users[request]]))
            for request in users
            # One whose key was just changed, for a new secret, needs its new cookie.
            if isinstance(user := auth.get_user(request), User) and not request.session.modified
        }


def passes_csrf(request: Any) -> bool:
    """And without need of a new CSRF cookie."""
    try:
        SessionAuthentication().enforce_csrf(request)
    except APIException:
        return False
    return not request.META.get("CSRF_COOKIE_NEEDS_UPDATE")
