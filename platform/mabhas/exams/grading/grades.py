"""Grading and regrading: one computation, safe to repeat and to interrupt."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import OuterRef, Q, QuerySet, Subquery

from mabhas.accounts.models import Notification
from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.statements import Statement, array_of
from mabhas.exams.grading.keys import Keyring, PaperKeyring
from mabhas.exams.grading.regrade_notices import notices_of, reason_for
from mabhas.exams.locks import lock_attempts, lock_rulings_for_reading
from mabhas.exams.models import Attempt, AttemptStatus, Grade, KeyRevision, Paper
from mabhas.psychometrics.scoring import Rule, Score, outcome, score
from solver.text.languages import Text

BATCH = 500
PAPERS_REMEMBERED = 8

# With a plain join, the planner may read every item of the hall for each small batch.
ANSWERS = Statement(
    """
SELECT attempt, given.* FROM unnest(%(ids)s::bigint[]) AS attempt, LATERAL (
    SELECT array_agg(variant_id ORDER BY position), array_agg(answer ORDER BY position)
    FROM exams_item WHERE attempt_id = attempt HAVING count(*) > 0
) AS given
""",
    ids="bigint[]",
)
POINT_AT_NEWEST_GRADE = """
UPDATE exams_attempt SET status = 'graded', key_revision = %s, grade_id = (
    SELECT id FROM exams_grade WHERE attempt_id = exams_attempt.id ORDER BY number DESC LIMIT 1
) WHERE id = ANY(%s)
"""


class Answers(NamedTuple):
    """An attempt's variants and answers, in order."""

    variants: list[int]
    answers: list[int | None]


class Marks(NamedTuple):
    keys: list[list[int]]
    outcomes: str
    score: Score


def read_answers(attempt_ids: Iterable[int]) -> dict[int, Answers]:
    rows = ANSWERS.rows(ids=array_of(set(attempt_ids)))
    return {attempt_id: Answers(variants, answers) for attempt_id, variants, answers in rows}


def mark_answers(given: Answers, keyring: Keyring, rule: Rule) -> Marks:
    """The keyring must have learnt the variants that were answered."""
    keys = [keyring.keys[variant] for variant in given.variants]
    outcomes = [
        outcome(() if answer is None else (answer,), key)
        for answer, key in zip(given.answers, keys, strict=True)
    ]
    return Marks(keys, "".join(outcomes), score(outcomes, rule))


@CompiledQuery
def _papers_behind() -> QuerySet[Paper, tuple[int, int]]:
    graded = Attempt.objects.filter(paper=OuterRef("pk"), status=AttemptStatus.GRADED)
    oldest = Subquery(graded.order_by("key_revision").values("key_revision")[:1])
    papers = Paper.objects.filter(key_revision__gt=0).filter(key_revision__gt=oldest)
    return papers.values_list("pk", "key_revision")


def under_old_key() -> Q:
    """Attempts graded under an older key than their paper now has."""
    behind = Q(pk__in=[])
    for paper_id, newest in _papers_behind.rows():
        behind |= Q(paper_id=paper_id, key_revision__lt=newest)
    return behind & Q(status=AttemptStatus.GRADED)


def awaiting_grade() -> QuerySet[Attempt]:
    return Attempt.objects.filter(Q(status=AttemptStatus.SUBMITTED) | under_old_key())


def grade_attempts(attempts: QuerySet[Attempt], reason: Text | None = None) -> None:
    """Bring these attempts' grades up to date. A `reason` says why their answers changed."""
    finished = attempts.exclude(status=AttemptStatus.OPEN).order_by("pk")
    ids, grader = list(finished.values_list("pk", flat=True)), Grader(reason)
    for start in range(0, len(ids), BATCH):
        batch = Attempt.objects.filter(pk__in=ids[start : start + BATCH])
        with transaction.atomic():
            grader.grade(lock_attempts(batch.exclude(status=AttemptStatus.OPEN)))


class Grader:
    """Grades batches of attempts, and remembers the newest keys from one to the next."""

    def __init__(self, reason: Text | None = None) -> None:
        self.reason = reason
        self._keys_of = lru_cache(maxsize=PAPERS_REMEMBERED)(self._read_keys)

    def grade(self, locked: Sequence[Attempt]) -> None:
        by_paper = defaultdict(list)
        for attempt in locked:
            by_paper[attempt.paper_id].append(attempt)
        lock_rulings_for_reading()
        # Read under the attempts' locks, so no attempt has been graded under a newer key than this.
        for paper in Paper.objects.filter(pk__in=by_paper):
            self._grade_paper(paper, by_paper[paper.pk])

    @staticmethod
    def _read_keys(paper_id: int, newest: int) -> tuple[list[KeyRevision], Keyring]:
        revisions = list(KeyRevision.objects.filter(paper_id=paper_id, number__lte=newest))
        return revisions, PaperKeyring(paper_id)

    def _grade_paper(self, paper: Paper, attempts: Sequence[Attempt]) -> None:
        revisions, keyring = self._keys_of(paper.pk, paper.key_revision)
        current = Grade.objects.in_bulk([each.grade_id for each in attempts if each.grade_id])
        answered = read_answers(attempt.pk for attempt in attempts)
        keyring.learn({variant for given in answered.values() for variant in given.variants})
        grades, changes = [], []
        for attempt in attempts:
            given, old = answered[attempt.pk], current.get(attempt.grade_id or 0)
            marks = mark_answers(given, keyring, attempt.rule)
            # One wrong answer put for another moves no mark, but analysis and practice learn of
            # it only from a new grade.
            if old and not self.reason and (old.keys, old.outcomes) == (marks.keys, marks.outcomes):
                continue
            grade = _new_grade(attempt, marks, old.number + 1 if old else 1)
            grades.append(grade)
            if old:
                versions = {keyring.version_of[variant] for variant in given.variants}
                unapplied = revisions[attempt.key_revision :]
                grade.reason = self.reason or reason_for(unapplied, versions)
                changes.append((attempt, old, grade))
        Grade.objects.bulk_create(grades)
        Notification.objects.bulk_create(notices_of(paper, changes, revisions))
        with connection.cursor() as cursor:
            cursor.execute(POINT_AT_NEWEST_GRADE, [paper.key_revision, [a.pk for a in attempts]])


def _new_grade(attempt: Attempt, marks: Marks, number: int) -> Grade:
    return Grade(
        attempt=attempt,
        number=number,
        right=marks.score.right,
        wrong=marks.score.wrong,
        blank=marks.score.blank,
        exact_percent=str(marks.score.percent),
        passed=marks.score.passed,
        outcomes=marks.outcomes,
        keys=marks.keys,
    )
