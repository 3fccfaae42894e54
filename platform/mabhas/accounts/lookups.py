"""Finding out who sent a request, in plain SQL.

Every saved answer pays for this, and building these queries costs the ORM more than running them
costs the database. Nothing is cached, so signing out and revoking take effect at once.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db import DEFAULT_DB_ALIAS
from django.db.models import Model
from django.db.models.base import ModelState
from django.utils import timezone

from mabhas.accounts.models import Token, User
from mabhas.core.statements import Statement, run_together

M = TypeVar("M", bound=Model)
Row = tuple[Any, ...]
Lookup = tuple[Statement, Any]


def _select(*models: type[Model]) -> str:
    fields = [(model._meta.db_table, field) for model in models for field in model._meta.fields]
    return "SELECT " + ", ".join(f'{table}."{field.column}"' for table, field in fields)


# A plain join may walk all the users, if most tokens are newer than the planner's statistics.
TOKEN = Statement(
    f"{_select(Token, User)} FROM accounts_token,"
    " LATERAL (SELECT * FROM accounts_user WHERE id = user_id LIMIT 1) AS accounts_user"
    " WHERE digest = %(key)s AND is_active",
    key="text",
)
USER = Statement(
    f"{_select(User)} FROM accounts_user WHERE id = %(key)s AND is_active", key="bigint"
)
SESSION = Statement(
    f"{_select(Session)} FROM django_session WHERE session_key = %(key)s AND expire_date > %(now)s",
    key="text",
    now="timestamptz",
)

_read_ahead: ContextVar[dict[Lookup, list[Row]] | None] = ContextVar("read_ahead", default=None)


@contextmanager
def reading_ahead(lookups: Iterable[Lookup]) -> Iterator[None]:
    """Make a batch's lookups in one round trip. Within the block, they are not made again."""
    wanted, now = list(dict.fromkeys(lookups)), timezone.now()
    results = run_together([(statement, {"key": key, "now": now}) for statement, key in wanted])
    found = {lookup: result.rows for lookup, result in zip(wanted, results, strict=True)}
    before = _read_ahead.set(found)
    try:
        yield
    finally:
        _read_ahead.reset(before)


def _row(statement: Statement, key: Any) -> Row | None:
    rows = (_read_ahead.get() or {}).get((statement, key))
    if rows is None:
        rows = statement.run({"key": key, "now": timezone.now()}).rows
    return rows[0] if rows else None


@cache
def _names(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.fields]


def _instance(model: type[M], row: Row) -> M:
    """Built as unpickling builds one. Only for models with no JSON field: no converter is run."""
    instance = model.__new__(model)
    instance.__dict__.update(zip(_names(model), row, strict=True))
    instance._state = ModelState()
    instance._state.adding, instance._state.db = False, DEFAULT_DB_ALIAS
    return instance


def token_with(digest: str) -> Token | None:
    """With its user, who is active."""
    if not (row := _row(TOKEN, digest)):
        return None
    split = len(Token._meta.fields)
    token = _instance(Token, row[:split])
    token._state.fields_cache["user"] = _instance(User, row[split:])
    return token


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        row = _row(USER, user_id)
        return _instance(User, row) if row else None


class SessionStore(db.SessionStore):
    @property
    def storable_key(self) -> str | None:
        """A cookie can hold a NUL, which PostgreSQL refuses to compare."""
        key = self.session_key
        return key if key and key.isalnum() else None

    def _get_session_from_db(self) -> Session | None:
        if self.storable_key and (row := _row(SESSION, self.storable_key)):
            return _instance(Session, row)
        self._session_key = None
        return None
