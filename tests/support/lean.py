"""Django's test client, with the front's lean path before it as in a running server."""

from io import BytesIO

from django.conf import settings
from django.http import HttpResponse
from django.test import Client
from django.test.client import ClientHandler

from mabhas.runtime.front import lean_path, routes
from mabhas.runtime.front.gateway import request_of

CSRF = "c" * 32


class LeanFirstHandler(ClientHandler):
    """A response's `lean` says whether the lean path gave it."""

    def __call__(self, environ):
        environ = {"HTTP_HOST": "testserver", **environ}
        response = self._lean(environ)
        if response is None:
            response = super().__call__(environ)
            response.lean = False
        return response

    def _lean(self, environ):
        match = routes.match(environ["REQUEST_METHOD"], environ["PATH_INFO"])
        if not str(environ.get("CONTENT_LENGTH", 0)).isdecimal():
            return None  # The server refuses it before either path.
        if not lean_path.suits(environ, match):
            return None
        body = environ["wsgi.input"].read()
        environ["wsgi.input"] = BytesIO(body)
        own = environ | {"wsgi.input": BytesIO(body)}
        # The lean path's CSRF check cannot be switched off, so it is given what a page would send.
        if not self.enforce_csrf_checks and "HTTP_AUTHORIZATION" not in own:
            own["HTTP_COOKIE"] += f"; {settings.CSRF_COOKIE_NAME}={CSRF}"
            own["HTTP_X_CSRFTOKEN"] = CSRF
        (reply,) = lean_path.serve(match.route, [lean_path.Asked(own, match.arguments)])
        if reply is None or reply is lean_path.UNHURRIED:
            return None
        response = HttpResponse(reply.body, status=reply.status)
        del response["Content-Type"]
        for name, value in reply.headers:
            if name == "Set-Cookie":
                response.cookies.load(value)
            else:
                response[name] = value
        response.wsgi_request, response.lean = request_of(own), True
        response.url = response.get("Location")  # For following a redirect.
        return response


class LeanFirstClient(Client):
    def __init__(self, enforce_csrf_checks=False, **options):
        super().__init__(enforce_csrf_checks, **options)
        self.handler = LeanFirstHandler(enforce_csrf_checks)
