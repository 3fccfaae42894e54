"""SQL that a whole hall runs: planned once, sent many at a time, and committed together."""

import hashlib
import time
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from django.db import DatabaseError, connection
from psycopg.adapt import Transformer
from psycopg.errors import InvalidSqlStatementName

# A plan made for empty tables must not outlast the first minute of an exam.
REPLAN_SECONDS = 5
# One locked row must not hold up the whole batch.
LOCK_TIMEOUT = "SET LOCAL lock_timeout = '250ms'"
# PREPARE, not the protocol's own statements, and named by content: behind a pooler each transaction
# may meet another server connection, which has this very statement under that name or has none.
PREPARE = """
DO $do$ BEGIN IF NOT EXISTS (SELECT FROM pg_prepared_statements WHERE name = '{name}') THEN
    EXECUTE $sql$PREPARE {name} ({types}) AS {sql}$sql$;
END IF; END $do$
"""

Values = Mapping[str, Any]


class Result(NamedTuple):
    changed: int
    rows: list[tuple[Any, ...]]


class Statement:
    """`sql` has `%(name)s` placeholders, and `types` gives each one's PostgreSQL type."""

    def __init__(self, sql: str, /, **types: str) -> None:
        self.sql, self.names = sql, tuple(types)
        name = "mabhas_" + hashlib.sha256(f"{sql}{types}".encode()).hexdigest()[:24]
        numbered = sql % {key: f"${number}" for number, key in enumerate(types, 1)}
        self.prepare = PREPARE.format(name=name, types=", ".join(types.values()), sql=numbered)
        self.execute = f"EXECUTE {name} ({', '.join(f'%({key})s' for key in types)})"

    def run(self, values: Values) -> Result:
        """By itself and unprepared. It waits for locks as long as it must."""
        with connection.cursor() as cursor:
            cursor.execute(self.sql, values)
            return _result(cursor.cursor)

    def run_each(self, many: Iterable[Values]) -> list[Result]:
        return run_together([(self, values) for values in many])


Step = tuple[Statement, Values]
# For each connection: when its plans were last discarded, and what it has been sent since.
_prepared: WeakKeyDictionary[Any, tuple[float, set[Statement]]] = WeakKeyDictionary()


def run_together(steps: Sequence[Step]) -> list[Result]:
    """In order, in one round trip and one transaction, which is committed when this returns.

    Raises `DatabaseError`, with nothing done, if a lock is not soon had.
    """
    if not steps:
        return []
    if connection.in_atomic_block:
        # The caller's transaction would not survive a statement that turned out to be unprepared.
        return _send([], steps, prepared=False)
    used = {statement for statement, _values in steps}
    try:
        return _send(_preamble(used), steps)
    except DatabaseError as error:
        if not isinstance(error.__cause__, InvalidSqlStatementName):
            raise
    del _prepared[connection.connection]
    return _send(_preamble(used), steps)


def _preamble(used: set[Statement]) -> list[str]:
    connection.close_if_health_check_failed()
    connection.ensure_connection()
    lines, now = [LOCK_TIMEOUT], time.monotonic()
    planned_at, known = _prepared.get(connection.connection, (-REPLAN_SECONDS, set()))
    if now - planned_at >= REPLAN_SECONDS:
        lines.append("DISCARD PLANS")
        planned_at, known = now, set()
    _prepared[connection.connection] = planned_at, known | used
    return lines + [statement.prepare for statement in used - known]


def _send(preamble: list[str], steps: Sequence[Step], prepared: bool = True) -> list[Result]:
    with connection.cursor() as cursor:
        raw = cursor.cursor
        # As `mogrify` quotes, without its setting up for each statement.
        literal, encoding = Transformer(raw).as_literal, raw.connection.info.encoding

        def quoted(value: Any) -> str:
            return "NULL" if value is None else literal(value).decode(encoding)

        lines = [
            (statement.execute if prepared else statement.sql)
            % {name: quoted(values[name]) for name in statement.names}
            for statement, values in steps
        ]
        cursor.execute(";".join(preamble + lines))
        for _line in preamble:
            raw.nextset()
        results = [_result(raw)]
        while raw.nextset():
            results.append(_result(raw))
    return results


def _result(cursor: Any) -> Result:
    return Result(cursor.rowcount, cursor.fetchall() if cursor.pgresult.nfields else [])
