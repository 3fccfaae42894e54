"""Whether a hall is starting or handing in just now. Work that nobody waits for then gives way."""

from django.conf import settings

from mabhas.core.statements import Statement

# So many starts, grades or attempts handed in, within `RUSH_SECONDS`.
RUSH_COUNT = 20

_LATELY = f"statement_timestamp() - interval '{settings.RUSH_SECONDS} s'"
_NEWEST = f"(SELECT {{}} FROM {{}} ORDER BY id DESC OFFSET {RUSH_COUNT - 1} LIMIT 1)"
RUSH = Statement(
    f"""
SELECT coalesce(
    greatest(
        {_NEWEST.format("started_at", "exams_attempt")},
        {_NEWEST.format("created_at", "exams_grade")}
    ) > {_LATELY},
    false
) OR EXISTS (
    SELECT FROM exams_attempt WHERE status = 'submitted' AND submitted_at > {_LATELY}
    OFFSET {RUSH_COUNT - 1}
)"""
)


def is_rush() -> bool:
    return bool(RUSH.rows()[0][0])
