import os
import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mabhas.settings")

CHARSET = re.compile(r";\s*charset[^;]*", re.IGNORECASE)
_django = get_wsgi_application()


def without_charset(environ: WSGIEnvironment) -> WSGIEnvironment:
    """All text is UTF-8. Django would decode with any codec named, and crash on some."""
    if content_type := environ.get("CONTENT_TYPE"):
        environ["CONTENT_TYPE"] = CHARSET.sub("", content_type)
    return environ


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    return _django(without_charset(environ), start_response)
