"""Backups: one ZIP file, with `manifest.json` and each table in PostgreSQL's COPY text format.

The file holds data only. The manifest names the migrations that made the tables, so a restore
builds the same tables on any supported PostgreSQL, fills them, and then migrates forward. pg_dump
would tie the file to a server version, and needs a client at least as new as the server.
"""

import json
import zipfile
import zlib
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path

from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from mabhas.runtime import files, locks, tables, upgrades
from mabhas.runtime.errors import SetupError
from mabhas.runtime.garbage import no_collecting
from mabhas.runtime.new_database import make_tables
from mabhas.runtime.replay import replay
from mabhas.runtime.tables import Table

FORMAT = 1
ZIP_LEVEL = 3  # The default takes nearly three times as long, to save a seventh of the size.
LOADED_LAST = {"exams_item"}  # Its foreign keys are checked at once, and not at the commit.
MANIFEST = "manifest.json"
# Migrations and beat fill these by themselves, so rows in them are nobody's data.
BOOKKEEPING = {"django_content_type", "auth_permission", "runtime_periodicrun"}
# Saved without their rows. A receipt may hold passwords, and is of use only for an hour.
# The worker packs wording again.
PASSING = {"accounts_receipt", "exams_packedwording"}


@dataclass(frozen=True)
class Manifest:
    format: int
    release: str
    created: str
    migrations: list[upgrades.Migration]
    tables: list[Table]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables)


def back_up(path: Path) -> Manifest:
    """Write one snapshot of the database. Writers are not held up."""
    with locks.reporting_waits(), transaction.atomic():
        tables.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        loader = MigrationLoader(connection)
        applied = upgrades.applied_migrations(loader)
        if not applied:
            raise SetupError(
                "This database holds no Mabhas data. Is --data-dir or DATABASE_URL right?"
            )
        upgrades.require_known(applied, loader, "The database")
        with (
            files.private_file(path) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=ZIP_LEVEL) as archive,
        ):
            saved = []
            for name in tables.names(loader, applied):
                with archive.open(_member(name), "w", force_zip64=True) as member:
                    saved.append(tables.dump(name, member, with_rows=name not in PASSING))
            created = timezone.now().isoformat(timespec="seconds")
            manifest = Manifest(FORMAT, version("mabhas"), created, sorted(applied), saved)
            archive.writestr(MANIFEST, json.dumps(asdict(manifest), indent=1))
    return manifest


def restore(path: Path) -> Manifest:
    """Load a backup into a database without data. A failure to load it changes nothing."""
    try:
        with zipfile.ZipFile(path) as archive, locks.schema_lock():
            manifest = _read_manifest(archive)
            upgrades.require_utf8()
            with transaction.atomic():
                _clear_unused_schema()
                _load(archive, manifest)
            upgrades.migrate()
            tables.execute("ANALYZE")
    except (zipfile.BadZipFile, zlib.error, EOFError, DataError, IntegrityError) as error:
        raise SetupError(f"{path} is damaged, or is not a Mabhas backup: {error}") from None
    return manifest


def _member(table: str) -> str:
    return f"tables/{table}.tsv"


def _read_manifest(archive: zipfile.ZipFile) -> Manifest:
    try:
        found = json.loads(archive.read(MANIFEST))
        if found["format"] > FORMAT:
            raise SetupError(f"The backup has format {found['format']}. Upgrade Mabhas first.")
        found["migrations"] = [(app, name) for app, name in found["migrations"]]
        found["tables"] = [Table(**table) for table in found["tables"]]
        manifest = Manifest(**found)
        for table in manifest.tables:
            archive.getinfo(_member(table.name))
    except (KeyError, TypeError, ValueError) as error:
        raise zipfile.BadZipFile(f"cannot read its manifest ({error})") from None
    return manifest


def _clear_unused_schema() -> None:
    """A database that was only migrated counts as empty, but may be ahead of the backup."""
    loader = MigrationLoader(connection)
    applied = upgrades.applied_migrations(loader)
    upgrades.require_known(applied, loader, "The database")
    names = tables.names(loader, applied)
    for name in names:
        tables.execute("LOCK TABLE {}", name)
        if name not in BOOKKEEPING and tables.has_rows(name):
            raise SetupError(
                f"This database already holds data (in {name}), and a restore never overwrites. "
                "Give it a new --data-dir, or a DATABASE_URL of an empty database."
            )
    for name in names:
        tables.execute("DROP TABLE {} CASCADE", name)
    for app, name in applied:
        MigrationRecorder(connection).record_unapplied(app, name)


@no_collecting()
def _load(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    loader, wanted = MigrationLoader(connection), set(manifest.migrations)
    upgrades.require_known(wanted, loader, "The backup")
    if wanted == loader.graph.nodes.keys():
        make_tables()
    else:
        replay(wanted)
    names = tables.names(loader, wanted)
    if names != sorted(table.name for table in manifest.tables):
        raise zipfile.BadZipFile("its tables are not those that its migrations make")
    tables.empty(names)
    for table in sorted(manifest.tables, key=lambda table: table.name in LOADED_LAST):
        with archive.open(_member(table.name)) as member:
            if tables.load(table, member) != table.rows:
                raise zipfile.BadZipFile(f"{table.name} should have {table.rows} rows")
