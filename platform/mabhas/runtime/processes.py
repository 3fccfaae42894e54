"""The three long-running parts of the platform. `python -m` runs one under the supervisor."""

import gc
import logging
import os
import resource
import signal
import sys
import threading
import warnings
from contextlib import suppress
from functools import cache

import django
from django.apps import apps
from django.conf import settings
from django.urls import get_resolver

from mabhas.core.queue import app
from mabhas.runtime import static
from mabhas.runtime.garbage import no_collecting

CONNECTIONS = 8192  # For each web process. A candidate's browser keeps its connection open.
STOP_SECONDS = 5


def web(host: str, port: int) -> None:
    from granian import Granian
    from granian.constants import HTTPModes, Interfaces
    from granian.log import LogLevels

    _allow_open_files(2 * CONNECTIONS)
    _load("web")
    Granian(
        "mabhas.runtime.front.application:Front",
        address=host,
        port=port,
        interface=Interfaces.RSGI,
        factory=True,
        http=HTTPModes.http1,
        websockets=False,
        workers=settings.WEB_PROCESSES,
        backlog=4096,
        backpressure=CONNECTIONS,
        respawn_failed_workers=True,
        respawn_interval=0,
        workers_kill_timeout=STOP_SECONDS,
        log_level=LogLevels(logging.getLevelName(logging.root.level).lower()),
        log_dictconfig=settings.LOGGING,
        log_access=logging.root.isEnabledFor(logging.INFO),
    ).serve()


def worker() -> None:
    _celery("worker", "--without-gossip", "--without-mingle", "--without-heartbeat")


def beat() -> None:
    _celery("beat")


@cache
def _load(part: str) -> None:
    """Before forking, so that it is done once and the first request or task does not wait."""
    with no_collecting():
        if not apps.ready:
            django.setup()
        if part == "web":
            get_resolver().url_patterns  # noqa: B018
            static.collect()
        else:
            # Django's checks ran with the migrations, and here they would import every page.
            os.environ["CELERY_SKIP_CHECKS"] = "1"
            app.loader.import_default_modules()
        # Otherwise each full collection walks all the imported code, while every request waits.
        gc.freeze()


def _celery(part: str, *words: str) -> None:
    # The warning is about pickled messages, and only JSON is accepted.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    warnings.filterwarnings("ignore", r"\s*In Celery 5.1 we introduced an optional breaking change")
    _load(part)
    app.start(["--quiet", part, *words])


def _allow_open_files(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _die_with_supervisor() -> None:
    """Standard input is a pipe that closes when the supervisor ends, even by `kill -9`."""
    os.read(0, 1)
    os.killpg(0, signal.SIGKILL)


def _wait_for_supervisor(part: str) -> None:
    """Import what the part needs. The supervisor writes a byte once the database is up to date."""
    _load(part)
    if not os.read(0, 1):
        sys.exit()


if __name__ == "__main__":
    _wait_for_supervisor(sys.argv[1])
    threading.Thread(target=_die_with_supervisor, daemon=True).start()
    match sys.argv[1:]:
        case ["web", host, port]:
            web(host, int(port))
        case ["worker"]:
            worker()
        case ["beat"]:
            beat()
