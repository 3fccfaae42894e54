"""Without the database: pytest-django fails any query here."""

import json
import time
from io import BytesIO
from types import SimpleNamespace
from urllib.parse import urlencode

from mabhas.runtime.front import waiting_room
from mabhas.runtime.front.routes import Priority
from tests.access.visiting import Page
from tests.support.lean import CSRF

FORM = {"csrfmiddlewaretoken": CSRF, "username": '"><b>علی', "password": "a & b", "submit": ""}


def environ(method, path, form=None, **headers):
    body = urlencode(form or {}).encode()
    return {
        "REQUEST_METHOD": method,
        "PATH_INFO": path,
        "HTTP_HOST": "testserver",
        "HTTP_COOKIE": f"csrftoken={CSRF}",
        "CONTENT_TYPE": "application/x-www-form-urlencoded",
        "CONTENT_LENGTH": str(len(body)),
        "wsgi.input": BytesIO(body),
        "wsgi.url_scheme": "http",
        **headers,
    }


def turn_away(*request, since=1.5, **headers):
    reply = waiting_room.WaitingRoom().turn_away(environ(*request, **headers), since, 0)
    return reply.status, dict(reply.headers), reply.body


def test_the_api_says_when_to_come_back():
    status, headers, body = turn_away("POST", "/api/v1/attempts/")
    assert (status, headers["Retry-After"], json.loads(body)["code"]) == (503, "2", "busy")


def test_the_page_holds_the_form_as_it_was_sent_and_is_never_stored():
    status, headers, body = turn_away("POST", "/account/sign-in/", FORM)
    tags = Page(SimpleNamespace(content=body)).tags
    assert {field["name"]: field["value"] for tag, field in tags if tag == "input"} == FORM
    assert (status, "no-store" in headers["Cache-Control"]) == (503, True)
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "در صف ورود هستید" in body.decode()
    assert b"You are in the queue" in turn_away("GET", "/", QUERY_STRING="lang=en")[2]


def test_another_sites_form_is_not_sent_again():
    status, _, body = turn_away("POST", "/papers/1/", FORM, HTTP_ORIGIN="http://other.example")
    assert (status, b"<form" in body) == (403, False)


def test_a_ticket_keeps_the_place_and_cannot_be_made_up():
    ticket, began = turn_away("GET", "/")[1]["Set-Cookie"].partition(";")[0], time.time()

    def first_came(cookie):
        return waiting_room.first_came(environ("GET", "/", HTTP_COOKIE=cookie), Priority.ORDINARY)

    assert first_came(ticket) == 1.5
    assert first_came(ticket.replace("=1.5", "=0.5")) >= began


def test_the_more_wait_outside_the_less_often_they_ask():
    room = waiting_room.WaitingRoom()
    waits = [room._retry_after(served=0) for _ in range(5000)]
    assert (waits[0], waits[-1]) == (waiting_room.SOONEST, waiting_room.LATEST)


def test_a_stall_at_the_height_of_a_rush_sends_nobody_away_for_long(monkeypatch):
    clock = SimpleNamespace(now=1000.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(waiting_room, "time", clock)
    room, waits = waiting_room.WaitingRoom(), []
    # For ten seconds 100 a second are turned away. As many are let in, but only in the first three.
    for number in range(1000):
        clock.now += 0.01
        waits.append(room._retry_after(served=min(number, 300)))
    assert max(waits) == waiting_room.SOONEST
