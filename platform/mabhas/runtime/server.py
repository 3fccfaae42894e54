"""What `mabhas serve` does once Django is set up."""

import logging
import shlex
import sys
from contextlib import suppress
from datetime import datetime
from functools import partial

from django.conf import settings
from django.contrib.auth import get_user_model
from django.db import connection

from mabhas.runtime import addresses, broker, connection_counts, pooler, processes, upgrades
from mabhas.runtime.children import Child
from mabhas.runtime.errors import SetupError
from mabhas.runtime.listener import Listener
from mabhas.runtime.models import PeriodicRun
from mabhas.runtime.postgres import EmbeddedPostgres
from mabhas.runtime.supervisor import Supervisor
from questions.bank.read_ahead import ReadAhead

logger = logging.getLogger(__name__)


def serve_all(listener: Listener, say: upgrades.Say, ahead: ReadAhead | None = None) -> None:
    children = [
        Child("web", partial(processes.web, str(listener.ip), listener.port)),
        Child("worker", processes.worker),
        Child("beat", processes.beat),
    ]
    try:
        _supervise(children, listener, say, ahead)
    finally:
        for child in children:
            child.kill()


def _supervise(
    children: list[Child], listener: Listener, say: upgrades.Say, ahead: ReadAhead | None
) -> None:
    def launch() -> None:
        processes.load("worker")  # The tasks, which all three import.
        for child in children:
            child.launch()

    notes = _ways_in(upgrades.prepare(ahead, say=say, launch=launch))
    try:
        broker.backlog()
    except broker.UNREACHABLE as error:
        named = " at CELERY_BROKER_URL" if settings.REDIS_ADDRESS else ""
        raise SetupError(f"Cannot reach the queue{named}: {error}") from None
    _warn_of_too_few_connections()
    say("Starting the web server and the worker")
    # The database's clock, which is the one that workers stamp their runs with.
    with connection.cursor() as cursor:
        cursor.execute("SELECT now()")
        (started,) = cursor.fetchone()

    def is_ready() -> bool:
        return _worker_ran_since(started) and listener.is_healthy()

    told: list[str] = []

    def announce() -> None:
        connection.close()
        told.extend(_urls(listener))
        lines = [f"Mabhas is ready at {' and '.join(told)}", "", *notes]
        if settings.SECURE_SSL_REDIRECT:
            lines.append(f"Its HTTPS proxy must pass on to {listener.hosts()[0]}:{listener.port}.")
        print(*lines, f"Data is in {settings.DATA_DIR}. Ctrl-C stops.", sep="\n", flush=True)

    def announce_new_addresses() -> None:
        for url in _urls(listener):
            if url not in told:
                told.append(url)
                with suppress(OSError):  # The terminal may be gone.
                    print(f"Mabhas is now also at {url}", flush=True)

    database = EmbeddedPostgres(settings.DATA_DIR) if addresses.is_embedded() else None
    Supervisor(children, database).run(is_ready, announce, announce_new_addresses)


def serve_part(part: str, listener: Listener, say: upgrades.Say) -> None:
    """Run one part in this process, for a deployment that has its own supervisor."""
    match part:
        case "setup":
            notes = _ways_in(upgrades.prepare(say=say))
            print("The database is up to date.", *notes, sep="\n")
        case "web":
            processes.web(str(listener.ip), listener.port)
        case "worker":
            processes.worker()
        case "beat":
            processes.beat()


def _urls(listener: Listener) -> list[str]:
    """With HTTPS, the server's own port only redirects."""
    own = [] if settings.SECURE_SSL_REDIRECT else listener.hosts()
    urls = [settings.SITE_URL, *(f"http://{host}:{listener.port}" for host in own)]
    return [f"{url}/" for url in dict.fromkeys(urls) if url]


def _warn_of_too_few_connections() -> None:
    needed, allowed = sum(connection_counts.configured()), connection_counts.use().allowed
    if needed > allowed and not pooler.is_between(connection.connection):
        logger.warning(
            "Mabhas may open %d database connections, and PostgreSQL allows %d. "
            "Lower MABHAS_WEB_PROCESSES or MABHAS_WEB_THREADS, or raise max_connections.",
            needed,
            allowed,
        )


def _ways_in(sign_ins: list[dict[str, str | None]]) -> list[str]:
    if sign_ins:
        rows = [("Role", "Username", "Password")]
        rows += [
            (str(row["role"]), str(row["username"]), row["password"] or "(set earlier)")
            for row in sign_ins
        ]
        return [*(f"  {role:<11}{name:<13}{password}" for role, name, password in rows), ""]
    if get_user_model().objects.exists():
        return []
    command = f"{shlex.quote(sys.executable)} -m mabhas manage"
    if addresses.is_embedded():
        command += f" --data-dir {shlex.quote(str(settings.DATA_DIR))}"
    return [
        f"Make the first admin:   {command} createsuperuser",
        f"Load the shipped bank:  {command} load_content",
        "",
    ]


def _worker_ran_since(moment: datetime) -> bool:
    try:
        return PeriodicRun.objects.filter(started_at__gte=moment).exists()
    except broker.UNREACHABLE:
        connection.close()
        return False
