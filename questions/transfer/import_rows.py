"""The rows of a preview: made from what was read, checked against the bank, and counted."""

import json
import re
from typing import Any

from django.db.models import Count, Q

from questions.bank.images import store_images
from questions.bank.variant_pool import shown_in
from questions.formats import ImportedQuestion, Skipped
from questions.formats.common.errors import Message
from questions.models import ImportJob, ImportOutcome, ImportRow, RowKind
from questions.transfer.importer import Importer
from solver.errors import QuestionError
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.text.folding import persian_digits
from solver.text.languages import LANGUAGES, both
from solver.variants.draws import draw

# What the tutor should look at before confirming.
DOUBTFUL = Q(outcome=ImportOutcome.DRAFT) | (
    Q(outcome=ImportOutcome.SKIPPED) & ~Q(kind__in=[RowKind.ASIDE, RowKind.DROPPED])
)
NOTED = Q(outcome=ImportOutcome.NEW) & ~Q(notes=[])

_QUOTED = re.compile(r"(«[^»]*»|`[^`]*`)")


def counts(job: ImportJob) -> dict[str, int]:
    found = dict(job.rows.order_by().values_list("outcome").annotate(Count("pk")))
    return {outcome: found.get(outcome, 0) for outcome in ImportOutcome.values}


def row_of(job: ImportJob, item: ImportedQuestion | Skipped, position: int = 0) -> ImportRow:
    row = ImportRow(job=job, position=position, where=both(item.where, item.where_fa))
    row.number, row.also = item.number, [list(part) for part in item.also]
    row.start, row.stop = item.lines or (None, None)
    if isinstance(item, Skipped):
        row.outcome, row.kind, notes = ImportOutcome.SKIPPED, item.kind, [item.reason]
        row.partial = json.dumps(item.partial, ensure_ascii=False) if item.partial else ""
    else:
        row.source, notes = json.dumps(item.data, ensure_ascii=False), item.notes
    row.notes = [_fit_to_show(note) for note in notes]
    return row


def _fit_to_show(note: Message) -> Message:
    # A message may quote the file, and PostgreSQL stores no NUL.
    en, fa = (note[lang].replace("\0", "") for lang in ("en", "fa"))
    parts = _QUOTED.split(fa)
    if not re.search("[A-Za-z]", "".join(parts[::2])):  # Otherwise its digits may be code.
        parts[::2] = map(persian_digits, parts[::2])
    return both(en, "".join(parts))


def place(row: ImportRow, importer: Importer, *, storing: bool = False) -> None:
    """Find where a question would go, or put it there. The row is left unsaved."""
    document = json.loads(row.source)
    placing = importer.store(document, row.notes) if storing else importer.plan(document)
    row.outcome = placing.outcome
    told = {note["en"] for note in row.notes}
    row.remarks = [remark for remark in placing.remarks if remark["en"] not in told]
    row.draft, row.question = placing.draft, placing.question
    row.shown = row.shown or _shown(document, importer.library)


def _shown(document: dict[str, Any], library: Library) -> dict[str, Any]:
    keyless = "options" in document and "key" not in document
    in_order = {name: value for name, value in document.items() if name != "shuffle"}
    try:
        question = load({**in_order, "key": 1} if keyless else in_order, library)
        variant = draw(question, 1)
        store_images(question.data.get("images", {}))
        key = [] if keyless else list(variant.key)
        return {x: {**shown_in(variant, x), "key": key, "in_order": True} for x in LANGUAGES}
    except QuestionError:
        return {}  # The row's remarks say why.
