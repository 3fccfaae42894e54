"""Copying whole tables out of the database and into it, as streams."""

from dataclasses import dataclass
from typing import IO, Any, LiteralString

from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from psycopg.sql import SQL, Composed, Identifier

CHUNK_BYTES = 1 << 16
# A server's own defaults must not change how values are written or read.
PORTABLE_TEXT: LiteralString = (
    "SET LOCAL datestyle = 'ISO'; SET LOCAL intervalstyle = 'postgres'; "
    "SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0"
)
# By name: their places depend on whether the tables were migrated or made at once.
COLUMNS = """
SELECT attname, pg_sequence_last_value(pg_get_serial_sequence(attrelid::regclass::text, attname))
FROM pg_attribute
WHERE attrelid = quote_ident(%s)::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
ORDER BY attname
"""


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    rows: int
    sequences: dict[str, int]  # The last number given out, by column.


def names(loader: MigrationLoader, migrations: set[tuple[str, str]]) -> list[str]:
    """The tables that `migrations` make, which may be an older release's."""
    if not migrations:
        return []
    known = loader.graph.nodes.keys()
    # Building the models from the migrations is slow, and today's are already here.
    registry = (
        apps if migrations >= known else loader.project_state(sorted(migrations & known)).apps
    )
    models = registry.get_models(include_auto_created=True)
    return sorted({model._meta.db_table for model in models if model._meta.managed})


def execute(statement: LiteralString, *identifiers: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(SQL(statement).format(*map(Identifier, identifiers)).as_string())


def has_rows(name: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(SQL("SELECT 1 FROM {} LIMIT 1").format(Identifier(name)).as_string())
        return cursor.fetchone() is not None


def empty(table_names: list[str]) -> None:
    """Remove the rows that migrations added: the backup has its own copies of them."""
    execute("SET CONSTRAINTS ALL IMMEDIATE")
    execute("TRUNCATE " + ", ".join("{}" for _ in table_names), *table_names)
    # Foreign keys are checked at commit, so that tables can be loaded in any order.
    execute("SET CONSTRAINTS ALL DEFERRED")


def dump(name: str, target: IO[bytes], *, with_rows: bool = True) -> Table:
    execute(PORTABLE_TEXT)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        cursor.execute(COLUMNS, [name])
        columns: dict[str, Any] = dict(cursor.fetchall())
        if not with_rows:
            return Table(name, list(columns), 0, {})
        with cursor.copy(_copy("COPY {} ({}) TO STDOUT", name, list(columns))) as rows:
            for row in rows:
                target.write(row)
        sequences = {column: last for column, last in columns.items() if last is not None}
        return Table(name, list(columns), cursor.rowcount, sequences)


def load(table: Table, source: IO[bytes]) -> int:
    """Returns how many rows were read."""
    execute(PORTABLE_TEXT)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.copy(_copy("COPY {} ({}) FROM STDIN", table.name, table.columns)) as rows:
            while chunk := source.read(CHUNK_BYTES):
                rows.write(chunk)
        count = int(cursor.rowcount)
        for column, last in table.sequences.items():
            cursor.execute(
                "SELECT setval(pg_get_serial_sequence(quote_ident(%s), %s), %s)",
                [table.name, column, last],
            )
    return count


def _copy(statement: LiteralString, name: str, columns: list[str]) -> Composed:
    return SQL(statement).format(Identifier(name), SQL(", ").join(map(Identifier, columns)))
