"""Sending requests that leave no trace, and reading pages."""

import traceback
from contextlib import contextmanager
from html.parser import HTMLParser

from django.conf import settings
from django.db import connection, transaction
from django.test import Client

from tests.support.lean import LeanFirstClient


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def _undone():
    """`rolled_back()` within a transaction, in fewer round trips: the sweeps send thousands."""
    execute, hooks = connection.connection.execute, len(connection.run_on_commit)
    execute("SAVEPOINT visit")
    try:
        yield
    finally:
        execute("ROLLBACK TO visit; RELEASE visit")
        transaction.set_rollback(False)
        del connection.run_on_commit[hooks:]


@contextmanager
def statements():
    """The SQL that is sent within the block, without its values."""
    sent = []

    def note(execute, sql, *rest):
        sent.append(sql)
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        yield sent


class Visitors:
    def __init__(self, users):
        self._sessions, self._handlers = {}, {}
        for role, user in users.items():
            client = Client()
            client.force_login(user)
            self._sessions[role] = client.session.session_key

    def client(self, role, **options):
        client = LeanFirstClient(raise_request_exception=False, **options)
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
        if role != "anonymous":
            client.cookies[settings.SESSION_COOKIE_NAME] = self._sessions[role]
        # Loading the middleware costs more than most requests do.
        checks = client.handler.enforce_csrf_checks
        client.handler = self._handlers.setdefault(checks, client.handler)
        return client

    def send(self, role, method, path, *args, **options):
        with _undone():
            return getattr(self.client(role), method.lower())(path, *args, **options)


def crash_of(response):
    """What went wrong and where; "" for anything but a 500."""
    if response.status_code != 500:
        return ""
    _kind, error, trace = response.exc_info
    ours = [frame for frame in traceback.extract_tb(trace) if "site-packages" not in frame.filename]
    return f"{ascii(error)[:120]} at {[f'{f.filename}:{f.lineno}' for f in ours[-2:]]}"


def is_html(response):
    return response.get("Content-Type", "").startswith("text/html") and bool(response.content)


class Page(HTMLParser):
    """`tags` are (name, attributes); `forms` are (attributes, {field: value})."""

    def __init__(self, response):
        super().__init__()
        self.tags, self.forms, self._field = [], [], None
        self.feed(response.content.decode())

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self.tags.append((tag, attributes))
        if tag == "form":
            self.forms.append((attributes, {}))
        elif tag in ("input", "select", "textarea", "button") and self.forms:
            self._field = attributes.get("name")
            if self._field and self._field != "csrfmiddlewaretoken":
                value = None if tag == "button" else attributes.get("value")
                self.forms[-1][1].setdefault(self._field, value or ("" if tag == "button" else "1"))
        elif tag == "option" and self.forms and self._field and attributes.get("value"):
            self.forms[-1][1][self._field] = attributes["value"]


def page_of(response):
    """Parsed once, however many tests read it."""
    if not hasattr(response, "page"):
        response.page = Page(response)
    return response.page
