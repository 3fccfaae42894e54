"""Rules of who sees what, with their SQL written once for each role.

They nest many subqueries, which cost the ORM several times what they cost the database.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cache, wraps
from typing import Any, Self, TypeVar, cast

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import EmptyResultSet, FullResultSet
from django.core.signals import setting_changed
from django.db import DEFAULT_DB_ALIAS
from django.db.models import BooleanField, Expression, QuerySet
from django.db.models.sql.where import WhereNode
from django.dispatch import receiver

from mabhas.accounts.models import User
from mabhas.accounts.rules import Visitor
from mabhas.core.compiled_queries import STAND_IN

Rule = TypeVar("Rule", bound=Callable[..., QuerySet[Any]])


class _Condition(Expression):
    """Finished SQL, but for the names of its query's tables: the ORM renames those in a subquery.

    One of `aliases` belongs between each two of `texts`.
    """

    output_field = BooleanField()

    def __init__(self, texts: Sequence[str], aliases: Sequence[str], params: Sequence[Any]) -> None:
        super().__init__()
        self.texts, self.aliases, self.params = texts, aliases, params

    def relabeled_clone(self, change_map: Mapping[Any, str]) -> Self:
        aliases = [change_map.get(alias, alias) for alias in self.aliases]
        return type(self)(self.texts, aliases, self.params)

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        names = [*map(compiler.quote_name_unless_alias, self.aliases), ""]
        sql = "".join(text + name for text, name in zip(self.texts, names, strict=True))
        return sql, list(self.params)


def _condition_of(rows: QuerySet[Any]) -> _Condition | None:
    """None if it lets every row through, or none."""
    compiler: Any = rows.query.get_compiler(DEFAULT_DB_ALIAS)
    try:
        sql, params = compiler.compile(rows.query.where)
    except (EmptyResultSet, FullResultSet):
        return None
    if rows.query.annotations or any(isinstance(param, date) for param in params):
        raise TypeError("A compiled rule can neither annotate nor read the clock.")
    aliases = {compiler.quote_name_unless_alias(alias): alias for alias in rows.query.alias_map}
    parts = re.split(rf"(?<!\w)({'|'.join(map(re.escape, aliases))})(?=\.)", sql)
    return _Condition(parts[::2], [aliases[name] for name in parts[1::2]], params)


def _stand_in(role: str | None) -> Visitor:
    """Its other fields are deferred, so a rule that reads one fails."""
    if role is None:
        return AnonymousUser()
    return User.from_db(DEFAULT_DB_ALIAS, ["id", "role"], [STAND_IN, role])


def compiled_rule(rule: Rule) -> Rule:
    """For a function of one visitor, or of none, that only filters a model's rows.

    It may depend on the visitor's role, and put their id into its query. No row is cached.
    """

    @cache
    def compiled(*roles: str | None) -> tuple[QuerySet[Any], _Condition | None]:
        rows = rule(*map(_stand_in, roles))
        condition = _condition_of(rows)
        rows.query.where = WhereNode()  # Or each use would copy it.
        return rows, condition

    @receiver(setting_changed, weak=False)
    def forget(setting: str, **_: Any) -> None:
        if setting.endswith("_RULE"):  # One rule may reach another through a setting.
            compiled.cache_clear()

    @wraps(rule)
    def rows_for(*visitors: Visitor) -> QuerySet[Any]:
        rows, condition = compiled(*(getattr(visitor, "role", None) for visitor in visitors))
        if condition is None:
            return rule(*visitors)
        user_id = visitors[0].pk if visitors else None
        params = [user_id if param == STAND_IN else param for param in condition.params]
        query = rows.query.clone()
        own: Any = _Condition(condition.texts, condition.aliases, params)
        query.where = WhereNode([own])
        return type(rows)(rows.model, query)

    return cast(Rule, rows_for)
