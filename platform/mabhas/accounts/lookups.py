"""Finding out who sent a request, in plain SQL.

Every saved answer pays for this, and building these queries costs the ORM more than running them
costs the database. Nothing is cached, so signing out and revoking take effect at once.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, NamedTuple, TypeVar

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


class Seen(NamedTuple):
    """A row as a lookup found it."""

    statement: Statement
    key: Any
    fingerprint: str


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

LOOKUPS = {"tokens": TOKEN, "sessions": SESSION, "users": USER}
FINGERPRINT = "encode(sha256(convert_to(found::text, 'UTF8')), 'base64')"


def _each(statement: Statement) -> str:
    """Its row for each `wanted.key`, as `found`."""
    one = statement.sql.replace("%(key)s", f"wanted.key::{statement.types['key']}")
    return f"LATERAL ({one} LIMIT 1) AS found"


READ_MANY = {
    statement: Statement(
        f"SELECT wanted.place, {FINGERPRINT}, found.* FROM json_array_elements_text(%(keys)s)"
        f" WITH ORDINALITY AS wanted (key, place), {_each(statement)}",
        keys="json",
        now="timestamptz",
    )
    for statement in LOOKUPS.values()
}
COUNT_UNCHANGED = Statement(
    "SELECT count(*) FROM ("
    + " UNION ALL ".join(
        f"SELECT FROM json_each_text(%({name})s) AS wanted, {_each(statement)}"
        f" WHERE {FINGERPRINT} = wanted.value"
        for name, statement in LOOKUPS.items()
    )
    + ") AS unchanged",
    **dict.fromkeys(LOOKUPS, "json"),
    now="timestamptz",
)

_read_ahead: ContextVar[dict[Lookup, Row | None] | None] = ContextVar("read_ahead", default=None)


@contextmanager
def reading_ahead(lookups: Iterable[Lookup]) -> Iterator[dict[Lookup, Seen]]:
    """Make a batch's lookups in one round trip. Within the block, they are not made again."""
    rows: dict[Lookup, Row | None] = dict.fromkeys(lookups)
    keys, seen, now = defaultdict(list), {}, timezone.now()
    for statement, key in rows:
        keys[statement].append(key)
    steps = [(READ_MANY[each], {"keys": json.dumps(keys[each]), "now": now}) for each in keys]
    for statement, result in zip(keys, run_together(steps), strict=True):
        for place, fingerprint, *row in result.rows:
            lookup = statement, keys[statement][place - 1]
            rows[lookup], seen[lookup] = tuple(row), Seen(*lookup, fingerprint)
    before = _read_ahead.set(rows)
    try:
        yield seen
    finally:
        _read_ahead.reset(before)


def are_unchanged(rows: Iterable[Seen]) -> bool:
    """Whether the same lookups would find just the same now."""
    wanted: dict[Statement, dict[Any, str]] = {statement: {} for statement in LOOKUPS.values()}
    if not (distinct := set(rows)):
        return True
    # Two fingerprints of one row leave the count short.
    for statement, key, fingerprint in distinct:
        wanted[statement][key] = fingerprint
    texts = {name: json.dumps(wanted[statement]) for name, statement in LOOKUPS.items()}
    return COUNT_UNCHANGED.numbers(**texts, now=timezone.now().isoformat()) == [len(distinct)]


def _row(statement: Statement, key: Any) -> Row | None:
    if (statement, key) in (found := _read_ahead.get() or {}):
        return found[statement, key]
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
