"""The three long-running parts of the platform."""

import gc
import logging
import os
import resource
import warnings
from contextlib import suppress
from functools import cache

from django.conf import settings
from django.urls import get_resolver

from mabhas.core.queue import app
from mabhas.runtime import static
from mabhas.runtime.garbage import no_collecting

CONNECTIONS = 16_384  # For each web process. A candidate's browser keeps its connection open.
OTHER_FILES = 200  # That a web process has open besides.


def web(host: str, port: int) -> None:
    from granian.constants import HTTPModes, Interfaces
    from granian.log import LogLevels

    from mabhas.runtime.web_server import WebServer

    load("web")
    WebServer(
        "mabhas.runtime.front.application:Front",
        address=host,
        port=port,
        interface=Interfaces.RSGI,
        factory=True,
        http=HTTPModes.http1,
        websockets=False,
        workers=settings.WEB_PROCESSES,
        backlog=4096,
        backpressure=room_for_connections(),
        respawn_failed_workers=True,
        respawn_interval=0,
        log_level=LogLevels(logging.getLevelName(logging.root.level).lower()),
        log_dictconfig=settings.LOGGING,
        log_access=logging.root.isEnabledFor(logging.INFO),
    ).serve()


def worker() -> None:
    # The warning is about pickled messages, and only JSON is accepted.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    warnings.filterwarnings("ignore", r"\s*In Celery 5.1 we introduced an optional breaking change")
    load("worker")
    app.Worker(quiet=True, without_gossip=True, without_mingle=True, without_heartbeat=True).start()


def beat() -> None:
    load("beat")
    app.Beat(quiet=True).run()


@cache
def load(part: str) -> None:
    """Before forking, so that it is done once and the first request or task does not wait."""
    with no_collecting():
        if part == "web":
            get_resolver().url_patterns  # noqa: B018
            static.collect()
        else:
            # Django's checks would import every page.
            os.environ["CELERY_SKIP_CHECKS"] = "1"
            app.loader.import_default_modules()
        # Otherwise each full collection walks all the imported code, while every request waits.
        gc.freeze()


def room_for_connections() -> int:
    """How many this process can hold, once its limit on open files is raised as far as needed."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    # An upload or a large reply has a file open too.
    wanted = 2 * CONNECTIONS if hard == resource.RLIM_INFINITY else min(2 * CONNECTIONS, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            soft = wanted
    return min(CONNECTIONS, max(soft - OTHER_FILES, 1)) if soft >= 0 else CONNECTIONS
