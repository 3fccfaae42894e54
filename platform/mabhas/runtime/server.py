"""What `mabhas serve` does once Django is set up."""

import shlex
import sys
from datetime import datetime

from django.conf import settings
from django.contrib.auth import get_user_model
from django.db import connection

from mabhas.runtime import addresses, broker, processes, static, upgrades
from mabhas.runtime.errors import SetupError
from mabhas.runtime.listener import Listener
from mabhas.runtime.models import PeriodicRun
from mabhas.runtime.postgres import EmbeddedPostgres
from mabhas.runtime.supervisor import Child, Supervisor
from questions.bank.read_ahead import ReadAhead


def serve_all(listener: Listener, ahead: ReadAhead | None = None) -> None:
    children = [Child("web", str(listener.ip), str(listener.port)), Child("worker"), Child("beat")]
    if ahead:
        # While the content is being read, the other core is taken; the children's turn comes next.
        with upgrades.schema_lock():
            upgrades.migrate()
    for child in children:
        child.launch()
    notes = _set_up(ahead)
    try:
        broker.backlog()
    except broker.UNREACHABLE as error:
        raise SetupError(f"Cannot reach the queue: {error}") from None
    # The database's clock, which is the one that workers stamp their runs with.
    with connection.cursor() as cursor:
        cursor.execute("SELECT now()")
        (started,) = cursor.fetchone()

    def is_ready() -> bool:
        return _worker_ran_since(started) and listener.is_healthy()

    def announce() -> None:
        connection.close()
        urls = [f"http://{host}:{listener.port}" for host in listener.hosts()]
        where = " and ".join(f"{url}/" for url in filter(None, [settings.SITE_URL, *urls]))
        lines = [f"Mabhas is ready at {where}", "", *notes]
        print(*lines, f"Data is in {settings.DATA_DIR}. Ctrl-C stops.", sep="\n", flush=True)

    database = EmbeddedPostgres(settings.DATA_DIR) if addresses.is_embedded() else None
    Supervisor(children, database).run(is_ready, announce)


def serve_part(part: str, listener: Listener) -> None:
    """Run one part in this process, for a deployment that has its own supervisor."""
    match part:
        case "setup":
            print("The database is up to date.", *_set_up(), sep="\n")
        case "web":
            static.collect()
            processes.web(str(listener.ip), listener.port)
        case "worker":
            processes.worker()
        case "beat":
            processes.beat()


def _set_up(ahead: ReadAhead | None = None) -> list[str]:
    """Prepare the database, and say how to get in."""
    if sign_ins := upgrades.prepare(ahead):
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
