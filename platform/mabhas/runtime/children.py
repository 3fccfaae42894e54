"""The supervisor's children. Each is forked, so that the code is imported once and shared."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path

from django.db import connections

from mabhas.runtime import processes

# A child that lived less than this is restarted after a pause, which doubles up to the same length.
STEADY_SECONDS = 10

logger = logging.getLogger(__name__)


class Child:
    """One part of `processes`, leading a process group of its own."""

    def __init__(self, name: str, work: Callable[[], None]) -> None:
        self.name, self.work = name, work
        self.process: BaseProcess | None = None
        self.started_at = self.start_after = 0.0
        self.early_deaths = 0
        self.held = False
        self._pipe = -1  # To its standard input.

    def tend(self) -> None:
        now = time.monotonic()
        if self.process and not self.process.is_alive():
            logger.warning("The %s ended (%s); restarting it.", self.name, self.process.exitcode)
            self.kill()
            self.early_deaths = (
                self.early_deaths + 1 if now - self.started_at < STEADY_SECONDS else 0
            )
            self.start_after = now + min(STEADY_SECONDS, (2 ** min(self.early_deaths, 8) - 1) / 4)
        if self.process is None and now >= self.start_after:
            self.launch()
        if self.held and self.process:
            self.held, self.started_at = False, now
            with suppress(BrokenPipeError):  # It died meanwhile, which the next turn will see.
                os.write(self._pipe, b"\n")

    def launch(self) -> None:
        """It gets ready, and then waits to be tended. So this can overlap with loading."""
        self.held, self.started_at = True, time.monotonic()
        connections.close_all()  # Two processes cannot share one.
        theirs, self._pipe = os.pipe()
        process = multiprocessing.get_context("fork").Process(target=self._live, args=[theirs])
        process.start()
        self.process = process
        os.close(theirs)

    def kill(self) -> None:
        """End the whole group: a dead leader's children would keep the port, or keep working."""
        if self.process and self.process.pid:
            self.process.kill()  # It may not have made its group yet.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.join()
            os.close(self._pipe)
            self.process = None

    def _live(self, pipe: int) -> None:
        _leave_supervisor(pipe)
        with suppress(OSError):  # What `ps -e` and `top` show.
            Path("/proc/self/comm").write_text(f"mabhas-{self.name}")
        processes.load(self.name)
        if os.read(0, 1):  # The supervisor writes a byte once the database is up to date.
            threading.Thread(target=_die_with_supervisor, daemon=True).start()
            self.work()


def _leave_supervisor(pipe: int) -> None:
    """Give up its session, signal handlers, locks and sockets, and its pause in collecting."""
    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for request in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(request) != signal.SIG_IGN:
            signal.signal(request, signal.SIG_DFL)
    os.dup2(pipe, 0)
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 1)  # Only Celery's banners: logs go to standard error.
    # Not closed: inherited objects still hold these numbers, which new files would then take.
    for number in {int(entry.name) for entry in Path("/dev/fd").iterdir()} - {0, 1, 2, nothing}:
        os.dup2(nothing, number, inheritable=False)
    gc.enable()


def _die_with_supervisor() -> None:
    """Standard input is a pipe that closes when the supervisor ends, even by `kill -9`."""
    os.read(0, 1)
    os.killpg(0, signal.SIGKILL)
