"""Sitting a past paper. It is timed and saved as a mock is, and may be sat again."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from django.db import connection, transaction
from django.db.models import F, QuerySet, Value
from django.db.models.functions import Least
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import BookletPdf, PastAttempt, PastItem, PdfStatus, Sitting
from mabhas.core.errors import Conflict
from mabhas.core.statements import Statement, Values
from mabhas.exams.attempts import answers, deadlines, display
from mabhas.exams.attempts.answers import Saved
from mabhas.exams.models import Attempt, AttemptStatus, Paper


def on_offer() -> QuerySet[BookletPdf]:
    ready = BookletPdf.objects.filter(status=PdfStatus.READY)
    return ready.select_related("sitting", "booklet").order_by("-sitting")


def own_attempts(candidate: User) -> QuerySet[PastAttempt]:
    """Newest first. None is open past its time, whether or not the sweep has come by."""
    own = PastAttempt.objects.filter(candidate=candidate)
    submit_overdue(own)
    return own.select_related("pdf__sitting", "pdf__booklet").defer("pdf__content")


@transaction.atomic
def start(sitting: Sitting, candidate: User) -> tuple[PastAttempt, bool]:
    """The open attempt, or a new one; and whether it is new."""
    lock_sitting(sitting.pk)
    if (
        running := own_attempts(candidate)
        .filter(pdf__sitting=sitting, status=AttemptStatus.OPEN)
        .first()
    ):
        return running, False
    if not (pdf := on_offer().filter(sitting=sitting).first()):
        raise Conflict(_("This sitting has no booklet PDF yet."), "no-pdf")
    timing, now = Paper(minutes=pdf.minutes), timezone.now()
    deadline = deadlines.deadline_for(timing, now, extra=0)
    attempt = pdf.attempts.create(
        candidate=candidate,
        started_at=now,
        deadline=deadline,
        cutoff=deadlines.cutoff_for(timing, deadline),
    )
    PastItem.objects.bulk_create(
        PastItem(attempt=attempt, position=position, option_count=sitting.option_count)
        for position in range(1, sitting.question_count + 1)
    )
    return attempt, True


def item_states(attempt: PastAttempt) -> list[dict[str, Any]]:
    return list(attempt.items.values(*display.STATE_FIELDS))


def _run(statement: Statement, values: Values) -> int:
    """One of a mock's statements, on these tables, which have the same columns."""
    with connection.cursor() as cursor:
        cursor.execute(statement.sql.replace("exams_", "appeals_past"), dict(values))
        return int(cursor.rowcount)


def save_answer(attempt: PastAttempt, position: int, option: int | None, seq: int) -> Saved:
    """A lower `seq` never overwrites a higher one."""
    sent = answers.Sent(attempt.candidate_id, attempt.pk, position, option, seq)
    if _run(answers.SAVE, {**sent._asdict(), "now": timezone.now()}):
        return Saved(option, seq)
    item = get_object_or_404(attempt.items, position=position)
    answers.require_option(option, item.option_count)
    if item.seq is None or item.seq < seq:
        attempt.items.filter(pk=item.pk).update(late_answer=option)
        message = _("This attempt is over. The answer is shown in its review, unmarked.")
        raise Conflict(message, "late")
    if not attempt.is_open:
        raise Conflict(_("This attempt is over."), "over")
    return Saved(item.answer, item.seq)


def save_notes(attempt: PastAttempt, notes: Sequence[Mapping[str, Any]]) -> None:
    """Marks for review, struck options and time spent. None of them affects the mark."""
    for statement, values in answers.note_steps(cast(Attempt, attempt), notes):
        _run(statement, values)


def submit(attempt: PastAttempt) -> None:
    """Safe to repeat."""
    running = PastAttempt.objects.filter(pk=attempt.pk, status=AttemptStatus.OPEN)
    running.update(
        status=AttemptStatus.GRADED, submitted_at=Least("deadline", Value(timezone.now()))
    )
    attempt.refresh_from_db(fields=["status", "submitted_at"])


def submit_overdue(attempts: QuerySet[PastAttempt]) -> None:
    overdue = attempts.filter(status=AttemptStatus.OPEN, cutoff__lt=timezone.now())
    overdue.update(status=AttemptStatus.GRADED, submitted_at=F("deadline"))
