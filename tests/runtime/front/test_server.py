"""The front in a real server, spoken to over real sockets."""

import json
import socket
from contextlib import ExitStack, closing

import pytest

from frontend.common.middleware import LARGEST_UPLOAD
from mabhas.runtime.front.large_replies import LARGE
from mabhas.runtime.front.scheduler import CROWD
from tests.support import sitting
from tests.support.crowd import database, overrun, send_raw
from tests.support.site import Site
from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow

LEAN_CONNECTIONS = (
    "SELECT pid FROM pg_stat_activity WHERE query ~ 'EXECUTE mabhas_' AND pid <> pg_backend_pid()"
)


@pytest.fixture(scope="module")
def site():
    with Site() as running:
        yield running


@pytest.fixture(scope="module")
def sitter(site):
    token = site.token("candidate")
    return token, sitting.start_and_answer(site, token)


def save(site, sitter, seq):
    token, path = sitter
    answer = {"option": 1, "seq": seq}
    return site.request("PUT", f"{path}answers/2/", token=token, json=answer).json() == answer


def test_stalled_senders_and_readers_hold_nobody_up(site, sitter):
    token, path = sitter
    head = f"HTTP/1.1\r\nHost: localhost\r\nAuthorization: Token {token}\r\n"
    promise = "Content-Type: application/json\r\nContent-Length: {}\r\n\r\n"
    stalls = [
        f"PUT {path}answers/1/ {head}{promise.format(20)}",
        f"POST /api/v1/attempts/ {head}{promise.format(200_000)}{{",
        f"GET /static/vendor/katex/katex.min.js {head}\r\n" * 40,
    ]
    with ExitStack() as stack:
        first, *_ = [stack.enter_context(send_raw(site, text)) for text in stalls * 8]
        assert save(site, sitter, 1)
        assert site.request("GET", "/api/v1/me/", token=token).ok
        first.sendall(json.dumps({"option": 3, "seq": 9}).replace(" ", "").ljust(20).encode())
        assert first.recv(12) == b"HTTP/1.1 200"


def test_a_large_upload_reaches_its_view_and_a_larger_one_is_refused_unread(site):
    form = {"username": (None, "nobody"), "password": (None, "wrong")}
    files = {"file": ("scan.pdf", bytes(LARGEST_UPLOAD - 1000)), **form}
    assert (
        site.request("POST", "/api/v1/auth/token/", files=files).json()["code"] == "wrong-password"
    )
    head = (
        "POST /api/v1/auth/token/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999999999\r\n\r\n"
    )
    with send_raw(site, head) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_large_reply_comes_whole_from_its_file(site, sitter):
    headers = {"Accept-Encoding": "identity", "Authorization": f"Token {sitter[0]}"}
    reply = site.http.get(f"{site.url}/api/v1/schema/?format=json", headers=headers, timeout=60)
    assert int(reply.headers["Content-Length"]) == len(reply.content) > LARGE
    assert "/api/v1/attempts/" in reply.json()["paths"]


def test_in_an_overload_newcomers_wait_and_those_sitting_go_on(site, sitter):
    token, path = sitter
    with overrun(site):
        refused = site.request("POST", "/api/v1/attempts/", token=token, json={"paper": 1})
        assert (refused.status_code, int(refused.headers["Retry-After"]) > 0) == (503, True)
        assert save(site, sitter, 2)
        assert site.request("POST", f"{path}sync/", token=token, json={}).ok
        assert site.health() == 200
    site.http.cookies.clear()
    assert site.request("GET", "/api/v1/notifications/", token=token).ok


def test_work_whose_sender_has_gone_is_not_done(site):
    token = site.token("candidate")
    revoke = (
        f"POST /api/v1/auth/revoke/ HTTP/1.1\r\nHost: localhost\r\nAuthorization: Token {token}\r\n"
    )
    with overrun(site, CROWD // 2):
        with send_raw(site, revoke + "\r\n") as connection:
            connection.settimeout(1)
            with pytest.raises(socket.timeout):
                connection.recv(1)
        wait_for(lambda: site.health() == 200)
    assert all(site.request("GET", "/api/v1/me/", token=token).ok for _ in range(3))


def test_saves_are_lean_again_after_the_database_was_killed(site, sitter):
    assert save(site, sitter, 3)
    site.kill("database")
    wait_for(lambda: site.health() == 200)
    wait_for(lambda: save(site, sitter, 4))
    assert save(site, sitter, 5)
    with closing(database(site)) as connection:
        assert connection.execute(LEAN_CONNECTIONS).fetchall()


def test_a_stalled_sender_cannot_keep_the_server_from_stopping(site):
    head = "POST /api/v1/auth/token/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 20\r\n"
    with send_raw(site, f"{head}Expect: 100-continue\r\n\r\n") as connection:
        assert connection.recv(12) == b"HTTP/1.1 100"
        assert site.stop() == 0
    assert "A web process was still busy after 5 s" in site.output
    site.start()
