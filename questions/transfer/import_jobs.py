"""An uploaded file, from reading through preview to storing, a little at a time in the worker."""

import time
from datetime import timedelta

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Refused
from mabhas.core.queue import enqueue
from questions.authoring.drafts import require_author
from questions.formats import FormatError, ImportedQuestion, Skipped, read_questions
from questions.formats.common.containers import MAX_FILE_BYTES, MEGABYTE
from questions.index.codes import current_library
from questions.models import Audience, ImportJob, ImportRow, ImportStage
from questions.transfer import sources
from questions.transfer.import_rows import place, row_of
from questions.transfer.importer import Importer
from solver.text.languages import both

SLICE_SECONDS = 1  # Grading shares the worker, and must not wait long.
ROWS_AT_A_TIME = 200
DROPPED_AFTER = timedelta(seconds=20)
KEPT_FOR = timedelta(days=30)
MOST_TRIES = 3
GAVE_UP = both(
    "The server could not finish this file. Split it and upload it again; whatever was already "
    "stored will not be repeated.",
    "کار روی این فایل به پایان نرسید. آن را چند بخش کنید و دوباره بفرستید؛ آنچه ذخیره شده تکرار "
    "نمی‌شود.",
)


def _queue(job_id: int) -> None:
    enqueue("questions.tasks.advance_import", job_id)


def begin(user: User, upload: UploadedFile) -> ImportJob:
    require_author(user)
    content = upload.read(MAX_FILE_BYTES + 1)
    if len(content) > MAX_FILE_BYTES:
        message = _("The file is larger than %(size)s MB. Split it.")
        raise Refused(message % {"size": MAX_FILE_BYTES // MEGABYTE}, "too-large")
    job = ImportJob.objects.create(owner=user, name=upload.name or "", content=content)
    _queue(job.pk)
    return job


def confirm(job: ImportJob, audience: str = Audience.PUBLIC) -> None:
    """Store what the preview showed. Safe to repeat."""
    ready = ImportJob.objects.filter(pk=job.pk, stage=ImportStage.READY)
    if ready.update(
        stage=ImportStage.STORING, audience=audience, done=0, touched_at=timezone.now()
    ):
        _queue(job.pk)
    elif job.stage not in (ImportStage.READY, ImportStage.STORING, ImportStage.DONE):
        raise Conflict(_("This file has no finished preview to import."), "not-ready")


@transaction.atomic
def forget(job: ImportJob) -> None:
    """Waits for the worker's slice, which may be adding rows."""
    for held in ImportJob.objects.select_for_update().filter(pk=job.pk).only("pk"):
        held.delete()


def check_again(job: ImportJob) -> None:
    """Have the worker check the rows that have no outcome yet."""
    ImportJob.objects.filter(pk=job.pk).update(stage=ImportStage.CHECKING, done=0)
    _queue(job.pk)


def _read(job: ImportJob) -> None:
    content, job.content = bytes(job.content), b""
    try:
        imported = read_questions(content, job.name, current_library())
    except FormatError as error:
        job.stage, job.error = ImportStage.FAILED, error.reason
        job.format = "pdf" if b"%PDF-" in content[:1024] else ""
        return
    items: list[ImportedQuestion | Skipped] = [*imported.skipped, *imported.questions]
    if imported.booklet:
        sources.keep(job, imported.booklet)
    if imported.booklet or imported.format in ("csv", "xlsx"):
        items.sort(key=_order_in_file)
    rows = [row_of(job, item, position) for position, item in enumerate(items, 1)]
    ImportRow.objects.bulk_create(rows, batch_size=ROWS_AT_A_TIME)
    job.stage, job.format, job.total = ImportStage.CHECKING, imported.format, len(rows)


def _order_in_file(item: ImportedQuestion | Skipped) -> tuple[str, tuple[int, ...]]:
    """A booklet's by their lines; a table's by worksheet and row."""
    worksheet, _space, row = item.where.rpartition(" ")
    return ("", item.lines) if item.lines else (worksheet, (int(row) if row.isdecimal() else 0,))


def _go_through_rows(job: ImportJob) -> None:
    importer, stop = Importer(job.owner, job.audience), time.monotonic() + SLICE_SECONDS
    storing = job.stage == ImportStage.STORING
    for row in job.rows.filter(position__gt=job.done)[:ROWS_AT_A_TIME]:
        if row.source and (storing or not row.outcome):
            place(row, importer, storing=storing)
            row.save(update_fields=["outcome", "remarks", "draft", "question", "shown"])
        job.done = row.position
        if time.monotonic() > stop:
            break
    if job.done == job.total:
        job.stage = ImportStage.DONE if storing else ImportStage.READY


def advance(job_id: int) -> None:
    """Do one slice of the job, and queue the next."""
    job = ImportJob.objects.filter(pk=job_id, stage__in=ImportJob.WORKING)
    unclaimed = job.select_for_update(skip_locked=True, no_key=True).defer("booklet")
    # Counted before the work and apart from it, so that a file that kills the worker is given up.
    with transaction.atomic():
        if not unclaimed.exists():
            return
        job.update(tries=F("tries") + 1, touched_at=timezone.now())
    with transaction.atomic():
        if (claimed := unclaimed.first()) is None:
            return
        if claimed.tries > MOST_TRIES:
            claimed.stage, claimed.error, claimed.content = ImportStage.FAILED, GAVE_UP, b""
        elif claimed.stage == ImportStage.READING:
            _read(claimed)
        else:
            _go_through_rows(claimed)
        claimed.tries, claimed.touched_at = 0, timezone.now()
        claimed.save()
        if claimed.is_working:
            _queue(job_id)


def sweep() -> None:
    """Takes up jobs whose message was lost or whose worker died, and forgets old ones."""
    now = timezone.now()
    ImportJob.objects.filter(touched_at__lt=now - KEPT_FOR).delete()
    dropped = ImportJob.objects.filter(
        stage__in=ImportJob.WORKING, touched_at__lt=now - DROPPED_AFTER
    )
    for job_id in dropped.values_list("pk", flat=True):
        _queue(job_id)
