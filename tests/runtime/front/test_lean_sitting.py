"""Starting, the exam page, handing in and the mark: the lean path against Django."""

import gzip
import json
import re
from datetime import timedelta
from unittest import mock

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mabhas.accounts.models import Role
from mabhas.accounts.tokens import issue_token
from mabhas.exams import tasks
from mabhas.exams.attempts import submission
from mabhas.exams.attempts.start import start_together
from mabhas.exams.models import Attempt, Classroom, Cohort, PaperStatus, Release
from mabhas.exams.rush import RUSH_COUNT, is_rush
from tests.access.visiting import rolled_back
from tests.support.factories import (
    answer,
    finish,
    make_paper,
    make_user,
    sit,
    start,
)
from tests.support.lean import CSRF, LeanFirstClient

pytestmark = pytest.mark.django_db

FORM, JSON = "application/x-www-form-urlencoded", "application/json"
TOKEN = re.compile(r'name="csrfmiddlewaretoken" value="(\w{64})"')


def signed_in(user, kind=LeanFirstClient, **cookies):
    client = kind(enforce_csrf_checks=True, headers={"X-CSRFToken": CSRF, "Host": "testserver"})
    client.force_login(user)
    client.cookies.load({"csrftoken": CSRF, **cookies})
    return client


def text_of(response):
    zipped = response.get("Content-Encoding") == "gzip"
    return (gzip.decompress(response.content) if zipped else response.content).decode()


def alike(user, method, path, *body, headers=None, **cookies):
    """The lean path's reply, which Django alone gives too."""
    seen = []
    # Django pads gzip at random and keeps it only if it is shorter, which decides a small reply.
    unpadded = mock.patch("django.utils.text._get_random_filename", return_value=b"a")
    with mock.patch("django.utils.timezone.now", return_value=timezone.now()), unpadded:
        for kind in (Client, LeanFirstClient):
            with rolled_back():
                reply = signed_in(user, kind, **cookies).generic(
                    method, path, *body, headers=headers
                )
            text, sent = TOKEN.sub("", text_of(reply)), dict(reply.items())
            sent["Vary"] = set(sent["Vary"].split(", "))
            sent.pop("Content-Length", None)
            content = json.loads(text) if sent.get("Content-Type") == JSON else text
            seen.append((reply.status_code, sent, sorted(reply.cookies), content))
    assert seen[0] == seen[1]
    return reply


def embedded(response, name):
    found = re.search(f'<script id="{name}" type="{JSON}">(.*?)</script>', text_of(response))
    return json.loads(found[1])


@pytest.mark.parametrize("headers", [{}, {"Accept-Encoding": "gzip", "Accept-Language": "en"}])
def test_each_route_replies_as_django_does(headers):
    attempt = start(make_paper(2))
    answer(attempt, "rb")
    user, paper, api = attempt.candidate, attempt.paper_id, f"/api/v1/attempts/{attempt.pk}/"
    page = attempt.get_absolute_url()
    sitting = [
        ("POST", "/api/v1/attempts/", json.dumps({"paper": paper}), JSON),
        ("POST", f"/papers/{paper}/", "a=1", FORM),
        ("GET", page),
        ("GET", f"{page}mark/"),
        ("GET", f"{api}summary/"),
        ("POST", f"{api}submit/"),
        ("GET", reverse("codes:book", args=["fa"])),
    ]
    assert all(alike(user, *request, headers=headers).lean for request in sitting)
    assert alike(user, "GET", page, django_language="en", theme='"<dark>"').lean
    finish(attempt)
    assert all(alike(user, *request, headers=headers).lean for request in sitting[3:])
    assert not any(alike(make_user(), *request).lean for request in sitting[4:6])


def test_a_new_attempt_is_the_same_as_when_it_is_fetched():
    client = LeanFirstClient(headers={"Authorization": f"Token {issue_token(make_user())}"})
    started = client.post("/api/v1/attempts/", {"paper": make_paper(3).pk}, JSON)
    assert (started.lean, started.status_code) == (True, 201)
    assert started.json() == client.get(f"/api/v1/attempts/{started.json()['id']}/").json()


def test_the_shared_frame_holds_nothing_of_another_candidate():
    paper = make_paper(1, title="<b>Paper</b>")
    for attempt, secret in ((start(paper), "a" * 32), (start(paper), "b" * 32)):
        client = signed_in(attempt.candidate, csrftoken=secret)
        page = client.get(attempt.get_absolute_url())
        shown = attempt.items.get().variant.shown("fa")
        assert embedded(page, "wording") == [{k: v for k, v in shown.items() if "_html" in k}]
        assert page.text.partition('id="wording"')[2].partition("</script>")[0].count("<") == 0
        assert (embedded(page, "state")["id"], "<b>" in page.text) == (attempt.pk, False)
        assert f'name="next" value="{attempt.get_absolute_url()}"' in page.text
        form = {"csrfmiddlewaretoken": TOKEN.search(page.text)[1], "language": "en"}
        assert client.post(reverse("language"), form).status_code == 302


def test_each_start_of_a_batch_is_judged_by_itself():
    paper, hour = make_paper(2, max_attempts=1), timedelta(hours=1)
    fresh, slow, done, running = make_user(), make_user(), sit("rb", paper), start(paper)
    paper.extra_times.create(candidate=slow, minutes=15)
    classroom = Classroom.objects.create(name="A", tutor=make_user(Role.TUTOR), join_code="a")
    shut = [
        make_paper(1, classroom=classroom).pk,
        make_paper(1, status=PaperStatus.DRAFT).pk,
        make_paper(1, opens_at=timezone.now() + hour).pk,
        make_paper([]).pk,
        0,
    ]
    users = [slow, fresh, fresh, done.candidate, running.candidate]
    pairs = [(user.pk, paper.pk) for user in users] + [(fresh.pk, pk) for pk in shut]
    longer, usual, twice, used_up, resumed, *refused = start_together(pairs)
    assert (twice, used_up, resumed, refused) == (None, None, (running, False), [None] * len(shut))
    for (attempt, is_new), user, minutes in ((longer, slow, 45), (usual, fresh, 30)):
        stored = Attempt.objects.get(pk=attempt.pk)
        assert (is_new, stored.candidate, stored.items.count()) == (True, user, 2)
        assert stored.deadline - stored.started_at == timedelta(minutes=minutes)


def test_nobody_hands_in_anothers_attempt_within_a_batch():
    paper = make_paper(1)
    mine, theirs = start(paper), start(paper)
    pairs = [(mine.candidate_id, theirs.pk), (mine.candidate_id, mine.pk)]
    assert submission.submit_together(pairs).attempts == [None, mine]
    assert Attempt.objects.get(status="open") == theirs


def test_the_mark_page_waits_and_keeps_a_held_mark_back():
    def page_of(attempt):
        client = signed_in(attempt.candidate, django_language="en")
        return client.get(f"{attempt.get_absolute_url()}mark/").text

    waiting = start(make_paper(1))
    submission.submit(waiting)
    assert 'data-poll-ms="700"' in page_of(waiting)
    held = page_of(sit("r", make_paper(1, release=Release.AFTER_CLOSING)))
    assert ("after the paper closes" in held, "percent" in held) == (True, False)
    shown = page_of(sit("rrrw"))
    assert all(part in shown for part in ("66.7%", '"right">3<', '"wrong">1<', ">Passed<"))


def test_in_a_rush_the_mark_comes_alone_and_ranks_wait():
    graded = sit("r")
    client, submit = signed_in(graded.candidate), f"/api/v1/attempts/{graded.pk}/submit/"
    assert "Mark-Page" not in client.generic("POST", submit)
    for _ in range(RUSH_COUNT):
        start(graded.paper)
    Attempt.objects.update(started_at=timezone.now() + timedelta(minutes=5))
    assert alike(graded.candidate, "POST", submit)["Mark-Page"] == f"/attempts/{graded.pk}/mark/"
    tasks.sweep()
    assert not Cohort.objects.exists()
    Attempt.objects.update(started_at=timezone.now() - timedelta(minutes=5))
    tasks.sweep()
    assert (is_rush(), Cohort.objects.exists()) == (False, True)
