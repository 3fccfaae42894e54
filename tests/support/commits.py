"""For tests whose threads must see each other's commits."""

import pytest
from django.db import connection, transaction

FILLED_BY_MIGRATE = {"auth_permission", "django_content_type"}


@pytest.fixture
def commits(django_db_setup, django_db_blocker):
    """As `transactional_db`, whose TRUNCATE makes a new file for every table and index."""
    with django_db_blocker.unblock():
        yield
        tables = set(connection.introspection.django_table_names()) - FILLED_BY_MIGRATE
        with transaction.atomic(), connection.cursor() as cursor:
            # No trigger fires, so append-only rows go too, and in any order.
            cursor.execute("SET LOCAL session_replication_role = replica")
            cursor.execute(";".join(f'DELETE FROM "{table}"' for table in tables))
