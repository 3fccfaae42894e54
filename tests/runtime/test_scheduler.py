import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from types import SimpleNamespace
from unittest import mock

import pytest
from django.utils import timezone

from mabhas.core.queue import app, enqueue
from mabhas.runtime import broker, scheduler
from mabhas.runtime.models import PeriodicRun
from tests.support.waiting import wait_for

pytestmark = pytest.mark.django_db


def test_a_new_task_is_due_at_once_and_to_one_beat_only():
    assert [scheduler.claim_due({"sweep": 60}) for _ in range(2)] == [["sweep"], []]


@pytest.mark.parametrize(
    ("sent", "started", "queued", "due"),
    [
        pytest.param(20, 19, 0, False, id="ran within its period"),
        pytest.param(61, 60, 9, True, id="ran a period ago"),
        pytest.param(100, 160, 1, False, id="may still be in the queue"),
        pytest.param(100, 160, 0, True, id="was lost"),
        pytest.param(301, None, 1, True, id="has expired"),
        pytest.param(-3600, -3600, 0, True, id="the clock was set back"),
    ],
)
def test_whether_a_task_is_due(monkeypatch, sent, started, queued, due):
    def ago(seconds):
        return seconds and timezone.now() - timedelta(seconds=seconds)

    PeriodicRun.objects.create(task="sweep", sent_at=ago(sent), started_at=ago(started))
    monkeypatch.setattr(broker, "backlog", lambda: broker.Backlog(queued))
    assert scheduler.claim_due({"sweep": 60}) == ["sweep"] * due


def test_at_a_first_start_the_bank_is_made_searchable_before_other_work(monkeypatch):
    sent = []
    app.loader.import_default_modules()
    monkeypatch.setattr(app, "send_task", lambda task, **_: sent.append(task))
    scheduler.Scheduler(app, lazy=True).tick()
    assert (sent[0], len(sent) > 1) == ("questions.tasks.index_questions", True)


def test_a_request_does_not_wait_for_a_send(monkeypatch):
    release, sent = threading.Event(), []
    task = SimpleNamespace(apply_async=lambda args: sent.append((release.wait(30), *args)))
    monkeypatch.setattr("mabhas.core.queue.app", mock.Mock(**{"conf.task_always_eager": False}))
    monkeypatch.setattr("django.db.transaction.on_commit", lambda send: send())
    with ThreadPoolExecutor(1) as request:
        list(request.map(partial(enqueue, task), [1, 2]))
    release.set()
    wait_for(lambda: len(sent) == 2)
    assert sent == [(True, 1), (True, 2)]


def test_a_hint_waits_for_the_commit(django_capture_on_commit_callbacks):
    calls = []

    @app.task(shared=False)
    def task(value):
        calls.append(value)

    with django_capture_on_commit_callbacks(execute=True):
        enqueue(task, 7)
        assert calls == []
    assert calls == [7]
