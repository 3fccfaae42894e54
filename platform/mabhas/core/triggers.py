"""Migration operations that the apps share."""

from django.db import migrations

REFUSE_CHANGE = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Rows of % are never changed or deleted', TG_TABLE_NAME
        USING ERRCODE = 'integrity_constraint_violation';
END $$
"""


def append_only(table: str) -> migrations.RunSQL:
    """Have the database itself refuse any UPDATE or DELETE on `table`."""
    return migrations.RunSQL(
        sql=[
            REFUSE_CHANGE,
            f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON {table} "
            "FOR EACH ROW EXECUTE FUNCTION refuse_change()",
        ],
        reverse_sql=[f"DROP TRIGGER append_only ON {table}"],
    )


def refers_to(table: str, column: str, target: str, *, lock: bool = True) -> migrations.RunSQL:
    """A foreign key that checks all of a statement's new rows in one query, and at once.

    A real one runs a query for each row. An append-only `target` needs no `lock`.
    """
    name, locking = f"{table}_{column}_check", "FOR KEY SHARE" if lock else ""
    function = f"""
CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE broken boolean;
BEGIN
    IF TG_TABLE_NAME = '{target}' THEN
        broken := NOT EXISTS (SELECT FROM {target} WHERE id = OLD.id)
            AND EXISTS (SELECT FROM {table} WHERE {column} = OLD.id);
    ELSIF TG_LEVEL = 'ROW' THEN
        broken := NOT EXISTS (SELECT FROM {target} WHERE id = NEW.{column} {locking});
    ELSE
        broken := EXISTS (SELECT FROM (SELECT DISTINCT {column} FROM added) AS named
            WHERE NOT EXISTS (SELECT FROM {target} WHERE id = named.{column} OFFSET 0 {locking}));
    END IF;
    IF broken THEN
        RAISE EXCEPTION '{table}.{column} must name a row of {target}'
            USING ERRCODE = 'foreign_key_violation';
    END IF;
    RETURN NULL;
END $$
"""
    events = {
        "added": f"INSERT ON {table} REFERENCING NEW TABLE AS added",
        "changed": f"UPDATE OF {column} ON {table} FOR EACH ROW",
        "gone": f"DELETE OR UPDATE OF id ON {target} FOR EACH ROW",
    }
    triggers = [
        f"CREATE TRIGGER {name}_{what} AFTER {event} EXECUTE FUNCTION {name}()"
        for what, event in events.items()
    ]
    return migrations.RunSQL([function, *triggers], reverse_sql=[f"DROP FUNCTION {name} CASCADE"])
