from types import SimpleNamespace
from unittest import mock

import pytest

from mabhas.core import queue

pytestmark = pytest.mark.django_db


def test_many_rings_send_one_message_at_once_and_one_after_the_last(
    monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(queue, "app", SimpleNamespace(conf=mock.Mock(task_always_eager=False)))
    monkeypatch.setattr(queue, "_dispatch", send := mock.Mock())
    monkeypatch.setattr(queue.threading, "Timer", timer := mock.Mock())
    bell = queue.Bell("mabhas.exams.tasks.grade", [], every=60)
    with django_capture_on_commit_callbacks(execute=True):
        for _ in range(50):
            bell.ring()
        assert send.call_count == 0
    assert (send.call_count, timer.call_count) == (1, 1)
    wait, later = timer.call_args.args
    later()
    assert (0 < wait <= 60, send.call_count) == (True, 2)
