"""An empty database gets today's tables at once: replaying the migrations takes far longer.

So a migration's Python may only change stored rows, and its SQL must run on today's tables.
"""

from django.apps import apps
from django.db import connection
from django.db.migrations import RunSQL
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState


def make_tables() -> None:
    """Django's own apps are migrated as usual. Ours are made in one transaction."""
    theirs = {app.label for app in apps.get_app_configs() if app.name.startswith("django.")}
    executor = MigrationExecutor(connection)
    newest = executor.loader.graph.leaf_nodes()
    executor.migrate([(label, name) for label, name in newest if label in theirs])
    with connection.schema_editor() as editor:
        for model in apps.get_models():
            if model._meta.app_label not in theirs:
                editor.create_model(model)
        for migration, _backwards in MigrationExecutor(connection).migration_plan(newest):
            # Triggers are the one thing that the models do not describe.
            for operation in migration.operations:
                if isinstance(operation, RunSQL):
                    operation.database_forwards(
                        migration.app_label, editor, ProjectState(), ProjectState()
                    )
            executor.record_migration(migration)
