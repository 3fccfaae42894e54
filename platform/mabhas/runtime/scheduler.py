"""Celery beat's scheduler. Its state is in the database, so restarts and spare beats do no harm."""

import logging
from datetime import datetime, timedelta
from typing import Any

from celery import Task, beat
from django.db import close_old_connections, connection
from django.db.models.functions import Now

from mabhas.core.queue import PERIODS, URGENT, app
from mabhas.runtime import broker
from mabhas.runtime.models import PeriodicRun

TICK_SECONDS = 1
RETRY_SECONDS = 3
# A message that has waited this long is dropped unread, and a new one takes its place.
EXPIRY_SECONDS = 300

logger = logging.getLogger(__name__)


class Scheduler(beat.Scheduler):
    def tick(self, *args: Any, **kwargs: Any) -> float:
        try:
            for task in sorted(claim_due(PERIODS), key=lambda task: task not in URGENT):
                app.send_task(task, expires=EXPIRY_SECONDS, ignore_result=True)
        except Exception as error:
            logger.warning("Could not queue the periodic tasks: %s", error)
            connection.close()
            return RETRY_SECONDS
        return TICK_SECONDS


def claim_due(periods: dict[str, float]) -> list[str]:
    """The tasks that this caller, and no other, should send now."""
    runs = PeriodicRun.objects.annotate(now=Now()).in_bulk(list(periods))
    if missing := [PeriodicRun(task=task) for task in periods if task not in runs]:
        PeriodicRun.objects.bulk_create(missing, ignore_conflicts=True)
        return claim_due(periods)
    return [
        task
        for task, run in runs.items()
        if _is_due(run, periods[task], run.now)
        and PeriodicRun.objects.filter(task=task, sent_at=run.sent_at).update(sent_at=Now())
    ]


def _is_due(run: PeriodicRun, period: float, now: datetime) -> bool:
    if run.sent_at is None or run.sent_at > now:  # The clock may have been set back.
        return True
    waited = now - run.sent_at
    if run.started_at is not None and run.started_at >= run.sent_at:
        return waited >= timedelta(seconds=period - TICK_SECONDS / 2)
    # The last message was never taken up. While it may still be in the queue, add no other.
    if waited >= timedelta(seconds=EXPIRY_SECONDS):
        return True
    return waited >= timedelta(seconds=min(period, 30)) and broker.backlog().length == 0


def note_start(task: "Task[..., Any]", **_: Any) -> None:
    """Called before every task. The time that a periodic one starts is the worker's heartbeat."""
    if task.name in PERIODS and not task.request.is_eager:
        close_old_connections()
        PeriodicRun.objects.filter(task=task.name).update(started_at=Now())
