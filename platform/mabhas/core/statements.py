"""SQL that a whole hall runs: planned once, sent many at a time, and committed together."""

import hashlib
import json
import re
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections
from psycopg.adapt import Transformer
from psycopg.errors import InvalidSqlStatementName, error_from_result
from psycopg.pq import Escaping, ExecStatus

# A plan made for empty tables must not outlast the first minute of an exam.
REPLAN_SECONDS = 5
# One locked row must not hold up the whole batch.
LOCK_TIMEOUT = "SET LOCAL lock_timeout = '250ms'"
# PREPARE, not the protocol's own statements, and named by content: behind a pooler each transaction
# may meet another server connection, which has this very statement under that name or has none.
PREPARE = """
DO $do$ BEGIN IF NOT EXISTS (SELECT FROM pg_prepared_statements WHERE name = '{name}') THEN
    EXECUTE $sql$PREPARE {name} {types} AS {sql}$sql$;
END IF; END $do$
"""

T = TypeVar("T")
Values = Mapping[str, Any]


class Result(NamedTuple):
    changed: int
    rows: list[tuple[Any, ...]]


def _bracketed(words: Iterable[str]) -> str:
    return f"({listed})" if (listed := ", ".join(words)) else ""


def array_of(numbers: Iterable[int]) -> str:
    """For a placeholder that is cast to an array. A list would take far longer to quote."""
    return f"{{{','.join(map(str, numbers))}}}"


class Statement:
    """`sql` has `%(name)s` placeholders, and `types` gives each one's PostgreSQL type."""

    def __init__(self, sql: str, /, **types: str) -> None:
        self.sql, self.types, self.names = sql, types, tuple(types)
        name = "mabhas_" + hashlib.sha256(f"{sql}{types}".encode()).hexdigest()[:24]
        numbered = sql % {key: f"${number}" for number, key in enumerate(types, 1)}
        self.prepare = PREPARE.format(name=name, types=_bracketed(types.values()), sql=numbered)
        self.execute = f"EXECUTE {name} {_bracketed(f'%({key})s' for key in types)}"

    def run(self, values: Values) -> Result:
        """By itself and unprepared. It waits for locks as long as it must."""
        with connection.cursor() as cursor:
            cursor.execute(self.sql, values)
            return _result(cursor.cursor)

    def rows(self, **values: Any) -> list[tuple[Any, ...]]:
        """By itself and prepared. It waits for locks as long as it must."""
        return run_together([(self, values)], patient=True)[0].rows

    def run_each(self, many: Iterable[Values]) -> list[Result]:
        return run_together([(self, values) for values in many])

    def numbers(self, **texts: str) -> list[int]:
        """Its first column, run as `run_together` runs it. A cursor would treble the cost."""
        return _prepared_if_safe({self}, partial(_send_bare, self, texts))


class Query(Statement):
    """A SELECT whose placeholders are all ids. Those sent one after another are run as one."""

    def __init__(self, sql: str, *ids: str) -> None:
        super().__init__(sql, **dict.fromkeys(ids, "bigint"))

    @cached_property
    def for_each(self) -> Statement:
        """Its rows for each of the JSON array `many`, with that one's place in a last column."""
        columns = ", ".join(f'"{name}" bigint' for name in self.names)
        one = re.sub(r"%\((\w+)\)s", r'one_of."\1"', self.sql)
        # `OFFSET` keeps the planner from making a join of it, which might read whole tables.
        return Statement(
            "SELECT found.*, one_of.ordinality FROM"
            f" ROWS FROM (json_to_recordset(%(many)s) AS ({columns})) WITH ORDINALITY AS one_of,"
            f" LATERAL (SELECT * FROM ({one}) AS own OFFSET 0) AS found",
            many="json",
        )


Step = tuple[Statement, Values]
# For each connection: when its plans were last discarded, and what it has been sent since.
_prepared: WeakKeyDictionary[Any, tuple[float, set[Statement]]] = WeakKeyDictionary()


def run_together(steps: Sequence[Step], *, patient: bool = False) -> list[Result]:
    """In order, in one round trip and one transaction, which is committed when this returns.

    Raises `DatabaseError`, with nothing done, if a lock is not soon had, unless `patient`.
    """
    if not steps:
        return []
    sent: list[Step] = []
    counts = []
    for statement, run in groupby(steps, key=itemgetter(0)):
        many = [values for _statement, values in run]
        if isinstance(statement, Query) and statement.names and len(many) > 1:
            ids = [{name: values[name] for name in statement.names} for values in many]
            sent.append((statement.for_each, {"many": json.dumps(ids)}))
            counts.append(len(many))
        else:
            sent += [(statement, values) for values in many]
            counts += [1] * len(many)
    used = {statement for statement, _values in sent}
    results = _prepared_if_safe(used, partial(_send, sent), patient)
    return [each for pair in zip(results, counts, strict=True) for each in _shared_out(*pair)]


def _shared_out(result: Result, count: int) -> list[Result]:
    if count == 1:
        return [result]
    shares: list[list[tuple[Any, ...]]] = [[] for _ in range(count)]
    for row in result.rows:
        shares[row[-1] - 1].append(row[:-1])
    return [Result(len(rows), rows) for rows in shares]


def _prepared_if_safe(
    used: set[Statement], send: Callable[[list[str], bool], T], patient: bool = False
) -> T:
    if connection.in_atomic_block:
        # The caller's transaction would not survive a statement that turned out to be unprepared.
        return send([], False)
    try:
        return send(_preamble(used, patient), True)
    except DatabaseError as error:
        if not isinstance(error.__cause__, InvalidSqlStatementName):
            raise
    del _prepared[connection.connection]
    return send(_preamble(used, patient), True)


def read_together(
    groups: Sequence[Sequence[Step]], then: Sequence[Step] = ()
) -> tuple[list[list[Result]], list[Result]]:
    """The results of each group, and of `then`, in one round trip. Groups differ only in values."""
    steps = [step for alike in zip(*groups, strict=True) for step in alike]
    results = run_together([*steps, *then], patient=True)
    own = [results[place : len(steps) : len(groups)] for place in range(len(groups))]
    return own, results[len(steps) :]


def _preamble(used: set[Statement], patient: bool) -> list[str]:
    database = connections[DEFAULT_DB_ALIAS]  # Each use of `connection` looks it up again.
    database.close_if_health_check_failed()
    if database.connection is None:
        database.ensure_connection()
    lines, now = [] if patient else [LOCK_TIMEOUT], time.monotonic()
    planned_at, known = _prepared.get(database.connection, (-REPLAN_SECONDS, set()))
    if now - planned_at >= REPLAN_SECONDS:
        lines.append("DISCARD PLANS")
        planned_at, known = now, set()
    _prepared[database.connection] = planned_at, known | used
    return lines + [statement.prepare for statement in used - known]


def _send_bare(
    statement: Statement, texts: Mapping[str, str], preamble: list[str], prepared: bool
) -> list[int]:
    with connection.wrap_database_errors:
        libpq = connection.connection.pgconn
        literal = Escaping(libpq).escape_literal
        quoted = {name: literal(text.encode()).decode() for name, text in texts.items()}
        line = (statement.execute if prepared else statement.sql) % quoted
        result = libpq.exec_(";".join([*preamble, line]).encode())
        if result.status != ExecStatus.TUPLES_OK:
            raise error_from_result(result)
    return [int(result.get_value(row, 0)) for row in range(result.ntuples)]


def _send(steps: Sequence[Step], preamble: list[str], prepared: bool) -> list[Result]:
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
