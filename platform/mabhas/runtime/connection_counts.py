"""The most database connections that each part holds. docs/operating.md has the same table."""

from typing import NamedTuple

from django.conf import settings
from django.db import connection

from mabhas.runtime import broker

RESERVED_THREADS = 2  # The front's, for those who are sitting an exam.
USE = """
SELECT count(*), current_setting('max_connections')::int
    - current_setting('superuser_reserved_connections')::int
FROM pg_stat_activity WHERE datname IS NOT NULL
"""


class Counts(NamedTuple):
    web: int
    worker: int
    beat: int


class Use(NamedTuple):
    """Of the whole PostgreSQL server."""

    open: int
    allowed: int


def counts(*, web_processes: int, web_threads: int, task_processes: int, pgmq: bool) -> Counts:
    """With PGMQ each process has one more to send on, and a worker two, to read and to listen."""
    sending = int(pgmq)
    return Counts(
        web=web_processes * (web_threads + RESERVED_THREADS + sending),
        worker=task_processes * (1 + sending) + (2 if pgmq else 0),
        beat=1 + sending,
    )


def configured() -> Counts:
    return counts(
        web_processes=settings.WEB_PROCESSES,
        web_threads=settings.WEB_THREADS,
        task_processes=settings.CELERY_WORKER_CONCURRENCY,
        pgmq=broker.name() == "pgmq",
    )


def use() -> Use:
    with connection.cursor() as cursor:
        cursor.execute(USE)
        return Use(*cursor.fetchone())
