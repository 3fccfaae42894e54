"""Repairs to a preview. Each puts new rows in place of old ones, which are kept to undo it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import localized
from questions.formats import FormatError, ImportedQuestion, Skipped
from questions.formats.common.parsed_question import Entry
from questions.formats.reader import fault_of
from questions.index.codes import current_library
from questions.models import ImportJob, ImportRepair, ImportRow, ImportStage, RepairAction, RowKind
from questions.transfer import import_jobs, pasted_keys, regrouping, rewording
from questions.transfer.import_rows import place, row_of
from questions.transfer.importer import Importer
from questions.transfer.rewording import KEY_CHOSEN, Wording
from questions.transfer.sources import Source
from solver.text.languages import both

CHECK_SECONDS = 2  # The worker checks whatever rows are left after this.
DROPPED = both("You left this out.", "این را کنار گذاشته‌اید.")


@dataclass(frozen=True)
class Order:
    """What the tutor asks for. Each action reads only the fields that it needs."""

    action: str
    row: int | None = None
    line: int | None = None  # Where the second half of a split begins.
    wording: Wording = field(default_factory=Wording)  # A choice of key reads only its key.
    text: str = ""  # A pasted key,
    part: int | None = None  # and the run of numbers that it is for.


@dataclass(frozen=True)
class Repaired:
    repair: ImportRepair
    rows: list[ImportRow]
    warnings: list[str]


@contextmanager
def _held(job: ImportJob) -> Iterator[ImportJob]:
    """Repairs and the confirmation take turns."""
    with transaction.atomic():
        held = ImportJob.objects.select_for_update().filter(pk=job.pk).defer("content").first()
        if held is None or held.stage != ImportStage.READY:
            raise Conflict(
                _("Only a preview that is waiting for you can be repaired."), "not-ready"
            )
        try:
            yield held
        except FormatError as error:
            raise Refused(localized(error.reason), "invalid") from None
        if held.booklet:
            regrouping.renumber(held)
        held.touched_at = timezone.now()
        held.save(update_fields=["total", "touched_at"])
        if held.rows.filter(outcome="").exists():
            import_jobs.check_again(held)


def repair(job: ImportJob, order: Order) -> Repaired:
    with _held(job) as held:
        warnings: list[str] = []
        if order.action == RepairAction.PASTE:
            matched = pasted_keys.match(held, order.text, order.part)
            old, found, warnings = matched.rows, matched.questions, matched.warnings
        elif row := held.rows.filter(pk=order.row or 0).first():
            old, found = _replacement(row, order, Source(held))
        else:
            raise Conflict(_("This part has just been changed. Look at it again."), "conflict")
        # Rows that are not a booklet's only ever change one for one, and keep their places.
        new = [row_of(held, x, old[min(n, len(old) - 1)].position) for n, x in enumerate(found)]
        made = held.repairs.create(action=order.action)
        importer, stop = Importer(held.owner, held.audience), time.monotonic() + CHECK_SECONDS
        for row in new:
            row.made_by = made
            if order.action == RepairAction.DROP:
                row.kind = RowKind.DROPPED
            if row.source and time.monotonic() < stop:
                place(row, importer)
        held.rows.filter(pk__in=[row.pk for row in old]).update(replaced_by=made)
        ImportRow.objects.bulk_create(new, batch_size=import_jobs.ROWS_AT_A_TIME)
    return Repaired(made, list(made.rows.all()), warnings)


def _replacement(
    row: ImportRow, order: Order, source: Source
) -> tuple[list[ImportRow], list[Entry]]:
    match order.action:
        case RepairAction.SPLIT:
            return regrouping.regrouped([row], source, order.line or 0)
        case RepairAction.JOIN_ABOVE | RepairAction.JOIN_BELOW:
            other = regrouping.neighbour(row, above=order.action == RepairAction.JOIN_ABOVE)
            return regrouping.regrouped([row, other], source)
        case RepairAction.READ:
            old, found = regrouping.regrouped([row], source)
            if isinstance(found[0], Skipped):
                advice = _("Type its parts in yourself.")
                raise Refused(f"{localized(found[0].reason)} {advice}", "unread")
            return old, found
        case RepairAction.DROP if row.kind in (RowKind.QUESTION, RowKind.TEXT):
            at = rewording.question_at(row, {}, [])
            number = at.number if row.kind == RowKind.QUESTION else None
            return [row], [Skipped(at.where, DROPPED, lines=at.lines, also=at.also, number=number)]
    question = _changed(row, order, source)
    if fault := fault_of(question.data, current_library()):
        raise FormatError(**fault)
    return [row], [question]


def _changed(row: ImportRow, order: Order, source: Source) -> ImportedQuestion:
    data = rewording.data_of(row)
    if order.action == RepairAction.EDIT and rewording.wording_of(row, source):
        return rewording.reworded(row, order.wording, source)
    if order.action == RepairAction.ACCEPT and row.source:
        return rewording.question_at(row, rewording.without_doubt(data), row.notes)
    if order.action == RepairAction.KEY and row.source and rewording.has_fixed_key(data):
        key = sorted(set(order.wording.key))
        if not key or key[0] < 1 or key[-1] > len(data["options"]):
            raise Refused(_("The key must be one of the options."), "invalid")
        return rewording.with_key(rewording.question_at(row, data, row.notes), key, KEY_CHOSEN)
    raise Refused(_("That repair cannot be made to this part."), "invalid")


def undo(job: ImportJob, repair_id: int) -> list[ImportRow]:
    """Gives the rows that are back. Any repair can be undone that no later one builds on."""
    with _held(job) as held:
        if (made := held.repairs.filter(pk=repair_id).first()) is None:
            raise Conflict(_("That repair has been undone already."), "gone")
        if ImportRow.every.filter(made_by=made, replaced_by__isnull=False).exists():
            raise Conflict(_("First undo the later repairs to the same questions."), "conflict")
        back = list(ImportRow.every.filter(replaced_by=made).values_list("pk", flat=True))
        made.delete()
    return list(job.rows.filter(pk__in=back))
