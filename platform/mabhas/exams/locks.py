"""Every row lock on papers and attempts. The order is: the paper, then its attempts by id.

Saving an answer or notes takes the attempt's lock within its one statement; see `attempts.answers`.
A paper's cohort is locked after its attempts; see `results.cohorts`.
"""

from collections.abc import Collection

from django.db import connection
from django.db.models import QuerySet

from mabhas.core.statements import Query
from mabhas.exams.models import Attempt, Paper

# Shares the paper's lock, and then takes one that makes a candidate's starts at it take turns.
LOCK_FOR_START = Query(
    """
SELECT pg_advisory_xact_lock(hashtextextended('mabhas.start ' || %(paper_id)s, %(candidate_id)s))
FROM (SELECT FROM exams_paper WHERE id = %(paper_id)s FOR SHARE) AS paper
""",
    "paper_id",
    "candidate_id",
)


def lock_paper(paper_id: int) -> Paper:
    return Paper.objects.select_for_update(no_key=True).get(pk=paper_id)


def lock_papers(paper_ids: Collection[int]) -> list[Paper]:
    return list(
        Paper.objects.filter(pk__in=paper_ids).select_for_update(no_key=True).order_by("pk")
    )


def lock_rulings() -> None:
    """Waits for the batches being graded, and holds back the next until the ruling is committed.

    A paper's own lock is not enough, since a ruling also covers papers that nobody has sat yet.
    """
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('mabhas.rulings'))")


def lock_rulings_for_reading() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock_shared(hashtext('mabhas.rulings'))")


def lock_paper_for_reading(paper_id: int) -> Paper:
    """Many may hold this at once, but not while the paper is being changed or extended."""
    return Paper.objects.raw("SELECT * FROM exams_paper WHERE id = %s FOR SHARE", [paper_id])[0]


def lock_attempts(attempts: QuerySet[Attempt]) -> list[Attempt]:
    return list(attempts.select_for_update(no_key=True, of=["self"]).order_by("pk"))


def claim_attempts(attempts: QuerySet[Attempt], most: int) -> list[Attempt]:
    """Lock some that nobody else holds. It never waits, so it needs no order."""
    free = attempts.select_for_update(no_key=True, skip_locked=True, of=["self"])
    return list(free.order_by()[:most])
