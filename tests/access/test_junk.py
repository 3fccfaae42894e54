"""Nothing that a user sends causes a 500. THOROUGH=1 tries every kind of junk in every field."""

import itertools
import os
from urllib.parse import parse_qs, urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.signals import request_started
from django.test import RequestFactory

from mabhas.wsgi import application
from tests.access.table import DOORS, READABLE
from tests.access.visiting import crash_of, is_html, page_of

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
JUNK = ["", "a\0b", "9" * 30, "-1", "²", "nan", "1e999", "ی" * 6000, "9" * 5000, "[" * 3000, "1"]
KINDS_PER_FIELD = len(JUNK) if os.environ.get("THOROUGH") else 2
BODIES = [
    b"",
    b"null",
    b"[]",
    b'"text"',
    b"\xff\xfe",
    b'{"a": "\\ud800"}',
    b"[" * 50_000,
    b'{"a":' * 500 + b"1" + b"}" * 500,
    b"9" * 5000,
]
# Those that scripts and typed addresses use, besides the ones found in links and forms.
PARAMETERS = {"page", "q", "seed", "scope", "next", "lang", "status", "clause", "paper", "limit"}


def assert_no_crash(replies):
    crashes = {crash: what[:150] for what, reply in replies if (crash := crash_of(reply))}
    assert not crashes, "\n".join(f"{what}: {crash}" for crash, what in crashes.items())


@pytest.fixture(scope="module")
def pages(world, seen):
    visits = {(door.insider, door.path(world)) for door in READABLE if not door.is_api}
    visits |= {("admin", path) for _role, path in visits}
    replies = [(role, path, seen(role, path)) for role, path in sorted(visits)]
    return [(role, path, page_of(reply)) for role, path, reply in replies if is_html(reply)]


def spoiled(fields, junk):
    """Nothing; the same junk everywhere; and then one field at a time missing or spoiled."""
    yield {}
    for value in JUNK:
        yield dict.fromkeys(fields, value)
    yield {name: SimpleUploadedFile("x", b"\xff\0") for name in fields}
    filled = {name: value for name, value in fields.items() if value}
    for name in fields:
        yield {key: value for key, value in filled.items() if key != name}
        for value in itertools.islice(junk, KINDS_PER_FIELD):
            yield filled | {name: value}


def test_junk_in_any_form(visitors, pages):
    forms = {}
    for role, path, page in pages:
        for attributes, fields in page.forms:
            action = urlsplit(attributes.get("action") or "").path or path
            if attributes.get("method") == "post" and fields:
                shape = "".join(letter for letter in action if not letter.isdigit())
                forms[shape, *sorted(fields)] = role, action, fields
    assert len(forms) > 50
    junk = itertools.cycle(JUNK)
    # Each request is rolled back, so the same one again would show nothing new.
    bodies = {
        (role, action, frozenset(body.items())): body
        for role, action, fields in forms.values()
        for body in spoiled(fields, junk)
    }
    assert_no_crash(
        (f"{action} {body}", visitors.send(role, "POST", action, body))
        for (role, action, _items), body in bodies.items()
    )


def test_junk_in_any_query_string(visitors, world, pages):
    names = set(PARAMETERS)
    for _role, _path, page in pages:
        links = [attributes.get("href", "") for tag, attributes in page.tags if tag == "a"]
        names.update(name for link in links for name in parse_qs(urlsplit(link).query))
        names.update(
            n for form, fields in page.forms if form.get("method") != "post" for n in fields
        )
    values = JUNK if os.environ.get("THOROUGH") else ["9" * 30, "²", "9" * 5000]
    # A bad page number would end many requests before the other parameters were read.
    queries = [dict.fromkeys(names - {"page"}, value) for value in values] + [{"page": "9" * 30}]
    assert_no_crash(
        (f"{door} {query.get('q')}", visitors.send(door.insider, "GET", door.path(world), query))
        for door in READABLE
        for query in queries
    )


def test_junk_in_any_address(visitors, world):
    def send(door, name):
        path = door.path(world, **{name: 10**30})
        return f"{door.method} {path}", visitors.send(door.insider, door.method, path)

    named = [(door, name) for door in DOORS for name in door.arguments]
    assert_no_crash(send(door, name) for door, name in named if name not in ("csv", "xlsx"))


def test_junk_as_any_json_body(visitors, world):
    doors = [door for door in DOORS if door.is_api and door.method in ("POST", "PUT", "PATCH")]
    assert_no_crash(
        (
            f"{door} {body[:20]}",
            visitors.send(door.insider, door.method, door.path(world), body, "application/json"),
        )
        for door in doors
        for body in BODIES
    )


@pytest.mark.parametrize("path", ["/account/sign-in/", "/api/v1/auth/token/"])
@pytest.mark.parametrize(
    "headers",
    [
        {"QUERY_STRING": "a=1&" * 2000},
        {"QUERY_STRING": "next=%ed%a0%80&lang=%ff"},
        {"CONTENT_TYPE": "multipart/form-data"},
        {"CONTENT_LENGTH": "many"},
        {"HTTP_HOST": "not a host"},
        {"HTTP_AUTHORIZATION": "Token \xff\0"},
        {"HTTP_COOKIE": "sessionid=\\000; messages=x; theme=\xff; csrftoken=;"},
    ],
    ids=lambda headers: str(headers)[:50],
)
def test_junk_in_headers(visitors, path, headers):
    client = visitors.client("anonymous")
    assert crash_of(client.generic("POST", path, b"{}", "application/json", **headers)) == ""


@pytest.mark.parametrize("charset", ["hex", "zlib", "utf-7", "utf-8"])
def test_a_charset_named_by_the_client_is_ignored(charset, monkeypatch):
    monkeypatch.setattr(request_started, "send", lambda **_: None)  # It would drop the connection.
    statuses = []
    kind = f"text/plain; Charset={charset}"
    request = RequestFactory().get("/api/v1/me/?a=1")
    application(request.environ | {"CONTENT_TYPE": kind}, lambda status, _: statuses.append(status))
    assert statuses == ["401 Unauthorized"]
