"""What differs between the brokers: PGMQ in the platform's own database, and Redis."""

import json
import time
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

import redis
from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection, transaction

from mabhas.core.queue import SENT_AT_HEADER

UNREACHABLE = (DatabaseError, InterfaceError, redis.RedisError, OSError)


@dataclass(frozen=True)
class Backlog:
    length: int = 0
    oldest_seconds: float = 0.0


def name() -> str:
    return str(settings.CELERY_BROKER_URL).partition(":")[0].replace("rediss", "redis")


def install(**_signal: Any) -> None:
    """Create PGMQ's schema and the queue, after every `migrate`. Needs no superuser."""
    if name() != "pgmq":
        return
    from pgmq.install import get_embedded_install_sql

    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT to_regclass('pgmq.meta') IS NULL")
        if cursor.fetchone() == (True,):
            cursor.execute(get_embedded_install_sql())
        cursor.execute("SELECT to_regclass(%s) IS NULL", [_table()])
        if cursor.fetchone() == (True,):
            cursor.execute("SELECT pgmq.create(%s)", [settings.CELERY_TASK_DEFAULT_QUEUE])


def backlog() -> Backlog:
    """The messages that no worker has taken. Raises one of UNREACHABLE."""
    match name():
        case "pgmq":
            return _pgmq_backlog()
        case "redis":
            return _redis_backlog()
    return Backlog()  # Tasks run in the caller's process.


def _table() -> str:
    return f"pgmq.q_{settings.CELERY_TASK_DEFAULT_QUEUE}"


def _pgmq_backlog() -> Backlog:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL lock_timeout = '1s'")  # A probe must not keep its thread.
        cursor.execute(
            "SELECT count(*), extract(epoch FROM clock_timestamp() - min(enqueued_at)) "
            f"FROM {_table()} WHERE vt <= clock_timestamp()"
        )
        length, age = cursor.fetchone()
    return Backlog(length, float(age or 0))


@cache
def _redis() -> redis.Redis:
    address = settings.REDIS_ADDRESS
    assert address
    return redis.Redis.from_url(address.url, **address.options, **(address.tls or {}))


def _redis_backlog() -> Backlog:
    queue = settings.CELERY_TASK_DEFAULT_QUEUE
    pipeline = _redis().pipeline()
    pipeline.llen(queue)
    pipeline.lindex(queue, -1)
    length, oldest = cast(tuple[int, bytes | None], pipeline.execute())
    if oldest is None:
        return Backlog()
    now = time.time()
    return Backlog(length, max(0.0, now - json.loads(oldest)["headers"].get(SENT_AT_HEADER, now)))
