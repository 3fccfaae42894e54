"""Splitting and joining a booklet's rows. Every line of it stays in some row."""

from collections.abc import Iterator
from dataclasses import replace

from django.db.models import F
from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from questions.formats import ImportedQuestion, Skipped
from questions.formats.booklets.leftovers import gaps
from questions.formats.booklets.question import ranges
from questions.formats.booklets.repairs import read_range
from questions.formats.common.parsed_question import Entry
from questions.formats.common.source import LineRange
from questions.models import ImportJob, ImportRow, RowKind
from questions.transfer.import_rows import row_of
from questions.transfer.rewording import KEY_CHOSEN, data_of, key_of, with_key
from questions.transfer.sources import Source
from solver.text.languages import both

NO_QUESTION = both("This text belongs to no question.", "این متن جزو هیچ سؤالی نیست.")


def neighbour(row: ImportRow, *, above: bool) -> ImportRow:
    rows = row.job.rows.exclude(kind__in=[RowKind.GAP, RowKind.ASIDE])
    before, after = rows.filter(position__lt=row.position), rows.filter(position__gt=row.position)
    if (found := before.last() if above else after.first()) is None:
        raise Refused(_("There is nothing on that side to join it to."), "invalid")
    return found


def regrouped(
    rows: list[ImportRow], source: Source, cut: int | None = None
) -> tuple[list[ImportRow], list[Entry]]:
    """Read the rows' lines as one question, or as two with the second beginning at `cut`.

    Gives the rows to replace, and what takes their place.
    """
    if not all(map(source.can_regroup, rows)):
        raise Refused(_("Only the running text of a booklet can be split or joined."), "invalid")
    start, stop = min(row.span.start for row in rows), max(row.span.stop for row in rows)
    if cut is not None and cut not in source.indexes(rows[0])[1:]:
        raise Refused(_("Split it at one of its own lines, after the first."), "invalid")
    parts = [(start, stop)] if cut is None else [(start, cut), (cut, stop)]
    found = [_settled(read_range(source.booklet, *part), rows) for part in parts]
    taken = {
        i for entry in found for part in (entry.lines, *entry.also) for i in range(*part or (0,))
    }
    others = (
        rows[0]
        .job.rows.exclude(pk__in=[row.pk for row in rows])
        .only("kind", "start", "stop", "also", "job")
    )
    # A solution at the end of the booklet may have gained its question, or lost it.
    absorbed = [x for x in others if x.kind == RowKind.TEXT and taken >= set(source.indexes(x))]
    left = {i for row in rows for i in _covered(row)} - taken
    left -= {i for row in others for i in _covered(row)}
    lines = source.booklet.lines
    for part in ranges(i for i in left if lines[i].text and lines[i].role != "aside"):
        found.append(Skipped(lines[part.start].place, NO_QUESTION, "text", lines=part))
    return [*rows, *absorbed], found


def _covered(row: ImportRow) -> Iterator[int]:
    yield from row.span
    for part in row.also:
        yield from range(*part)


def _settled(entry: Entry, rows: list[ImportRow]) -> Entry:
    if isinstance(entry, Skipped):
        is_prose = entry.number is None and not entry.partial
        return replace(entry, kind="text") if is_prose else entry
    # A key that the tutor gave stays with its own options, unless the text now states one.
    last = max(rows, key=lambda row: (bool(row.source), row.span.start))
    old, reaches = data_of(last), entry.lines is not None and entry.lines.stop >= last.span.stop
    is_same = reaches and old.get("options") == entry.data["options"]
    if is_same and KEY_CHOSEN in last.notes and "key" not in entry.data:
        return with_key(entry, key_of(old), KEY_CHOSEN)
    return entry


def renumber(job: ImportJob) -> None:
    """Put a booklet's rows in its own order again, with the gaps that its numbering now has."""
    job.rows.filter(kind=RowKind.GAP).delete()
    in_order = job.rows.order_by(F("start"), F("stop"), "pk")
    questions = in_order.filter(kind__in=[RowKind.QUESTION, RowKind.DROPPED])
    numbered: list[Entry] = [
        ImportedQuestion(where["en"], {}, lines=LineRange(start or 0, stop or 0), number=number)
        for where, start, stop, number in questions.values_list("where", "start", "stop", "number")
    ]
    ImportRow.objects.bulk_create(row_of(job, gap) for gap in gaps(numbered))
    places = list(enumerate(in_order.values_list("pk", "position"), 1))
    moved = [ImportRow(pk=pk, position=new) for new, (pk, old) in places if new != old]
    ImportRow.objects.bulk_update(moved, ["position"], batch_size=500)
    job.total = len(places)
