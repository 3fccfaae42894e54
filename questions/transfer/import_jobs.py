"""An uploaded file, from reading through preview to storing, a little at a time in the worker."""

import json
import time
from datetime import timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Count, F
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Refused
from mabhas.core.queue import enqueue
from questions.authoring.drafts import require_author
from questions.bank.images import store_images
from questions.bank.variant_pool import shown_in
from questions.formats import FormatError, ImportedQuestion, Skipped, read_questions
from questions.formats.common.containers import MAX_FILE_BYTES, MEGABYTE
from questions.index.codes import current_library
from questions.models import Audience, ImportJob, ImportOutcome, ImportRow, ImportStage
from questions.transfer.importer import Importer
from solver.errors import QuestionError
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.text.languages import LANGUAGES, both
from solver.variants.draws import draw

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


def counts(job: ImportJob) -> dict[str, int]:
    found = dict(job.rows.order_by().values_list("outcome").annotate(Count("pk")))
    return {outcome: found.get(outcome, 0) for outcome in ImportOutcome.values}


def _row(job: ImportJob, position: int, item: ImportedQuestion | Skipped) -> ImportRow:
    row = ImportRow(job=job, position=position, where=both(item.where, item.where_fa))
    if isinstance(item, Skipped):
        row.outcome, row.notes = ImportOutcome.SKIPPED, [item.reason]
    else:
        row.source, row.notes = json.dumps(item.data, ensure_ascii=False), item.notes
    # A message may quote the file, and PostgreSQL stores no NUL.
    row.notes = [{x: text.replace("\0", "") for x, text in note.items()} for note in row.notes]
    return row


def _read(job: ImportJob) -> None:
    try:
        imported = read_questions(bytes(job.content), job.name, current_library())
    except FormatError as error:
        job.stage, job.error = ImportStage.FAILED, error.reason
    else:
        items: list[ImportedQuestion | Skipped] = [*imported.skipped, *imported.questions]
        rows = [_row(job, position, item) for position, item in enumerate(items, 1)]
        ImportRow.objects.bulk_create(rows, batch_size=ROWS_AT_A_TIME)
        job.stage, job.format, job.total = ImportStage.CHECKING, imported.format, len(rows)
    job.content = b""


def _shown(document: dict[str, Any], library: Library) -> dict[str, Any]:
    keyless = "options" in document and "key" not in document
    try:
        sheet = load({**document, "key": 1} if keyless else document, library)
        variant = draw(sheet, 1)
        store_images(sheet.data.get("images", {}))
        key = [] if keyless else list(variant.key)
        return {lang: {**shown_in(variant, lang), "key": key} for lang in LANGUAGES}
    except QuestionError:
        return {}  # The row's remarks say why.


def _go_through_rows(job: ImportJob) -> None:
    importer, stop = Importer(job.owner, job.audience), time.monotonic() + SLICE_SECONDS
    storing = job.stage == ImportStage.STORING
    for row in job.rows.filter(position__gt=job.done)[:ROWS_AT_A_TIME]:
        if row.source:
            document = json.loads(row.source)
            placing = importer.store(document) if storing else importer.plan(document)
            row.outcome, row.remarks = placing.outcome, placing.remarks
            row.draft, row.question = placing.draft, placing.question
            row.shown = row.shown or _shown(document, importer.library)
            row.save(update_fields=["outcome", "remarks", "draft", "question", "shown"])
        job.done = row.position
        if time.monotonic() > stop:
            break
    if job.done == job.total:
        job.stage = ImportStage.DONE if storing else ImportStage.READY


def advance(job_id: int) -> None:
    """Do one slice of the job, and queue the next."""
    job = ImportJob.objects.filter(pk=job_id, stage__in=ImportJob.WORKING)
    unclaimed = job.select_for_update(skip_locked=True, no_key=True)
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
