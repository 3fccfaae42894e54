"""Finding objections in the queue, and grouping them by question."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.appeals.models import Ground, Objection, PrintedQuestion
from mabhas.appeals.models.objections import ObjectionSet
from mabhas.core.wording import in_each_language
from questions.index.clause_numbers import spellings, with_plain_dashes
from questions.models import QuestionVersion

MAX_QUERY = 200
FILTERS = {
    "paper": "paper",
    "version": "version",
    "sitting": "printed__sitting",
    "number": "printed__number",
    "question": "version__question__slug",
    "ground": "ground",
    "status": "status",
}

_QUESTION = re.compile(r"(?:سوال|question|q) ?([0-9]{1,3})(?![\w-])")
_OBJECTION = re.compile(r"(?:اعتراض|objection|#) ?([0-9]{1,15})(?![\w-])")
_NUMBER = re.compile(r"[0-9]+(?:-p?[0-9]+)*")


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _strings(each)


def _folded(*values: object) -> str:
    return with_plain_dashes(" | ".join(_strings(list(values))))


def _wording(question: dict[str, Any]) -> list[Any]:
    return [question.get(part) for part in ("id", "title", "stem", "options")]


def _texts(rows: ObjectionSet, with_filer: bool) -> Iterator[tuple[int, str]]:
    """All that each can be found by. Folding is Python's, so the rows are read and not indexed."""
    printed = PrintedQuestion.objects.filter(pk__in=rows.values("printed"))
    official = {
        pk: _folded(str(number), title, _wording(json.loads(source or "{}")))
        for pk, number, title, source in printed.values_list(
            "pk", "number", "sitting__title", "source"
        )
    }
    versions = QuestionVersion.objects.filter(pk__in=rows.values("version"))
    ours = {version.pk: _folded(_wording(version.data)) for version in versions}
    grounds = {each.value: _folded(in_each_language(each.label.__str__)) for each in Ground}
    cited: dict[int, list[str]] = {}
    for pk, clause in rows.filter(clauses__isnull=False).values_list("pk", "clauses__number"):
        cited.setdefault(pk, []).append(clause)
    own = ["argument", "deeper", "paper__title"]
    own += ["filer__username", "filer__name"] if with_filer else []
    for pk, question, version, ground, *texts in rows.values_list(
        "pk", "printed", "version", "ground", *own
    ):
        about = official[question] if question else ours[version]
        yield pk, f"{about} | {grounds.get(ground, '')} | {_folded(texts, cited.get(pk))}"


def _test_for(word: str) -> Callable[[str], object]:
    if not _NUMBER.fullmatch(word):
        # A space, a half-space and neither all match.
        return lambda text: word in text.replace(" ", "")
    if "-" in word:  # A clause, in either order, or one below it.
        return re.compile(rf"(?<![0-9-])(?:{'|'.join(spellings(word))})(?![0-9])").search
    return re.compile(rf"(?<![0-9-]){word}(?![0-9]|-[0-9])").search


def matching(rows: ObjectionSet, query: str, user: User) -> ObjectionSet:
    """Those that have every word. Only reviewers may search by the filer's name."""
    query = with_plain_dashes(query[:MAX_QUERY].replace("\0", " "))
    for pattern, field in ((_QUESTION, "printed__number"), (_OBJECTION, "pk")):
        if found := pattern.search(query):
            rows, query = rows.filter(**{field: int(found[1])}), query.replace(found[0], " ")
    tests = [_test_for(word) for word in query.split() if word not in ("بند", "clause")]
    if not tests:
        return rows
    texts = _texts(rows.order_by(), can_review(user))
    return rows.filter(pk__in=[pk for pk, text in texts if all(test(text) for test in tests)])


def narrowed(rows: ObjectionSet, user: User, wanted: dict[str, Any]) -> ObjectionSet:
    """`wanted` may hold `q`, `remedy` and the keys of FILTERS. Empty values ask for nothing."""
    rows = rows.filter(**{path: wanted[key] for key, path in FILTERS.items() if wanted.get(key)})
    if remedy := wanted.get("remedy"):
        rows = rows.filter(Q(remedy=remedy) | Q(alternative=remedy))
    return matching(rows, wanted.get("q", ""), user)


def ids_by_question(rows: ObjectionSet, order: str = "support") -> list[list[int]]:
    """By support, the question with most objections and supporters leads; else its first row."""
    groups: dict[tuple[int, int], list[tuple[int, int]]] = {}
    fields = ("printed", "version__question", "pk", "support_count")
    for printed, question, pk, supporters in rows.values_list(*fields):
        groups.setdefault((printed, question), []).append((pk, supporters))
    ordered = list(groups.values())
    if order == "support":
        ordered.sort(key=lambda group: -sum(1 + supporters for _pk, supporters in group))
    return [[pk for pk, _supporters in group] for group in ordered]


@dataclass(frozen=True)
class Group:
    """The objections to one question, on whatever papers and versions."""

    objections: list[Objection]

    @property
    def first(self) -> Objection:
        return self.objections[0]


def groups_of(ids: Sequence[Sequence[int]]) -> list[Group]:
    rows = Objection.objects.listed().in_bulk([pk for group in ids for pk in group])
    return [Group([rows[pk] for pk in group]) for group in ids]
