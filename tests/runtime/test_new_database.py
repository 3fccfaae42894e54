import pytest
from django.db import connection

from mabhas.runtime.new_database import make_tables
from mabhas.runtime.replay import replay

OURS = "current_schema()::regnamespace"
CATALOGUE = (
    """SELECT table_name, column_name, udt_name, character_maximum_length, numeric_precision,
        numeric_scale, is_nullable, column_default, is_identity, generation_expression,
        collation_name FROM information_schema.columns WHERE table_schema = current_schema()""",
    f"""SELECT conrelid::regclass::text, conname, pg_get_constraintdef(oid)
        FROM pg_constraint WHERE connamespace = {OURS}""",
    "SELECT indexdef FROM pg_indexes WHERE schemaname = current_schema()",
    "SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal",
    f"SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = {OURS}",
    f"SELECT relname, relpersistence FROM pg_class WHERE relkind = 'r' AND relnamespace = {OURS}",
    "SELECT app, name FROM django_migrations",
)


def catalogue(cursor):
    return [set(cursor.execute(query).fetchall()) for query in CATALOGUE]


@pytest.mark.django_db
@pytest.mark.parametrize("make", [make_tables, replay])
def test_it_is_what_the_migrations_make(make):
    with connection.cursor() as cursor:
        migrated = catalogue(cursor)
        cursor.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        make()
        made = catalogue(cursor)
    assert all(migrated)
    assert [sorted(map(str, a ^ b)) for a, b in zip(migrated, made, strict=True) if a != b] == []
