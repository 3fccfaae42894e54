"""The lock on the schema, and saying who holds a lock that a command waits for."""

import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

import psycopg
from django.db import connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from psycopg.pq import TransactionStatus

from mabhas.runtime import addresses, notices, pooler

SCHEMA_LOCK = int.from_bytes(b"mabhas")
RETRY_SECONDS = 0.2
SCHEMA_HOLDERS = """
SELECT pid, application_name FROM pg_locks JOIN pg_stat_activity USING (pid)
WHERE locktype = 'advisory' AND granted AND datname = current_database()
    AND (classid::bigint << 32 | objid::bigint) = %s
"""
# Behind a pooler our own process is not known, so any that waits in this database counts.
BLOCKERS = """
SELECT DISTINCT holder.pid, holder.application_name
FROM pg_stat_activity waiter
JOIN pg_stat_activity holder ON holder.pid = ANY (pg_blocking_pids(waiter.pid))
WHERE waiter.datname = current_database() AND (waiter.pid = %s OR %s)
"""


@contextmanager
def schema_lock() -> Iterator[None]:
    """Hosts that start together take turns.

    It belongs to an open transaction on a connection of its own. A session's lock would stay
    behind on whichever connection a pooler had lent.
    """
    with closing(_connect(connection.settings_dict)) as holder:
        _take_schema_lock(holder)
        try:
            waiting = "Waiting for a second database connection. A pooler must allow three."
            with notices.if_slow(waiting), connection.cursor() as cursor:
                cursor.execute("SELECT 1")
            with reporting_waits():
                yield
        finally:
            with suppress(psycopg.OperationalError):
                holder.rollback()


def _take_schema_lock(holder: psycopg.Connection[Any]) -> None:
    told: list[tuple[int, str]] = []
    while True:
        holder.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        tried = holder.execute("SELECT pg_try_advisory_xact_lock(%s)", [SCHEMA_LOCK])
        if tried.fetchone() == (True,):
            return
        others = holder.execute(SCHEMA_HOLDERS, [SCHEMA_LOCK]).fetchall()
        holder.rollback()  # A pooler gets its connection back between tries.
        if others and others != told:
            notices.tell(f"Waiting for another setup or restore to end: {_named(others)}.")
            told = others
        time.sleep(RETRY_SECONDS)


@contextmanager
def reporting_waits() -> Iterator[None]:
    """Says who is in the way whenever this thread's statements wait for a lock."""
    done = threading.Event()
    threading.Thread(target=_watch, args=(connections["default"], done), daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _watch(watched: BaseDatabaseWrapper, done: threading.Event) -> None:
    told: list[tuple[int, str]] = []
    while not done.wait(notices.PATIENCE_SECONDS):
        with suppress(psycopg.Error):
            blockers = _blockers(watched)
            if blockers and blockers != told:
                notices.tell(f"Waiting for a lock that is held by {_named(blockers)}.")
            told = blockers


def _blockers(watched: BaseDatabaseWrapper) -> list[tuple[int, str]]:
    raw = watched.connection
    if raw is None or raw.info.transaction_status != TransactionStatus.ACTIVE:
        return []
    with _connect(watched.settings_dict) as asking:
        return sorted(asking.execute(BLOCKERS, [raw.info.backend_pid, pooler.is_between(asking)]))


def _connect(database: dict[str, Any]) -> psycopg.Connection[Any]:
    return psycopg.connect(addresses.conninfo(database), prepare_threshold=None)


def _named(processes: list[tuple[int, str]]) -> str:
    return ", ".join(
        f"PostgreSQL's process {pid}" + (f" ({program})" if program else "")
        for pid, program in processes
    )
