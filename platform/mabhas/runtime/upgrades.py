"""Bringing the database up to this release before anything serves from it."""

import json
from collections.abc import Callable

from django.conf import settings
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader

from mabhas.runtime import files
from mabhas.runtime.errors import SetupError
from mabhas.runtime.garbage import no_collecting
from mabhas.runtime.locks import schema_lock
from mabhas.runtime.new_database import make_tables
from mabhas.runtime.replay import replay
from questions.bank.read_ahead import ReadAhead
from questions.models import Code

SIGN_INS_FILE = "demo-sign-ins.json"

Migration = tuple[str, str]
Say = Callable[[str], None]


def _nothing(*_: object) -> None:
    pass


def require_known(migrations: set[Migration], loader: MigrationLoader, holder: str) -> None:
    known = {*loader.disk_migrations}
    known.update(key for squash in loader.disk_migrations.values() for key in squash.replaces)
    if unknown := sorted(migrations - known):
        raise SetupError(
            f"{holder} comes from a newer release (it has the migration {'.'.join(unknown[0])}). "
            "Upgrade Mabhas first."
        )


def applied_migrations(loader: MigrationLoader) -> set[Migration]:
    """Those of Mabhas's own apps: the database may also serve another program."""
    return {key for key in loader.applied_migrations if key[0] in loader.migrated_apps}


def require_utf8() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_encoding")
        (encoding,) = cursor.fetchone()
    if encoding != "UTF8":
        raise SetupError(
            f"The database is encoded in {encoding}, and Persian text needs UTF-8. "
            "Create it with: createdb --encoding UTF8 --template template0"
        )


@no_collecting()
def migrate(say: Say = _nothing) -> None:
    require_utf8()
    loader = MigrationLoader(connection)
    applied = applied_migrations(loader)
    require_known(applied, loader, "The database")
    if loader.graph.nodes.keys() - applied:
        say("Bringing the tables up to this release" if applied else "Making the tables")
        if loader.applied_migrations:
            replay()
        else:
            make_tables()
    emit_post_migrate_signal(0, False, connection.alias)  # Permissions, and the queue's tables.


@no_collecting()
def prepare(
    ahead: ReadAhead | None = None, *, say: Say = _nothing, launch: Callable[[], None] = _nothing
) -> list[dict[str, str | None]]:
    """Migrate and load the shipped content. Returns the demo's sign-ins, if this is a demo.

    `launch` starts other processes, and is called as soon as a core is free for them.
    """
    from mabhas import demo  # It imports most of the apps, which a backup has no use for.

    if not ahead:
        launch()
    with schema_lock():
        migrate(say)
        if ahead:  # Reading the content has kept the other core busy until now.
            launch()
        if not Code.objects.exists():
            say("Loading the codes" + (", questions and sample accounts" if settings.DEMO else ""))
        read = ahead.result() if ahead else None
        if not settings.DEMO:
            demo.load_codes(read)
            return []
        path = settings.DATA_DIR / SIGN_INS_FILE
        earlier = json.loads(path.read_text()) if path.exists() else []
        passwords = {entry["username"]: entry["password"] for entry in earlier}
        # One transaction, so that no account outlives a start that was cut short of its password.
        with transaction.atomic():
            sign_ins: list[dict[str, str | None]] = [
                {
                    "role": str(entry.role),
                    "username": entry.username,
                    "password": entry.password or passwords.get(entry.username),
                }
                for entry in demo.prepare(read)
            ]
            with files.private_file(path, replace=True) as file:
                file.write(json.dumps(sign_ins, indent=1).encode())
        return sign_ins
