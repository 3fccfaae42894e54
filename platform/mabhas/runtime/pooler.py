"""Working behind PgBouncer in transaction mode, where nothing outlasts a transaction."""

from typing import Any

import psycopg
from django.db.backends.base.base import BaseDatabaseWrapper

_is_pooled: dict[tuple[Any, Any], bool] = {}


def is_between(connection: psycopg.Connection[Any]) -> bool:
    """A pooler greets its clients with a made-up process id."""
    return connection.execute("SELECT pg_backend_pid()").fetchone() != (
        connection.info.backend_pid,
    )


def adapt(connection: BaseDatabaseWrapper, **_signal: Any) -> None:
    """For each new connection. `QuerySet.iterator` would keep a cursor across transactions."""
    address = connection.settings_dict["HOST"], connection.settings_dict["PORT"]
    if address not in _is_pooled:
        _is_pooled[address] = is_between(connection.connection)
    connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = _is_pooled[address]
