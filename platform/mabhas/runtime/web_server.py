"""Granian, with a limit on how long it takes to stop."""

import logging
import multiprocessing
import threading

from granian.server.mp import MPServer

STOP_SECONDS = 5

logger = logging.getLogger(__name__)


class WebServer(MPServer):
    """Granian's own `workers_kill_timeout` sometimes reports a process that ended at once."""

    def shutdown(self, exit_code: int = 0) -> None:
        limit = threading.Timer(STOP_SECONDS, _kill_the_rest)
        limit.start()
        try:
            super().shutdown(exit_code)  # type: ignore[no-untyped-call]
        finally:
            limit.cancel()


def _kill_the_rest() -> None:
    for process in multiprocessing.active_children():
        logger.warning("A web process was still busy after %d s; killing it.", STOP_SECONDS)
        process.kill()
