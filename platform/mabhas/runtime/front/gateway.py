"""From granian's request to WSGI's, and from Django's response to granian's."""

import sys
from io import BytesIO
from typing import Any, NamedTuple
from wsgiref.types import WSGIEnvironment

from django.core.handlers.wsgi import WSGIRequest
from granian.rsgi import Scope

from mabhas import wsgi

UNPREFIXED = {"content-type": "CONTENT_TYPE", "content-length": "CONTENT_LENGTH"}


class Reply(NamedTuple):
    status: int
    headers: list[tuple[str, str]]
    body: bytes
    file: str = ""  # Which holds the body instead.


def environ_of(scope: Scope) -> WSGIEnvironment:
    """With an empty body, until that has been read."""
    host, _, port = scope.server.rpartition(":")
    environ: WSGIEnvironment = {
        "REQUEST_METHOD": scope.method,
        "SCRIPT_NAME": "",
        "PATH_INFO": scope.path.encode().decode("latin-1"),
        "QUERY_STRING": scope.query_string.encode().decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": port,
        "SERVER_PROTOCOL": f"HTTP/{scope.http_version}",
        "REMOTE_ADDR": scope.client.rpartition(":")[0].strip("[]"),
        "wsgi.url_scheme": scope.scheme,
        "wsgi.input": BytesIO(),
        "wsgi.errors": sys.stderr,
    }
    for name, value in scope.headers.items():
        if "_" in name:  # It could pass for a header that only the proxy may set.
            continue
        if name in UNPREFIXED:
            environ[UNPREFIXED[name]] = value
        elif (key := "HTTP_" + name.upper().replace("-", "_")) in environ:
            environ[key] += ("; " if name == "cookie" else ",") + value
        else:
            environ[key] = value
    return environ


def request_of(environ: WSGIEnvironment) -> WSGIRequest:
    """For a look at the request that leaves it whole for Django."""
    environ["wsgi.input"].seek(0)
    return WSGIRequest(wsgi.without_charset(dict(environ)))


def through_django(environ: WSGIEnvironment) -> Reply:
    """The whole body is taken here, so that a slow reader holds no thread."""
    started: list[Any] = []

    def start_response(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
        started[:] = int(status[:3]), headers

    environ["wsgi.input"].seek(0)
    response: Any = wsgi.application(environ, start_response)
    try:
        body = b"".join(response)
    finally:
        response.close()
    return Reply(started[0], started[1], body)
