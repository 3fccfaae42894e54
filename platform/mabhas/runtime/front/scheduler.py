"""Who gets a thread next, and who is turned away. All but the work runs in the event loop."""

import asyncio
import bisect
import sys
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from mabhas.runtime.front.gathering import LINGER_SECONDS, Gathering
from mabhas.runtime.front.pacing import Pacing
from mabhas.runtime.front.routes import Priority
from mabhas.runtime.front.threads import Threads

# A request is turned away only when it has waited this long and still has this many before it.
# So a machine that is merely slow, with a few people at it, turns nobody away.
PATIENCE_SECONDS = 2.0
CROWD = 32
SWEEP_SECONDS = 0.05
MOST_TURNED_AWAY = 50  # In one sweep: their replies are written in the event loop.
WATCH_AFTER_SECONDS = 0.25  # A shorter wait is spared the cost of watching for the sender to go.
# A batch of saves takes the interpreter's lock some twenty times, and would wait 5 ms each time for
# a thread that renders a page. Short turns cost throughput, so they last only while saves do.
SAVING_SWITCH_SECONDS, USUAL_SWITCH_SECONDS = 0.001, sys.getswitchinterval()

SAVING, SITTING = Priority.SAVING, Priority.SITTING
ORDINARY, PASSWORD = Priority.ORDINARY, Priority.PASSWORD
NEWCOMERS = ORDINARY, PASSWORD


class TurnedAway(Exception):
    """The server is overrun. Nothing was done."""


class SenderGone(Exception):
    """Nobody waits for the reply any more. Nothing was done."""


@dataclass(frozen=True, eq=False)
class Work:
    """What is done in a thread, to at most `batch` items at once. It gives a result for each."""

    do: Callable[[Sequence[Any]], Sequence[Any]]
    batch: int = 1


@dataclass(eq=False, slots=True)
class Job:
    work: Work
    item: Any
    since: float  # When its sender first came, which decides its place in the queue.
    sender_gone: Callable[[], Awaitable[None]]
    can_come_back: bool = True
    queued_at: float = field(default_factory=time.monotonic)
    outcome: asyncio.Future[Any] = field(default_factory=asyncio.Future)
    watch: asyncio.Future[None] | None = None

    def give_up(self, reason: type[Exception]) -> None:
        if not self.outcome.done():
            self.outcome.set_exception(reason())


class Scheduler:
    """Besides `threads` there is one that newcomers cannot take, and one for SAVING alone."""

    def __init__(self, threads: int) -> None:
        self.threads = threads
        self.newcomers_served = 0
        self._queues: dict[Priority, list[Job]] = {priority: [] for priority in Priority}
        self._running = dict.fromkeys(Priority, 0)
        self._saver = Threads("saving")
        self._pool = Threads("django")
        self._gathering = Gathering()
        self._pacing = Pacing()
        self._sweep_is_due = False

    def run(self, priority: Priority, job: Job) -> asyncio.Future[Any]:
        """The job's result, or `TurnedAway` or `SenderGone`."""
        bisect.insort(self._queues[priority], job, key=_place)
        if priority is not SAVING or not self._running[SAVING]:
            self._dispatch()
        if self._queues[priority] and not self._sweep_is_due:
            self._sweep_soon()
        return job.outcome

    def run_with_others(self, priority: Priority, job: Job) -> asyncio.Future[Any]:
        """As `run`, once all that are ready in this turn of the event loop have been queued too."""
        bisect.insort(self._queues[priority], job, key=_place)
        asyncio.get_running_loop().call_soon(self._dispatch)
        if not self._sweep_is_due:
            self._sweep_soon()
        return job.outcome

    def _next(self) -> Priority | None:
        queues, running = self._queues, self._running
        if not running[SAVING] and self._saves_are_gathered():
            return SAVING
        newcomers = running[ORDINARY] + running[PASSWORD]
        if newcomers + running[SITTING] > self.threads:
            return None
        if queues[SITTING]:
            return SITTING
        if newcomers >= self.threads or not self._has_time_for_newcomers(newcomers):
            return None
        free = [ORDINARY] if running[PASSWORD] else NEWCOMERS
        waiting = [priority for priority in free if queues[priority]]
        return min(waiting, key=lambda priority: queues[priority][0].since, default=None)

    def _has_time_for_newcomers(self, being_served: int) -> bool:
        saves, now = self._queues[SAVING], time.monotonic()
        return self._pacing.lets_in(being_served, now - saves[0].queued_at if saves else 0, now)

    def _saves_are_gathered(self) -> bool:
        saves, now = self._queues[SAVING], time.monotonic()
        return bool(saves) and self._gathering.is_over(len(saves), saves[0].queued_at, now)

    def _dispatch(self) -> None:
        while priority := self._next():
            if jobs := _take(self._queues[priority]):
                self._start(priority, jobs)
        saving = self._running[SAVING] or self._queues[SAVING]
        sys.setswitchinterval(SAVING_SWITCH_SECONDS if saving else USUAL_SWITCH_SECONDS)

    def _start(self, priority: Priority, jobs: list[Job]) -> None:
        self._running[priority] += 1
        task = partial(self._work, asyncio.get_running_loop(), priority, jobs)
        if priority is SAVING:
            self._gathering.begin(len(jobs), jobs[0].queued_at, time.monotonic())
            self._saver.start(task, busy=1)
        else:
            self._pool.start(task, busy=sum(self._running.values()) - self._running[SAVING])

    def _work(self, loop: asyncio.AbstractEventLoop, priority: Priority, jobs: list[Job]) -> None:
        results: Sequence[Any]
        began = time.monotonic()
        try:
            results = jobs[0].work.do([job.item for job in jobs])
        except BaseException as error:
            results = [error] * len(jobs)
        loop.call_soon_threadsafe(self._finish, priority, jobs, results, began)

    def _finish(
        self, priority: Priority, jobs: list[Job], results: Sequence[Any], began: float
    ) -> None:
        self._running[priority] -= 1
        now = time.monotonic()
        if priority is SAVING:
            self._gathering.end(len(self._queues[priority]), now)
            self._pacing.saved(now - jobs[0].queued_at, now)
            asyncio.get_running_loop().call_later(LINGER_SECONDS, self._dispatch)
        elif priority in NEWCOMERS:
            self.newcomers_served += len(jobs)
            self._pacing.served(now - began, now)
        for job, result in zip(jobs, results, strict=True):
            if job.outcome.done():
                continue
            if isinstance(result, BaseException):
                job.outcome.set_exception(result)
            else:
                job.outcome.set_result(result)
        self._dispatch()

    def _sweep_soon(self) -> None:
        self._sweep_is_due = True
        asyncio.get_running_loop().call_later(SWEEP_SECONDS, self._sweep)

    def _sweep(self) -> None:
        self._sweep_is_due, now = False, time.monotonic()
        _turn_away(sorted(self._queues[ORDINARY] + self._queues[PASSWORD], key=_place), now)
        for queue in self._queues.values():
            for job in queue:
                if job.watch is None and now - job.queued_at > WATCH_AFTER_SECONDS:
                    job.watch = asyncio.ensure_future(job.sender_gone())
            queue[:] = [job for job in queue if _is_wanted(job)]
        self._dispatch()
        if any(self._queues.values()):
            self._sweep_soon()


def _place(job: Job) -> float:
    return job.since


def _is_wanted(job: Job) -> bool:
    if job.watch and job.watch.done():
        job.give_up(SenderGone)
    if job.watch and job.outcome.done():
        job.watch.cancel()
    return not job.outcome.done()


def _take(queue: list[Job]) -> list[Job]:
    """The first job, and those behind it that can share its batch."""
    work = queue[0].work
    if work.batch == 1:
        jobs = [queue.pop(0)]
    else:
        jobs = [job for job in queue if job.work is work][: work.batch]
        taken = set(jobs)
        queue[:] = [job for job in queue if job not in taken]
    jobs = [job for job in jobs if _is_wanted(job)]
    for job in jobs:
        if job.watch:
            job.watch.cancel()
    return jobs


def _turn_away(queue: list[Job], now: float) -> None:
    overdue = [
        job for job in queue[CROWD:] if job.can_come_back and now - job.queued_at > PATIENCE_SECONDS
    ]
    for job in overdue[-MOST_TURNED_AWAY:]:
        job.give_up(TurnedAway)
