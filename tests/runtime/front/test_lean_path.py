"""The lean path against Django: the same request gets the same reply, and leaves the same rows."""

import gzip
import json
from datetime import timedelta
from io import BytesIO
from unittest import mock

import pytest
from django.contrib.sessions.models import Session
from django.test import Client, RequestFactory
from django.utils import timezone
from rest_framework.authentication import SessionAuthentication
from rest_framework.permissions import IsAuthenticated
from rest_framework.serializers import IntegerField, Serializer, ValidationError

from mabhas.accounts.models import User
from mabhas.accounts.tokens import TokenAuthentication, issue_token
from mabhas.core.lean import Call, valid_body
from mabhas.exams.models import Attempt, Item, LateAnswer
from mabhas.runtime.front import admission, lean_path, routes
from tests.access.visiting import rolled_back
from tests.support.factories import make_paper, make_user, start
from tests.support.lean import CSRF, LeanFirstClient

pytestmark = pytest.mark.django_db

NOTES = [{"position": 2, "flagged": True, "struck": [1, 3], "seconds": 10**9}, {"position": 9}]
ROUTES = {
    "save": ("PUT", "answers/1/", {"option": 2, "seq": 5}),
    "sync": ("POST", "sync/", {"notes": NOTES}),
}
HTTPS = {
    "SECURE_SSL_REDIRECT": True,
    "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
    "SECURE_HSTS_SECONDS": 60,
}
PROXIED = {"X-Forwarded-Proto": "https"}


class Sitter:
    def __init__(self, paper=None):
        self.attempt = start(paper or make_paper(3))
        self.user = self.attempt.candidate
        client = Client()
        client.force_login(self.user)
        self.session = f"sessionid={client.session.session_key}"
        self.credentials = {
            "token": {"Authorization": f"Token {issue_token(self.user)}"},
            "session": {"Cookie": f"{self.session}; csrftoken={CSRF}", "X-CSRFToken": CSRF},
        }
        self.api = f"/api/v1/attempts/{self.attempt.pk}/"

    def is_lean(self, route, way, headers=None, path=None, body=None):
        """Asserts that Django alone does just the same."""
        method, usual_path, usual_body = ROUTES[route]
        body = body if isinstance(body, str) else json.dumps(body or usual_body)
        headers = {"Host": "testserver", **self.credentials[way], **(headers or {})}
        request = method, self.api + (path or usual_path), body, "application/json"
        with mock.patch("django.utils.timezone.now", return_value=timezone.now()):
            lean, response = outcome(LeanFirstClient, request, headers)
            assert lean == outcome(Client, request, headers)[0]
        return response.lean


def outcome(client, request, headers):
    with rolled_back():
        response = client(enforce_csrf_checks=True).generic(*request, headers=headers)
        rows = [list(Item.objects.order_by("pk").values()), LateAnswer.objects.count()]
    sent, body = dict(response.items()), response.content
    assert int(sent.pop("Content-Length", len(body))) == len(body)
    if sent.get("Content-Encoding") == "gzip":
        body = gzip.decompress(body)
    return (response.status_code, sent, sorted(response.cookies), body, rows), response


@pytest.fixture
def sitter():
    return Sitter()


def each_way():
    return [(route, way) for route in ROUTES for way in ("token", "session")]


def test_usual_requests_are_lean(sitter):
    usual = [
        {},
        {"Accept-Language": "en-GB", "Accept": "*/*", "Accept-Encoding": "gzip, br"},
        {"Accept": "application/json", "Origin": "http://testserver"},
    ]
    for route, way in each_way():
        assert all(sitter.is_lean(route, way, headers) for headers in usual)
    cookie = sitter.credentials["session"]["Cookie"] + "; django_language=en"
    assert sitter.is_lean("sync", "session", {"Cookie": cookie})
    assert sitter.is_lean("save", "token", body={"option": None, "seq": 2**63 - 1})
    assert sitter.is_lean("save", "token", body={"option": "3", "seq": 1.0, "other": "'; --"})
    assert sitter.is_lean("sync", "token", body="{}")


def test_odd_requests_are_left_to_django(sitter):
    odd = [
        {"headers": {"Host": "elsewhere.example"}},
        {"headers": {"Accept": "text/html"}},
        {"headers": {"Accept": "application/json; indent=2"}},
        {"headers": {"Authorization": "Token unknown"}},
        {"headers": {"Authorization": "Token a b"}},
        *({"body": body} for body in ("[]", "{", '{"notes": 1}', '{"notes": [], "x": "\\u0000"}')),
    ]
    for route, way in each_way():
        assert not any(sitter.is_lean(route, way, **request) for request in odd)
    for path in ("answers/0/", "answers/99999/", f"answers/{2**63}/", "answers/1/?lang=en"):
        assert not sitter.is_lean("save", "token", path=path)
    for option, seq in [(5, 1), (0, 1), (1, -1), (1, 2**63), (True, 1)]:
        assert not sitter.is_lean("save", "token", body={"option": option, "seq": seq})
    assert not sitter.is_lean("save", "token", {"Cookie": "csrftoken=bad"})


def test_a_session_needs_its_csrf_token_and_origin(sitter):
    forged = [
        {"X-CSRFToken": ""},
        {"X-CSRFToken": "d" * 32},
        {"Cookie": sitter.session},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "null"},
    ]
    assert not any(sitter.is_lean(route, "session", each) for route in ROUTES for each in forged)


def test_the_https_settings_hold(sitter, settings):
    for name, value in HTTPS.items():
        setattr(settings, name, value)
    for route, way in each_way():
        assert not sitter.is_lean(route, way)
        assert sitter.is_lean(route, way, PROXIED | {"Origin": "https://testserver"})
    assert sitter.is_lean("save", "session", PROXIED | {"Referer": "https://testserver/"})
    assert not sitter.is_lean("save", "session", PROXIED | {"Referer": "https://other.example/"})
    assert not sitter.is_lean("save", "session", PROXIED)


def test_what_ends_access_ends_it_at_once(sitter):
    endings = [
        ("token", lambda: sitter.user.tokens.all().delete()),
        ("token", lambda: User.objects.update(is_active=False)),
        ("session", lambda: User.objects.update(is_active=False)),
        ("session", lambda: User.objects.update(password="another")),
        ("session", lambda: Session.objects.all().delete()),
        ("session", lambda: Session.objects.update(expire_date=timezone.now())),
        ("session", lambda: Session.objects.update(session_data="forged")),
        ("token", lambda: Attempt.objects.update(candidate=make_user())),
    ]
    for way, end in endings:
        with rolled_back():
            assert sitter.is_lean("save", way)
            end()
            assert not any(sitter.is_lean(route, way) for route in ROUTES)


def test_a_remembered_sender_costs_no_check_but_changed_headers_do(sitter):
    forged = [
        {"X-CSRFToken": "d" * 32},
        {"Cookie": sitter.session},
        {"Origin": "http://elsewhere.example"},
        {"Host": "elsewhere.example"},
        {"Authorization": "Token unknown"},
    ]
    assert sitter.is_lean("save", "session")
    with mock.patch.object(admission, "senders_of", side_effect=AssertionError):
        assert sitter.is_lean("save", "session")
    assert not any(sitter.is_lean("save", "session", each) for each in forged)
    User.objects.update(name="A harmless change")
    assert sitter.is_lean("save", "session")


def test_only_the_oldest_senders_are_forgotten_and_a_sync_shares_a_saves_verdict(monkeypatch):
    monkeypatch.setattr(admission, "MOST_REMEMBERED", 2)
    oldest, *others = sitters = [Sitter() for _ in range(3)]
    assert all(each.is_lean("save", "session") for each in sitters)
    with mock.patch.object(admission, "senders_of", side_effect=AssertionError):
        assert all(each.is_lean("sync", "session") for each in others)
        assert not oldest.is_lean("sync", "session")


def test_a_remembered_session_still_expires(sitter):
    assert sitter.is_lean("sync", "session")
    with mock.patch("django.utils.timezone.now", return_value=Session.objects.get().expire_date):
        assert not sitter.is_lean("sync", "session")


def test_numbers_that_only_look_plain_are_judged_by_the_serializer(sitter):
    odd = ['{"option":1}', '{"option":1,"seq":null}', '{"option":01,"seq":1}', '{"option":1,"x":1}']
    assert not any(sitter.is_lean("save", "token", body=body) for body in odd)
    assert sitter.is_lean("save", "token", body='{"option":9,"option":2,"seq":0}')


def test_a_serializer_with_a_rule_of_its_own_is_always_asked():
    class Even(Serializer):
        n = IntegerField(min_value=0, max_value=9)

        def validate_n(self, n):
            if n % 2:
                raise ValidationError
            return n

    calls = [Call(None, 1, {}, "en", body) for body in (b'{"n":1}', b'{"n":2}')]
    assert [valid_body(Even(), call) for call in calls] == [None, {"n": 2}]


def test_an_answer_that_is_not_stored_is_explained_by_django(sitter):
    for change in (
        lambda: Item.objects.update(answer=1, seq=5),
        lambda: Attempt.objects.update(status="submitted"),
        lambda: Attempt.objects.update(cutoff=timezone.now() - timedelta(microseconds=1)),
    ):
        with rolled_back():
            change()
            assert (sitter.is_lean("save", "token"), sitter.is_lean("sync", "token")) == (0, 1)


def batch(method, requests):
    asked = []
    for path, body, headers in requests:
        headers = {"Host": "testserver", **headers}
        request = RequestFactory().generic(method, path, body, "application/json", headers=headers)
        match = routes.match(method, path)
        environ = request.environ | {"wsgi.input": BytesIO(body.encode())}
        asked.append(lean_path.Asked(environ, match.arguments))
    return [reply and json.loads(reply.body) for reply in lean_path.serve(match.route, asked)]


@pytest.mark.django_db(transaction=True)
def test_each_in_a_batch_gets_its_own_reply():
    paper = make_paper(2)
    first, second = Sitter(paper), Sitter(paper)
    mine, theirs = first.credentials["session"], second.credentials["token"]
    saves = [
        (f"{second.api}answers/1/", '{"option": 1, "seq": 7}', theirs),
        (f"{second.api}answers/1/", '{"option": 1, "seq": 7}', mine),
        (f"{first.api}answers/2/", '{"option": 3, "seq": 9}', mine),
        (f"{first.api}answers/2/", '{"option": 4, "seq": 8}', mine),
        (f"{first.api}answers/1/", "{", mine),
        (f"{first.api}answers/1/", '{"option": 4, "seq": 8}', {}),
    ]
    stored = [{"option": 1, "seq": 7}, None, {"option": 3, "seq": 9}, None, None, None]
    assert batch("PUT", saves) == stored
    syncs = [
        (f"{second.api}sync/", '{"notes": [{"position": 2, "seconds": 6}]}', theirs),
        (f"{second.api}sync/", "{}", mine),
        (f"{first.api}sync/", "{}", mine),
    ]
    assert [
        state and (state["id"], [(item["answer"], item["seconds"]) for item in state["items"]])
        for state in batch("POST", syncs)
    ] == [(second.attempt.pk, [(1, 0), (None, 6)]), None, (first.attempt.pk, [(None, 0), (3, 0)])]


@pytest.mark.django_db(transaction=True)
def test_a_revoked_token_stops_while_the_rest_of_its_batch_goes_on():
    paper = make_paper(1)
    sitters = [Sitter(paper), Sitter(paper)]

    def save(seq):
        body = json.dumps({"option": 1, "seq": seq})
        saves = [(f"{each.api}answers/1/", body, each.credentials["token"]) for each in sitters]
        return [bool(reply) for reply in batch("PUT", saves)]

    assert save(1) == save(2) == [True, True]
    sitters[0].user.tokens.all().delete()
    assert save(3) == save(4) == [False, True]
    assert sitters[0].attempt.items.get().seq == 2


def test_no_lean_route_has_a_check_of_its_own_that_the_lean_path_would_skip():
    views = [route.view for each in routes._table().values() for *_, route in each if route.lean]
    checks = {
        (*view.cls.authentication_classes, *view.cls.permission_classes, *view.cls.throttle_classes)
        for view in views
        if hasattr(view, "cls")
    }
    assert checks == {(TokenAuthentication, SessionAuthentication, IsAuthenticated)}
