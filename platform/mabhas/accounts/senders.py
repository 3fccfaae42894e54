"""Who sent each of a batch of requests. Django's and DRF's checks decide, on rows read ahead."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest
from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import APIException

from mabhas.accounts import lookups
from mabhas.accounts.models import User
from mabhas.accounts.tokens import TokenAuthentication, digest_of


def senders_of(requests: Sequence[HttpRequest], *, tokens: bool) -> list[User | None]:
    """None unless the credentials are plainly good. Only the API takes `tokens`."""
    by_token = [each for each in requests if "HTTP_AUTHORIZATION" in each.META]
    by_session = [each for each in requests if "HTTP_AUTHORIZATION" not in each.META]
    found = (_by_token(by_token) if tokens else {}) | _by_session(by_session)
    return [found.get(request) for request in requests]


def _by_token(requests: Sequence[HttpRequest]) -> dict[HttpRequest, User | None]:
    # Beside a token, Django would still tidy up a bad cookie of these.
    cookies = {settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME}
    requests = [request for request in requests if cookies.isdisjoint(request.COOKIES)]
    keys = [request.META["HTTP_AUTHORIZATION"].rpartition(" ")[2] for request in requests]
    with lookups.reading_ahead((lookups.TOKEN, digest_of(key)) for key in keys):
        return {request: _token_user(request) for request in requests}


def _token_user(request: Any) -> User | None:
    try:
        user_and_token = TokenAuthentication().authenticate(request)
    except APIException:
        return None
    return user_and_token[0] if user_and_token else None


def _by_session(requests: Sequence[HttpRequest]) -> dict[HttpRequest, User | None]:
    requests = [request for request in requests if passes_csrf(request)]
    sessions = []
    for request in requests:
        request.session = lookups.SessionStore(request.COOKIES.get(settings.SESSION_COOKIE_NAME))
        sessions.append(request.session)
    with lookups.reading_ahead(
        (lookups.SESSION, session.storable_key) for session in sessions if session.storable_key
    ):
        ids = [session.get(auth.SESSION_KEY) for session in sessions]
    with lookups.reading_ahead((lookups.USER, int(pk)) for pk in ids if pk):
        users = {request: auth.get_user(request) for request in requests}
    return {request: user if isinstance(user, User) else None for request, user in users.items()}


def passes_csrf(request: Any) -> bool:
    """And without need of a new CSRF cookie."""
    try:
        SessionAuthentication().enforce_csrf(request)
    except APIException:
        return False
    return not request.META.get("CSRF_COOKIE_NEEDS_UPDATE")
