"""Grading and regrading: one computation, safe to repeat and to interrupt."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.contrib.postgres.aggregates import ArrayAgg
from django.db import connection, transaction
from django.db.models import Q, QuerySet

from mabhas.accounts.models import Notification
from mabhas.exams.keys import Keyring, rulings_of
from mabhas.exams.locks import lock_attempts
from mabhas.exams.models import Attempt, AttemptStatus, Grade, Item, KeyRevision, Paper
from mabhas.exams.regrade_notices import notice_of, reason_for
from mabhas.psychometrics.scoring import Rule, Score, outcome, score
from solver.texts import Text

BATCH = 500

POINT_AT_NEWEST_GRADE = """
UPDATE exams_attempt SET status = 'graded', key_revision = %s, grade_id = (
    SELECT id FROM exams_grade WHERE attempt_id = exams_attempt.id ORDER BY number DESC LIMIT 1
) WHERE id = ANY(%s)
"""


class Sheet(NamedTuple):
    """An attempt's variants and answers, in order."""

    variants: list[int]
    answers: list[int | None]


class Marks(NamedTuple):
    keys: list[list[int]]
    outcomes: str
    score: Score


def read_sheets(attempt_ids: Iterable[int]) -> dict[int, Sheet]:
    rows = (
        Item.objects.filter(attempt_id__in=list(attempt_ids))
        .order_by()
        .values_list("attempt_id")
        .annotate(
            variants=ArrayAgg("variant_id", order_by="position"),
            answers=ArrayAgg("answer", order_by="position"),
        )
    )
    return {attempt_id: Sheet(variants, answers) for attempt_id, variants, answers in rows}


def mark_sheet(sheet: Sheet, keyring: Keyring, rule: Rule) -> Marks:
    """The keyring must have learnt the sheet's variants."""
    keys = [keyring.keys[variant] for variant in sheet.variants]
    outcomes = [
        outcome(() if answer is None else (answer,), key)
        for answer, key in zip(sheet.answers, keys, strict=True)
    ]
    return Marks(keys, "".join(outcomes), score(outcomes, rule))


def awaiting_grade() -> QuerySet[Attempt]:
    """Submitted, or graded under an older key than their paper now has."""
    behind = Q(pk__in=[])
    for paper_id, newest in Paper.objects.exclude(key_revision=0).values_list("pk", "key_revision"):
        behind |= Q(paper_id=paper_id, key_revision__lt=newest)
    return Attempt.objects.filter(
        Q(status=AttemptStatus.SUBMITTED) | behind & Q(status=AttemptStatus.GRADED)
    )


def grade_attempts(attempts: QuerySet[Attempt], reason: Text | None = None) -> None:
    """Bring these attempts' grades up to date. `reason` explains a change that no ruling made."""
    by_paper = defaultdict(list)
    finished = attempts.exclude(status=AttemptStatus.OPEN).order_by("pk")
    for paper_id, attempt_id in finished.values_list("paper_id", "pk"):
        by_paper[paper_id].append(attempt_id)
    for paper_id, ids in by_paper.items():
        paper = Paper.objects.get(pk=paper_id)
        revisions = list(paper.key_revisions.filter(number__lte=paper.key_revision))
        keyring = Keyring(rulings_of(revisions))
        for start in range(0, len(ids), BATCH):
            _grade_batch(paper, ids[start : start + BATCH], revisions, keyring, reason)


@transaction.atomic
def _grade_batch(
    paper: Paper,
    ids: Sequence[int],
    revisions: Sequence[KeyRevision],
    keyring: Keyring,
    reason: Text | None,
) -> None:
    # An attempt that another worker has meanwhile graded under a newer key is left alone.
    attempts = lock_attempts(
        Attempt.objects.filter(pk__in=ids, key_revision__lte=paper.key_revision)
    )
    current = Grade.objects.in_bulk([attempt.grade_id for attempt in attempts if attempt.grade_id])
    sheets = read_sheets(attempt.pk for attempt in attempts)
    keyring.learn({variant for sheet in sheets.values() for variant in sheet.variants})
    grades, notices = [], []
    for attempt in attempts:
        sheet, old = sheets[attempt.pk], current.get(attempt.grade_id or 0)
        marks = mark_sheet(sheet, keyring, attempt.rule)
        if old and (old.keys, old.outcomes) == (marks.keys, marks.outcomes):
            continue
        grade = _new_grade(attempt, marks, old.number + 1 if old else 1)
        grades.append(grade)
        if old:
            versions = {keyring.version_of[variant] for variant in sheet.variants}
            grade.reason = reason or reason_for(revisions[attempt.key_revision :], versions)
            if not paper.holds_results:
                notices.append(notice_of(paper, attempt, old, grade))
    Grade.objects.bulk_create(grades)
    Notification.objects.bulk_create(notices)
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
