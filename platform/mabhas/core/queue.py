"""The Celery app. The database is the truth, and a message only says that there is work."""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from queue import Full, Queue
from typing import TYPE_CHECKING, Any

from celery import Celery, signals
from django.db import transaction
from django.utils.module_loading import import_string

if TYPE_CHECKING:
    from celery import Task

SENT_AT_HEADER = "sent_at"
# After a failed send, messages are dropped for this long, so that none waits in turn.
QUIET_SECONDS = 5
MOST_UNSENT = 10_000

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mabhas.settings")
logger = logging.getLogger(__name__)

app = Celery("mabhas")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()

# Seconds between runs, by task name.
PERIODS: dict[str, float] = {}
# Those that are sent before the others when several are due, as at a first start.
URGENT: set[str] = set()
_quiet_until = 0.0
_starting_sender = threading.Lock()


def periodic(
    seconds: float, *, urgent: bool = False
) -> Callable[[Callable[[], None]], "Task[[], None]"]:
    """Make a function in an app's tasks.py a task that runs every `seconds`, from first start."""

    def register(function: Callable[[], None]) -> "Task[[], None]":
        name = f"{function.__module__}.{function.__name__}"
        PERIODS[name] = seconds
        if urgent:
            URGENT.add(name)
        return app.task(name=name)(function)

    return register


def enqueue(task: "Task[..., Any] | str", *args: Any) -> None:
    """Queue `task` once the transaction commits. If the broker is down, a sweep does the work.

    A use case that tasks.py imports gives the task's dotted name, so that imports run one way.
    """
    found = import_string(task) if isinstance(task, str) else task
    transaction.on_commit(partial(_dispatch, found, args))


def _dispatch(task: "Task[..., Any]", args: tuple[Any, ...]) -> None:
    if app.conf.task_always_eager:
        task.apply_async(args)
    elif threading.current_thread() is threading.main_thread():
        _send(task, args)  # A command or a task, whose process may end right afterwards.
    else:
        with _starting_sender, suppress(Full):
            _unsent(os.getpid()).put_nowait(partial(_send, task, args))


@cache
def _unsent(_process: int) -> Queue[Callable[[], None]]:
    """One thread sends for all requests: none waits for the broker, and they share a connection."""
    sends: Queue[Callable[[], None]] = Queue(MOST_UNSENT)

    def work() -> None:
        while True:
            sends.get()()

    threading.Thread(target=work, name="sender", daemon=True).start()
    return sends


class Bell:
    """Queues a task that does all the waiting work, at most once in `every` seconds from a process.

    A ring that comes sooner is answered when that time is up, by one message for all.
    """

    def __init__(self, task: str, *args: Any, every: float) -> None:
        self._task, self._args, self._every = task, args, every
        self._sends_at = -every  # Of the latest message, which may still be to come.
        self._lock = threading.Lock()

    def ring(self) -> None:
        """Once the transaction commits."""
        transaction.on_commit(self._ring)

    def _ring(self) -> None:
        with self._lock:
            now = time.monotonic()
            if now < self._sends_at:
                return
            wait = 0 if app.conf.task_always_eager else max(0, self._sends_at + self._every - now)
            self._sends_at = now + wait
        send = partial(_dispatch, import_string(self._task), self._args)
        if wait:
            timer = threading.Timer(wait, send)
            timer.daemon = True
            timer.start()
        else:
            send()


def _send(task: "Task[..., Any]", args: tuple[Any, ...]) -> None:
    global _quiet_until
    if time.monotonic() >= _quiet_until:
        try:
            task.apply_async(args)
        except Exception as error:
            _quiet_until = time.monotonic() + QUIET_SECONDS
            logger.warning("Could not queue %s: %s", task.name, error)


@signals.before_task_publish.connect
def _stamp(headers: dict[str, Any], **_: Any) -> None:
    headers[SENT_AT_HEADER] = time.time()


@signals.setup_logging.connect
def _keep_djangos_logging(**_: Any) -> None:
    """Celery replaces the logging set-up unless this signal has a receiver."""
