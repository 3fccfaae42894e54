"""Mail, to a small SMTP server that can be down, busy or unwilling."""

import re
import socketserver
import threading
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.utils import timezone

from mabhas.accounts import outbox, passwords, tasks
from mabhas.accounts.models import Mail, Role
from tests.support.factories import make_user
from tests.support.waiting import free_port

pytestmark = pytest.mark.django_db


class Session(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 test\r\n")
        for line in self.rfile:
            reply = next(
                (r for words, r in self.server.replies.items() if words in line), b"250 ok"
            )
            if line.lower().startswith(b"data"):
                self.wfile.write(b"354 go on\r\n")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.taken.append(message_from_bytes(text, policy=policy.default))
            self.wfile.write(reply + b"\r\n")


@pytest.fixture
def smtp(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Session) as server:
        server.replies, server.taken = {}, []
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.EMAIL_CONFIGURED = True
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def ask(client, email="a@example.org"):
    """No message reaches the queue, as when the broker is down."""
    user = make_user(email=email)
    client.post("/account/forgot/?lang=en", {"username": user.username})
    return user


def when_due():
    Mail.objects.exclude(next_try_at=None).update(next_try_at=timezone.now())
    tasks.send_mail()


def status_page(client):
    client.force_login(make_user(Role.ADMIN))
    return client.get("/manage/status/?lang=en").text


def test_mail_outlasts_a_server_that_is_down_and_the_status_page_says_so(client, smtp, settings):
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()
    ask(client)
    pauses = []
    for _ in range(7):
        when_due()
        pauses.append((Mail.objects.get().next_try_at - timezone.now()).total_seconds())
    assert pauses == pytest.approx([30, 60, 120, 240, 480, 900, 900], abs=10)
    page = status_page(client)
    assert [words in page for words in ("a@example.org", "ConnectionRefused")] == [True, True]
    assert "Nothing is stuck" not in page
    assert "/account/reset/" not in str(list(Mail.objects.values()))

    settings.EMAIL_PORT = port
    tasks.send_mail()
    assert smtp.taken == []
    when_due()
    when_due()
    (sent,) = smtp.taken
    assert (sent["To"], sent["Subject"]) == ("a@example.org", "Your Mabhas password")
    assert client.get(re.search(r"/account/reset/\S+", sent.get_content())[0]).status_code == 200
    assert "Nothing is stuck" in status_page(client)


@pytest.mark.parametrize(("reply", "again"), [(b"450 later", True), (b"550 nobody", False)])
def test_a_refused_address_holds_up_no_other(client, smtp, reply, again):
    smtp.replies = {b"<a@": reply}
    ask(client)
    ask(client, "b@example.org")
    when_due()
    assert [sent["To"] for sent in smtp.taken] == ["b@example.org"]
    assert (Mail.objects.get().next_try_at is not None) == again
    assert ("Given up" in status_page(client)) != again


def test_it_is_given_up_after_a_day_and_forgotten_after_a_week(client, smtp):
    smtp.replies = {b"FROM": b"530 sign in first"}
    ask(client)
    Mail.objects.update(created_at=timezone.now() - timedelta(days=1))
    when_due()
    tasks.tidy()
    assert Mail.objects.get().next_try_at is None
    Mail.objects.update(created_at=timezone.now() - timedelta(days=8))
    tasks.tidy()
    assert not Mail.objects.exists()


def test_mail_that_no_worker_takes_up_counts_as_stuck(client, smtp):
    ask(client)
    assert not outbox.stuck().exists()
    Mail.objects.update(created_at=timezone.now() - timedelta(minutes=3))
    assert outbox.stuck().count() == 1


def test_a_worker_without_the_setting_does_not_drop_it(client, smtp, settings):
    ask(client)
    settings.EMAIL_CONFIGURED = False
    when_due()
    assert "MABHAS_EMAIL_URL" in outbox.stuck().get().error


def test_only_links_that_are_still_wanted_go_out(client, smtp):
    client.post("/account/forgot/", {"username": "nobody"})
    passwords.set_password(ask(client), "remembered-it-after-all")
    twice = ask(client, "b@example.org")
    tasks.mail_reset_link(twice.username, "http://testserver/", "fa")
    when_due()
    assert ([sent["To"] for sent in smtp.taken], Mail.objects.count()) == (["b@example.org"], 0)
