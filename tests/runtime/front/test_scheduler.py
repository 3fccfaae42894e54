import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from mabhas.runtime.front import pacing, scheduler
from mabhas.runtime.front.routes import Priority
from mabhas.runtime.front.scheduler import CROWD, Job, Scheduler, SenderGone, TurnedAway, Work


@pytest.fixture(autouse=True)
def _impatient(monkeypatch):
    for name in ("PATIENCE_SECONDS", "WATCH_AFTER_SECONDS", "SWEEP_SECONDS"):
        monkeypatch.setattr(scheduler, name, 0.001)


class Desk:
    """A scheduler whose work lasts until `open` is set."""

    def __init__(self, threads=1):
        self.scheduler, self.open, self.batches = Scheduler(threads), threading.Event(), []
        self.single, self.batched, self.quick = Work(self._do), Work(self._do, 3), Work(list)

    def _do(self, items):
        self.batches.append(items)
        assert self.open.wait(60)
        return items

    def ask(self, priority, item, work=None, since=0, gone=None, **options):
        job = Job(work or self.single, item, since, (gone or asyncio.Event()).wait, **options)
        return self.scheduler.run(priority, job)

    async def finish(self, outcomes):
        self.open.set()
        return await asyncio.gather(*outcomes, return_exceptions=True)


def in_a_loop(test):
    def run():
        with ThreadPoolExecutor(1) as thread:  # A browser test may have left a loop in this one.
            thread.submit(asyncio.run, asyncio.wait_for(test(), 60)).result()

    return run


@in_a_loop
async def test_newcomers_cannot_take_the_threads_of_those_sitting():
    desk = Desk()
    held = [desk.ask(Priority.ORDINARY, n) for n in range(5)]
    assert await desk.ask(Priority.SITTING, "submit", desk.quick) == "submit"
    held += [desk.ask(Priority.SITTING, n) for n in range(5)]
    assert await desk.ask(Priority.SAVING, "save", desk.quick) == "save"
    assert await desk.finish(held) == [*range(5), *range(5)]


@in_a_loop
async def test_newcomers_take_turns_while_saves_are_late():
    desk = Desk(threads=4)
    saves = [desk.ask(Priority.SAVING, n) for n in range(2)]
    await asyncio.sleep(1.5 * pacing.LATE_SECONDS)
    first, second = desk.ask(Priority.ORDINARY, 1), desk.ask(Priority.ORDINARY, 2, desk.quick)
    assert await desk.ask(Priority.SITTING, "submit", desk.quick) == "submit"
    assert not second.done()
    assert await desk.finish([*saves, first, second]) == [0, 1, 1, 2]


@in_a_loop
async def test_passwords_are_checked_one_at_a_time():
    desk = Desk(threads=2)
    held = [desk.ask(Priority.PASSWORD, n) for n in range(5)]
    assert await desk.ask(Priority.ORDINARY, "page", desk.quick, since=1) == "page"
    assert len(desk.batches) <= 1
    await desk.finish(held)


@in_a_loop
async def test_what_comes_during_a_batch_forms_the_next():
    desk = Desk()
    saves = [desk.ask(Priority.SAVING, n, desk.batched) for n in range(6)]
    assert await desk.finish(saves) == [*range(6)]
    assert desk.batches == [[0], [1, 2, 3], [4, 5]]


@in_a_loop
async def test_only_those_behind_a_crowd_are_turned_away_and_they_keep_their_place():
    desk = Desk()
    crowd = [desk.ask(Priority.ORDINARY, n, since=10) for n in range(CROWD + 1)]
    spared = [desk.ask(Priority.SITTING, n, since=10) for n in range(2 * CROWD)]
    spared.append(desk.ask(Priority.ORDINARY, "upload", since=11, can_come_back=False))
    with pytest.raises(TurnedAway):
        await desk.ask(Priority.ORDINARY, "late", since=12)
    assert not any(outcome.done() for outcome in crowd + spared)
    returning = desk.ask(Priority.ORDINARY, "returning", since=5)
    with pytest.raises(TurnedAway):
        await crowd.pop()
    results = await desk.finish([*crowd, *spared, returning])
    assert results == [*range(CROWD), *range(2 * CROWD), "upload", "returning"]


@in_a_loop
async def test_work_whose_sender_has_gone_is_dropped():
    desk, gone = Desk(), asyncio.Event()
    first, dropped = desk.ask(Priority.ORDINARY, 1), desk.ask(Priority.ORDINARY, 2, gone=gone)
    last = desk.ask(Priority.ORDINARY, 3)
    gone.set()
    with pytest.raises(SenderGone):
        await dropped
    assert (await desk.finish([first, last]), desk.batches) == ([1, 3], [[1], [3]])


@in_a_loop
async def test_an_error_reaches_its_request_and_frees_the_thread():
    desk = Desk()
    with pytest.raises(ZeroDivisionError):
        await desk.ask(Priority.SAVING, 1, Work(lambda items: 1 / 0))
    assert await desk.ask(Priority.SAVING, 2, desk.quick) == 2
