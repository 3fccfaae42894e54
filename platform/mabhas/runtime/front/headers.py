"""The middleware's verdict and headers, for replies that do not pass through it.

They are found by running the real middleware around an empty response, once for each host, scheme
and language. A header that differs between two such requests has no place here.
"""

import json
from functools import cache, lru_cache
from io import BytesIO
from typing import Any

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.core.handlers.base import BaseHandler
from django.core.handlers.wsgi import WSGIRequest
from django.core.signals import setting_changed
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import CsrfViewMiddleware
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers

from mabhas.core.lean import Numbers
from mabhas.runtime.front.gateway import Reply

DECIDING = ("HTTP_HOST", "HTTP_X_FORWARDED_PROTO", "HTTP_ACCEPT_LANGUAGE", "wsgi.url_scheme")

_gzip = GZipMiddleware(lambda request: HttpResponse())
_compact = json.JSONEncoder(separators=(",", ":")).encode
_csrf = CsrfViewMiddleware(lambda request: HttpResponse())


class _MiddlewareAlone(BaseHandler):
    def _get_response(self, request: HttpRequest) -> HttpResponse:
        return HttpResponse()


def usual_headers(request: HttpRequest) -> dict[str, str] | None:
    """None if the middleware would not let this request through."""
    try:
        request.get_host()
    except DisallowedHost:
        return None
    if "HTTP_HOST" not in request.META:
        return None
    path = "/api/" if request.path.startswith("/api/") else "/"
    language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
    return _ask_middleware(path, language, *map(request.META.get, DECIDING))


def finish(request: HttpRequest, response: HttpResponse, usual: dict[str, str]) -> Reply:
    if vary := usual.get("Vary"):
        patch_vary_headers(response, vary.split(", "))
    _csrf.process_response(request, response)
    _gzip.process_response(request, response)
    headers = {**usual, **dict(response.items()), "Content-Length": str(len(response.content))}
    cookies = [("Set-Cookie", cookie.OutputString()) for cookie in response.cookies.values()]
    return Reply(response.status_code, [*headers.items(), *cookies], response.content)


def finish_numbers(numbers: Numbers, usual: dict[str, str]) -> Reply:
    """Too short to be compressed."""
    body = _compact(numbers).encode()
    headers = {**usual, "Content-Type": "application/json", "Content-Length": str(len(body))}
    return Reply(200, list(headers.items()), body)


@cache
def _middleware() -> BaseHandler:
    handler = _MiddlewareAlone()
    handler.load_middleware()
    return handler


@lru_cache(maxsize=512)
def _ask_middleware(path: str, language: str, *deciding: str | None) -> dict[str, str] | None:
    environ = {key: value for key, value in zip(DECIDING, deciding, strict=True) if value}
    request = WSGIRequest(
        {**environ, "REQUEST_METHOD": "GET", "PATH_INFO": path, "wsgi.input": BytesIO()}
    )
    request.COOKIES = {settings.LANGUAGE_COOKIE_NAME: language}
    response = _middleware().get_response(request)
    del response["Content-Type"]  # A 304 has none.
    return dict(response.items()) if response.status_code == 200 else None


@receiver(setting_changed)
def _forget(**_: Any) -> None:
    _middleware.cache_clear()
    _ask_middleware.cache_clear()
