"""What one page of an import's preview shows."""

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest
from django.utils.translation import gettext as _

from frontend.common.pagination import PAGE_SIZE
from mabhas.core.wording import language
from questions.formats.common.parsed_question import DOUBT_TAG
from questions.models import ImportJob, ImportOutcome, ImportRow, ImportStage, RowKind
from questions.transfer import import_rows, pasted_keys, rewording
from questions.transfer.rewording import Wording
from questions.transfer.sources import Source
from solver import limits

MOST_IN_MAP = 400
USUAL_OPTIONS = 4


@dataclass(frozen=True)
class Failure:
    """A refused repair. It is shown on its row, with what was typed."""

    message: str
    position: int | None = None
    wording: Wording | None = None
    opens_form: bool = False


def _tabs() -> dict[str, tuple[str, Q]]:
    return {
        "doubtful": (_("To look at"), import_rows.DOUBTFUL),
        "noted": (_("With notes"), import_rows.NOTED),
        **{value: (str(label), Q(outcome=value)) for value, label in ImportOutcome.choices},
    }


def context_of(
    request: HttpRequest, job: ImportJob, at: int | None, failure: Failure | None
) -> dict[str, Any]:
    """`at` is the position of a row that must be on the page, whatever the tab."""
    tabs, outcome = _tabs(), request.GET.get("outcome", "")
    rows = job.rows.select_related("question", "made_by")
    if outcome in tabs:
        just_repaired = job.rows.filter(position=at or 0).values("made_by")
        rows = rows.filter(tabs[outcome][1] | Q(position=at or 0) | Q(made_by__in=just_repaired))
    number = rows.filter(position__lt=at).count() // PAGE_SIZE + 1 if at else 1
    page = Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page") or number)
    source, is_open = Source(job), job.stage == ImportStage.READY
    marks = job.rows.exclude(kind=RowKind.ASIDE).values("position", "number", "kind", "outcome")
    sizes = job.rows.aggregate(
        **{x: Count("pk", filter=rule) for x, (_label, rule) in tabs.items()}
    )
    return {
        "counts": import_rows.counts(job),
        "tabs": [(x, label, sizes[x]) for x, (label, _rule) in tabs.items()],
        "outcome": outcome if outcome in tabs else "",
        "page": page,
        "at": at,
        "is_open": is_open,
        "cards": [_card(row, source, is_open, failure) for row in page],
        "marks": marks if job.booklet and job.total <= MOST_IN_MAP else [],
        "runs": [(min(run), max(run)) for run in pasted_keys.runs(job)] if is_open else [],
        "last_repair": job.repairs.last(),
        "failure": failure if failure and failure.position is None else None,
    }


def _card(row: ImportRow, source: Source, is_open: bool, failure: Failure | None) -> dict[str, Any]:
    data, shown, lines = rewording.data_of(row), row.shown.get(language()), source.own_lines(row)
    failure = failure if failure and failure.position == row.position else None
    card = {
        "row": row,
        "shown": shown,
        "explanation": isinstance(data.get("explanation"), str)
        and "steps" not in data
        and data["explanation"],
        "lines": lines,
        "more_lines": len(source.indexes(row)) - len(lines),
        "elsewhere": source.lines_from_elsewhere(row),
        "failure": failure,
    }
    if not is_open or row.kind == RowKind.DROPPED:
        return card
    wording = (failure and failure.wording) or rewording.wording_of(row, source)
    in_order = shown and (shown.get("in_order") or not data.get("shuffle"))
    return card | {
        "can_regroup": source.can_regroup(row),
        "can_choose": in_order and rewording.has_fixed_key(data),
        "can_drop": row.source
        or row.kind == RowKind.TEXT
        or (row.span and row.kind == RowKind.QUESTION),
        "in_doubt": row.source and DOUBT_TAG in data.get("tags", ()),
        "wording": wording,
        "options": _with_room(wording.options) if wording else [],
    }


def _with_room(options: list[str]) -> list[str]:
    """One empty box more, for an option that was missed."""
    filled = max((n for n, text in enumerate(options, 1) if text), default=0)
    count = min(max(filled + 1, USUAL_OPTIONS), limits.PRINTED_OPTIONS)
    return [*options, *[""] * count][:count]
