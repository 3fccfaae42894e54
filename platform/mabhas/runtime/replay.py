"""Applying migrations, without building every model anew after each operation as Django does."""

from collections.abc import Collection
from typing import Any

from django.core.management.sql import emit_pre_migrate_signal
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ModelState, ProjectState


class _State(ProjectState):
    """An addition changes no other model's table, so only its own model is built again.

    The others are then "delayed", and Django builds them afresh before any `RunPython`.
    """

    _adding = False

    def add_model(self, model_state: ModelState) -> None:
        self._adding = True
        super().add_model(model_state)
        self._adding = False

    def add_field(self, *args: Any, **kwargs: Any) -> None:
        self._adding = True
        super().add_field(*args, **kwargs)
        self._adding = False

    def reload_model(self, app_label: str, model_name: str, delay: bool = False) -> None:
        self.is_delayed = True
        if not (delay or self._adding):  # Django asks for `delay` if no relation is involved.
            self.clear_delayed_apps_cache()
        elif "apps" in vars(self):
            self.apps.unregister_model(app_label, model_name)
            self.apps.render_multiple([self.models[app_label, model_name]])


def replay(only: Collection[tuple[str, str]] | None = None) -> None:
    """Apply the migrations that the database lacks, or `only` these of them."""
    executor = MigrationExecutor(connection)
    loader = executor.loader
    loader.check_consistent_history(connection)
    plan = [
        (migration, backwards)
        for migration, backwards in executor.migration_plan(loader.graph.leaf_nodes())
        if only is None or (migration.app_label, migration.name) in only
    ]
    if plan:
        before = loader.project_state(sorted(loader.graph.nodes.keys() & loader.applied_migrations))
        state = _State(before.models, before.real_apps)
        emit_pre_migrate_signal(0, False, connection.alias, apps=state.apps, plan=plan)
        executor.migrate(None, plan=plan, state=state)
