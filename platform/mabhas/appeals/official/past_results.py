"""A past attempt is marked as a typed sheet is, but never takes the place of one."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet

from mabhas.appeals import rules
from mabhas.appeals.models import AnswerSheet, PastAttempt, Sitting
from mabhas.appeals.official import answer_sheets
from mabhas.exams.models import AttemptStatus
from mabhas.psychometrics.scoring import Score


def sheet_of(attempt: PastAttempt) -> AnswerSheet:
    """Never saved."""
    return AnswerSheet(
        sitting=attempt.pdf.sitting,
        booklet=attempt.pdf.booklet,
        candidate_id=attempt.candidate_id,
        marks=[[item.answer] if item.answer else [] for item in attempt.items.all()],
    )


def outlook(attempt: PastAttempt) -> answer_sheets.Outlook | None:
    """It shows the key, so there is none while this attempt or a later one is being sat."""
    if attempt.is_open or rules.is_sitting(attempt.candidate, attempt.pdf.sitting):
        return None
    return answer_sheets.outlook(sheet_of(attempt))


def for_marking(attempts: QuerySet[PastAttempt]) -> QuerySet[PastAttempt]:
    return attempts.prefetch_related("items", "pdf__sitting__keys")


def mark(attempt: PastAttempt) -> Score | None:
    """Under the newest key; none while it is open."""
    if attempt.is_open:
        return None
    newest = list(attempt.pdf.sitting.keys.all())[-1]
    return answer_sheets.mark(sheet_of(attempt), newest.answers)


def with_marks(attempts: Iterable[PastAttempt]) -> list[tuple[PastAttempt, Score | None]]:
    return [(attempt, mark(attempt)) for attempt in attempts]


def latest_sheets(sitting: Sitting) -> Iterator[AnswerSheet]:
    """Of each candidate's last finished attempt."""
    finished = PastAttempt.objects.filter(pdf__sitting=sitting, status=AttemptStatus.GRADED)
    latest = finished.order_by("candidate", "-pk").distinct("candidate")
    return map(sheet_of, latest.prefetch_related("items", "pdf__sitting", "pdf__booklet"))
