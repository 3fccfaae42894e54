"""A paper's answers as a table of candidates by questions, ready for item analysis.

Options differ between candidates, so a choice is labelled by what it stands for.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import Min

from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper
from mabhas.psychometrics.analysis import BLANK, SEVERAL
from questions.models import Variant

KEY, FORMER_KEY, OTHER = "key", "former-key", "other"
MISTAKE, OPTION = "mistake:", "option:"
MOST_CANDIDATES = 10_000
BATCH = 500
LISTS = {
    f"{name}_list": ArrayAgg(name, order_by="position") for name in ("variant", "answer", "seconds")
}


@dataclass
class Column:
    """One question version, with an entry for each candidate; None where it was not asked."""

    choices: list[str | None]
    seconds: list[float | None]
    params: list[dict[str, Any] | None]
    key: set[str] = field(default_factory=set)
    offered: Counter[str] = field(default_factory=Counter)


def first_attempts(paper: Paper) -> list[int]:
    """A later attempt is no independent witness: its candidate has read the solutions."""
    graded = paper.attempts.filter(status=AttemptStatus.GRADED)
    firsts = graded.values("candidate").annotate(first=Min("pk")).order_by("-first")
    return list(firsts.values_list("first", flat=True)[:MOST_CANDIDATES])


def labels_of(options: list[dict[str, Any]], key: list[int], kind: str) -> list[str]:
    def label(place: int, option: dict[str, Any]) -> str:
        fixed = f"{OPTION}{option['source']}" if option["source"] else OTHER
        # Where the key follows the numbers, an option is right for some and wrong for others.
        if option["source"] and kind != "computed":
            return fixed
        if place in key:
            return KEY
        if option["correct"]:
            return FORMER_KEY
        return MISTAKE + option["mistake"] if option["mistake"] else fixed

    return [label(place, option) for place, option in enumerate(options, 1)]


def read_columns(attempt_ids: list[int]) -> dict[int, Column]:
    """By version id. A voided answer counts as not asked; so does a template's second showing."""
    columns: dict[int, Column] = {}
    count = len(attempt_ids)
    used = Item.objects.filter(attempt__in=attempt_ids).values("variant")
    stored = Variant.objects.filter(pk__in=used)
    variants = {
        pk: rest for pk, *rest in stored.values_list("pk", "version", "version__kind", "data")
    }
    labels: dict[tuple[int, ...], list[str]] = {}
    rows = enumerate(attempt_ids)
    while batch := {attempt: row for row, attempt in islice(rows, BATCH)}:
        keys = dict(Attempt.objects.filter(pk__in=batch).values_list("pk", "grade__keys"))
        items = Item.objects.filter(attempt__in=batch).order_by().values_list("attempt")
        for attempt, *lists in items.annotate(**LISTS):
            row = batch[attempt]
            for key, variant, answer, seconds in zip(keys[attempt], *lists, strict=True):
                version, kind, data = variants[variant]
                if version not in columns:
                    columns[version] = Column([None] * count, [None] * count, [None] * count)
                column = columns[version]
                if not key or column.choices[row] is not None:
                    continue
                if (names := labels.get((variant, *key))) is None:
                    names = labels[variant, *key] = labels_of(data["options"], key, kind)
                    column.key.update(names[place - 1] for place in key)
                unchosen = SEVERAL if answer == Item.SEVERAL else BLANK
                column.choices[row] = names[answer - 1] if answer else unchosen
                column.seconds[row] = seconds or None
                # A list's column is never the same twice, so no group of candidates shares it.
                column.params[row] = {
                    name: value
                    for name, value in data["params"].items()
                    if not isinstance(value, list)
                }
                column.offered.update(set(names))
    return columns
