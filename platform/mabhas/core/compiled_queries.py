"""Query sets that a whole hall runs. Building their SQL costs more than running it, so each is
built once, and its rule stays written in one place.
"""

from collections.abc import Callable
from functools import cached_property
from inspect import signature
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import QuerySet
from django.db.models import query as orm

from mabhas.core.statements import Query, Result, Step, run_together

# Stands for an id while the SQL is built.
STAND_IN = 7 * 10**18


class CompiledQuery:
    """`build` takes ids, and must give the same query whatever they are: it sees only stand-ins."""

    def __init__(self, build: Callable[..., QuerySet[Any, Any]]) -> None:
        self._build, self._names = build, list(signature(build).parameters)

    @cached_property
    def _compiled(self) -> tuple[Query, Any]:
        ids = {name: STAND_IN + place for place, name in enumerate(self._names)}
        compiler = self._build(**ids).query.get_compiler(DEFAULT_DB_ALIAS)
        sql = connection.ops.compose_sql(*compiler.as_sql())  # type: ignore[attr-defined]
        sql = sql.replace("%", "%%")
        for name, stand_in in ids.items():
            sql = sql.replace(str(stand_in), f"%({name})s")
        return Query(sql, *ids), compiler

    @cached_property
    def _instance_of(self) -> Callable[[tuple[Any, ...]], Any]:
        """As Django's own `ModelIterable` makes them."""
        compiler = self._compiled[1]
        model, own = compiler.klass_info["model"], compiler.klass_info["select_fields"]
        columns = [column for column, *_ in compiler.select]
        names = [columns[place].target.attname for place in own]
        converters = compiler.get_converters(columns)
        related = orm.get_related_populators(  # type: ignore[attr-defined]
            compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS
        )

        def instance_of(raw: tuple[Any, ...]) -> Any:
            (row,) = compiler.apply_converters([raw], converters)
            instance = model.from_db(DEFAULT_DB_ALIAS, names, row[own[0] : own[-1] + 1])
            for each in related:
                each.populate(row, instance)
            for name, place in compiler.annotation_col_map.items():
                setattr(instance, name, row[place])
            return instance

        return instance_of

    def step(self, *ids: int) -> Step:
        return self._compiled[0], dict(zip(self._names, ids, strict=True))

    def rows(self, *ids: int) -> list[tuple[Any, ...]]:
        """As the database gives them: JSON is still text."""
        return run_together([self.step(*ids)], patient=True)[0].rows

    def instance(self, result: Result) -> Any:
        """The model that a `step` found, with its `select_related` and annotations; or None."""
        return self._instance_of(result.rows[0]) if result.rows else None

    def instances(self, result: Result) -> list[Any]:
        return [self._instance_of(row) for row in result.rows]

    def all(self, *ids: int) -> list[Any]:
        """The models that it finds, in a round trip of its own."""
        return [self._instance_of(row) for row in self.rows(*ids)]
