"""Choosing a paper's questions: the hand-picked ones, or so many from these codes or chapters."""

import random
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from mabhas.errors import Conflict
from mabhas.exams.models import Paper
from mabhas.exams.reservations import reserved_question_ids
from questions.models import QuestionVersion, Status

Part = Mapping[str, Any]


class Entry(NamedTuple):
    """A published question that a blueprint could use."""

    version_id: int
    question_id: int
    kind: str
    subject: str


def fitting(part: Part, entries: Sequence[Entry]) -> list[Entry]:
    """A part names its scopes in `from`, and may ask for one `kind` of question."""
    starts = tuple(f"{scope}-" if ":" in scope else f"{scope}:" for scope in part["from"])
    return [
        entry
        for entry in entries
        if f"{entry.subject}-".startswith(starts) and part.get("kind", entry.kind) == entry.kind
    ]


def eligible(paper: Paper) -> list[Entry]:
    codes = {scope.partition(":")[0] for part in paper.blueprint for scope in part["from"]}
    versions = QuestionVersion.objects.filter(
        chapter__code__in=codes, current_of__status=Status.PUBLISHED
    )
    if paper.licensure:
        versions = versions.exclude(clauses__code__superseded=True)
    reserved = reserved_question_ids(except_for=paper)
    rows = versions.values_list("pk", "question_id", "kind", "subject")
    return [Entry(*row) for row in rows if row[1] not in reserved]


def draw_blueprint(paper: Paper, seen: Collection[int] = ()) -> list[Entry]:
    """Versions outside `seen` come first. A template repeats only when a part has run out."""
    entries = eligible(paper)
    random.shuffle(entries)
    uses: Counter[Entry] = Counter()
    parts = [(fitting(part, entries), part) for part in paper.blueprint]
    # Narrow parts choose first, or a wide one could take the only questions that they have.
    for choices, part in sorted(parts, key=lambda pair: len(pair[0])):
        needed = part["count"]
        while needed:
            # Only a computed question has other numbers to come back with.
            choices = [entry for entry in choices if not uses[entry] or entry.kind == "computed"]
            if not choices:
                raise Conflict(
                    _("The bank has too few questions from %(scopes)s for this paper.")
                    % {"scopes": ", ".join(part["from"])},
                    "too-few-questions",
                )
            choices.sort(key=lambda entry: (uses[entry], entry.version_id in seen))
            uses.update(choices[:needed])
            needed -= len(choices[:needed])
    return list(uses.elements())


def picked_versions(paper: Paper) -> list[int]:
    return list(paper.picks.values_list("question__current_id", flat=True))


def choose_versions(paper: Paper, seen: Collection[int] = ()) -> list[int]:
    """The versions for one candidate, in that candidate's own order."""
    versions = picked_versions(paper) or [e.version_id for e in draw_blueprint(paper, seen)]
    random.shuffle(versions)
    return versions


def possible_versions(paper: Paper) -> set[int]:
    if picked := picked_versions(paper):
        return set(picked)
    entries = eligible(paper)
    return {entry.version_id for part in paper.blueprint for entry in fitting(part, entries)}
