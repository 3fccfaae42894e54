"""Sitting a past paper. It is timed and saved as a mock is, and may be sat again."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet, Value
from django.db.models.functions import Least
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import BookletPdf, PastAttempt, PastItem, PdfStatus, Sitting
from mabhas.appeals.models.past_attempts import running_now
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import number
from mabhas.exams.attempts import deadlines, display
from mabhas.exams.attempts.answers import Saved
from mabhas.exams.models import AttemptStatus, Paper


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


def _lock(attempt: PastAttempt) -> bool:
    """Whether it still takes answers. The lock puts a save wholly before or after a submit."""
    running = PastAttempt.objects.filter(running_now(), pk=attempt.pk)
    return bool(running.select_for_update(no_key=True).values("pk"))


def save_answer(attempt: PastAttempt, position: int, option: int | None, seq: int) -> Saved:
    """A lower `seq` never overwrites a higher one."""
    with transaction.atomic():
        in_time = _lock(attempt)
        item = get_object_or_404(attempt.items, position=position)
        if option and option > item.option_count:
            message = _("This question has %(count)s options.")
            raise Refused(message % {"count": number(item.option_count)}, "no-such-option")
        is_newer = item.seq is None or item.seq < seq
        if in_time:
            if is_newer:
                item.answer, item.seq, item.answered_at = option, seq, timezone.now()
                item.save()
            return Saved(item.answer, item.seq or 0)
    if not is_newer:
        raise Conflict(_("This attempt is over."), "over")
    attempt.items.filter(pk=item.pk).update(late_answer=option)
    raise Conflict(_("This attempt is over. The answer is shown in its review, unmarked."), "late")


@transaction.atomic
def save_notes(attempt: PastAttempt, notes: Sequence[Mapping[str, Any]]) -> None:
    """Marks for review, struck options and time spent. None of them affects the mark."""
    if not (notes and _lock(attempt)):
        return
    longest = int((attempt.cutoff - attempt.started_at).total_seconds())
    noted = attempt.items.filter(position__in=[note["position"] for note in notes])
    items = {item.position: item for item in noted}
    for note in notes:
        if item := items.get(note["position"]):
            item.flagged = note.get("flagged", item.flagged)
            item.struck = note.get("struck", item.struck)
            item.seconds = max(item.seconds, min(note.get("seconds", 0), longest))
    PastItem.objects.bulk_update(items.values(), ["flagged", "struck", "seconds"])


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
