"""Keeps the platform's processes running, and stops them together."""

import logging
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress

from mabhas.runtime.children import Child
from mabhas.runtime.errors import SetupError
from mabhas.runtime.postgres import EmbeddedPostgres

POLL_SECONDS = 0.2
NOW_AND_THEN_SECONDS = 3
READY_SECONDS = 120
STOP_SECONDS = 8

logger = logging.getLogger(__name__)


class Supervisor:
    def __init__(self, children: list[Child], database: EmbeddedPostgres | None) -> None:
        self.children = children
        self.database = database
        self.stop_requests = 0

    def run(
        self,
        is_ready: Callable[[], bool],
        announce: Callable[[], None],
        now_and_then: Callable[[], None],
    ) -> None:
        """Return after Ctrl-C, SIGTERM or SIGHUP, with every child gone."""
        for request in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            # nohup sets SIGHUP to be ignored, and means it.
            if request != signal.SIGHUP or signal.getsignal(request) != signal.SIG_IGN:
                signal.signal(request, self._request_stop)
        try:
            deadline = time.monotonic() + READY_SECONDS
            while self._tend():
                if is_ready():
                    announce()
                    break
                self._give_up_if_hopeless(deadline)
            due = 0.0
            while self._tend():
                if time.monotonic() >= due:
                    now_and_then()
                    due = time.monotonic() + NOW_AND_THEN_SECONDS
        finally:
            self._stop()

    def _request_stop(self, *_: object) -> None:
        self.stop_requests += 1

    def _tend(self) -> bool:
        if self.database and not self.database.is_alive():
            logger.warning("PostgreSQL ended; restarting it.")
            try:
                self.database.start()
            except SetupError as error:  # A full disk, say, which may pass.
                logger.error("%s", error)
                time.sleep(STOP_SECONDS / 2)
        for child in self.children:
            child.tend()
        time.sleep(POLL_SECONDS)
        return not self.stop_requests

    def _give_up_if_hopeless(self, deadline: float) -> None:
        for child in self.children:
            if child.early_deaths >= 3:
                raise SetupError(f"The {child.name} cannot start: see the messages above.")
        if time.monotonic() > deadline:
            raise SetupError(f"Not ready after {READY_SECONDS} s: see the messages above.")

    def _stop(self) -> None:
        if self.stop_requests:
            with suppress(OSError):  # After SIGHUP the terminal is gone.
                os.write(1, b"\nStopping Mabhas...\n")
        running = [child.process for child in self.children if child.process]
        for process in running:
            process.terminate()
        deadline = time.monotonic() + STOP_SECONDS
        # A second Ctrl-C cuts the wait short. Tasks that were under way are delivered again.
        while time.monotonic() < deadline and self.stop_requests < 2:
            if not any(process.is_alive() for process in running):
                break
            time.sleep(0.05)
        for child in self.children:
            child.kill()
