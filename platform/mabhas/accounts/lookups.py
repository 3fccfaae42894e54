"""Finding out who sent a request, in plain SQL.

Every saved answer pays for this, and building these queries costs the ORM more than running them
costs the database. Nothing is cached, so signing out and revoking take effect at once.
"""

from functools import cache
from typing import Any, TypeVar

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db import connection
from django.db.models import Model
from django.utils import timezone

from mabhas.accounts.models import Token, User

M = TypeVar("M", bound=Model)


@cache
def _columns(model: type[Model]) -> tuple[str, ...]:
    return tuple(f'{model._meta.db_table}."{field.column}"' for field in model._meta.fields)


def _row(models: list[type[Model]], rest: str, *values: Any) -> tuple[Any, ...] | None:
    columns = ", ".join(column for model in models for column in _columns(model))
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {columns} FROM {rest}", values)
        row: tuple[Any, ...] | None = cursor.fetchone()
    return row


def _instance(model: type[M], row: tuple[Any, ...]) -> M:
    """Only for models with no JSON field, since the ORM's converters are not run."""
    return model.from_db(connection.alias, [field.attname for field in model._meta.fields], row)


def token_with(digest: str) -> Token | None:
    """With its user, who is active."""
    joined = "accounts_token JOIN accounts_user ON accounts_user.id = user_id"
    if not (row := _row([Token, User], f"{joined} WHERE digest = %s AND is_active", digest)):
        return None
    split = len(_columns(Token))
    token = _instance(Token, row[:split])
    token.user = _instance(User, row[split:])
    return token


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        row = _row([User], "accounts_user WHERE id = %s AND is_active", user_id)
        return _instance(User, row) if row else None


class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key, live = self.session_key, "django_session WHERE session_key = %s AND expire_date > %s"
        # A cookie can hold a NUL, which PostgreSQL refuses to compare.
        if key and key.isalnum() and (row := _row([Session], live, key, timezone.now())):
            return _instance(Session, row)
        self._session_key = None
        return None
