"""Choosing a paper's questions: the hand-picked ones, or so many from these codes or chapters."""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, NamedTuple

from django.conf import settings
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.errors import Conflict
from mabhas.core.statements import Statement
from mabhas.exams.models import Paper, PaperQuestion
from mabhas.exams.reserved import AUDIENCES_STAMP, PAPERS_STAMP, RESERVED, reserved_stamp
from mabhas.exams.rulings.fair_pool import void_versions
from mabhas.exams.secrecy import secret_questions
from questions.bank import variant_pool
from questions.models import Exam, QuestionVersion, Status

Part = Mapping[str, Any]

ENTRY_FIELDS = ("pk", "question_id", "kind", "subject", "exams")
SMALLEST_POOL = 2
LONG_SHELF = 500  # A sample of a longer one is quicker to sift than the whole.

# Versions never change, so while this stays the same, so does all that a blueprint draws from.
BANK_STAMP = Statement(f"""
SELECT count(*), sum(hashint8extended(current_id, 0)), max(created_at),
    (SELECT string_agg(id, ' ' ORDER BY id) FROM questions_code WHERE superseded),
    {AUDIENCES_STAMP}, {PAPERS_STAMP}
FROM questions_question WHERE status = 'published'
""")
PICKED = CompiledQuery(
    lambda paper: PaperQuestion.objects.filter(paper=paper).values_list("question__current_id")
)


class Entry(NamedTuple):
    """A published question that a blueprint could use."""

    version_id: int
    question_id: int
    kind: str
    subject: str
    exams: tuple[str, ...]


def entry_of(version_id: int, question_id: int, kind: str, subject: str, exams: list[str]) -> Entry:
    """From a version's `ENTRY_FIELDS`. A question that names no exam is for the design paper."""
    return Entry(version_id, question_id, kind, subject, tuple(exams or [Exam.DESIGN.value]))


class Stock(NamedTuple):
    """Version ids, and how many variants of each are kept ready."""

    versions: list[int]
    pool_size: int


def fitting(part: Part, entries: Sequence[Entry]) -> list[Entry]:
    """A part names its scopes in `from`, and may ask for one `kind` and one `exam`."""
    starts = tuple(f"{scope}-" if ":" in scope else f"{scope}:" for scope in part["from"])
    return [
        entry
        for entry in entries
        if f"{entry.subject}-".startswith(starts)
        and part.get("kind", entry.kind) == entry.kind
        and ("exam" not in part or part["exam"] in entry.exams)
    ]


class _Bank:
    """The published questions, read once and not at every start."""

    def __init__(self) -> None:
        citations = QuestionVersion.clauses.through.objects.filter(questionversion=OuterRef("pk"))
        rows = (
            QuestionVersion.objects.filter(current_of__status=Status.PUBLISHED)
            .exclude(chapter=None)
            .annotate(outdated=Exists(citations.filter(clause__code__superseded=True)))
            .values_list("outdated", *ENTRY_FIELDS)
        )
        self._entries = [(row[0], entry_of(*row[1:])) for row in rows]
        self._shelves: dict[tuple[object, ...], list[Entry]] = {}

    def shelf(self, part: Part, licensure: bool) -> list[Entry]:
        """Shared between requests: never change it."""
        name = (tuple(part["from"]), part.get("kind"), part.get("exam"), licensure)
        if name not in self._shelves:
            allowed = [entry for outdated, entry in self._entries if not (outdated and licensure)]
            self._shelves[name] = fitting(part, allowed)
        return self._shelves[name]


class _OpenBank:
    """The bank without its secrets. It is made anew more often, and far more cheaply."""

    def __init__(self, bank: _Bank) -> None:
        self.bank = bank
        self._secret: set[int] = set()
        # What each author keeps from others, and no paper of theirs has reserved.
        self._kept: defaultdict[int | None, set[int]] = defaultdict(set)
        rows = secret_questions().annotate(reserved=RESERVED)
        for pk, author, reserved in rows.values_list("pk", "author", "reserved"):
            self._secret.add(pk)
            if author and not reserved:
                self._kept[author].add(pk)
        self._shelves: dict[tuple[object, ...], list[Entry]] = {}

    def shelf(self, part: Part, paper: Paper, also: Collection[int]) -> list[Entry]:
        """Public questions, the paper's tutor's own, and those in `also`. Never change it."""
        tutor = paper.owner_id if paper.owner_id in self._kept else None
        name = (tuple(part["from"]), part.get("kind"), part.get("exam"), paper.licensure, tutor)
        if not also and name in self._shelves:
            return self._shelves[name]
        hidden = self._secret.difference(self._kept.get(tutor, ()), also)
        shelf = [e for e in self.bank.shelf(part, paper.licensure) if e.question_id not in hidden]
        return shelf if also else self._shelves.setdefault(name, shelf)


@lru_cache(maxsize=1)
def _bank(_stamp: object) -> _Bank:
    return _Bank()


@lru_cache(maxsize=1)
def _open_bank(stamp: tuple[object, ...]) -> _OpenBank:
    return _OpenBank(_bank(stamp[:-2]))


def _shelves(
    paper: Paper, without: Collection[int] = (), also: Collection[int] = ()
) -> list[list[Entry]]:
    """What each part of the blueprint may draw from, and the questions in `also` if they fit."""
    *questions, papers = BANK_STAMP.rows()[0]
    bank = _open_bank((*questions, reserved_stamp(papers)))
    shelves = [bank.shelf(part, paper, also) for part in paper.blueprint]
    if not without:
        return shelves
    return [[entry for entry in shelf if entry.version_id not in without] for shelf in shelves]


def eligible(paper: Paper, also: Collection[int] = ()) -> list[Entry]:
    return list(dict.fromkeys(entry for shelf in _shelves(paper, also=also) for entry in shelf))


def _fresh(shelf: list[Entry], needed: int, *taken: Collection[int]) -> list[Entry]:
    """Up to `needed` whose versions are not `taken`. The usual draw, and so it is kept cheap."""
    if len(shelf) > LONG_SHELF:
        shelf = random.sample(shelf, min(len(shelf), needed + sum(map(len, taken))))
    for versions in filter(None, taken):
        shelf = [entry for entry in shelf if entry.version_id not in versions]
    return random.sample(shelf, min(len(shelf), needed))


def _draw(paper: Paper, shelves: list[list[Entry]], seen: Collection[int]) -> list[Entry]:
    drawn: list[Entry] = []
    uses: Counter[int] = Counter()
    void = void_versions(paper.pk)

    def turn(entry: Entry) -> tuple[int, bool, bool]:
        return uses[entry.version_id], entry.version_id in void, entry.version_id in seen

    parts = zip(shelves, paper.blueprint, strict=True)
    # Narrow parts choose first, or a wide one could take the only questions that they have.
    for shelf, part in sorted(parts, key=lambda pair: len(pair[0])):
        total = len(drawn) + part["count"]
        choices = _fresh(shelf, part["count"], uses, seen, void)
        while True:
            drawn += choices
            uses.update([entry.version_id for entry in choices])
            if len(drawn) == total:
                break
            # Only a computed question has other numbers to come back with.
            choices = [e for e in shelf if e.version_id not in uses or e.kind == "computed"]
            if not choices:
                raise Conflict(
                    _("The bank has too few questions from %(scopes)s for this paper.")
                    % {"scopes": ", ".join(part["from"])},
                    "too-few-questions",
                )
            random.shuffle(choices)
            choices.sort(key=turn)
            least = uses[choices[0].version_id]
            choices = [e for e in choices[: total - len(drawn)] if uses[e.version_id] == least]
    return drawn


def draw_blueprint(paper: Paper, seen: Collection[int] = ()) -> list[Entry]:
    """Unseen versions come first and void ones last. One repeats only when a part has run out."""
    return _draw(paper, _shelves(paper), seen)


def picked_versions(paper: Paper) -> list[int]:
    return [version for (version,) in PICKED.rows(paper.pk)]


def pool_size_for(shelves: list[list[Entry]]) -> int:
    """The more questions a paper draws from, the fewer variants of each it needs."""
    questions = sum(map(len, shelves)) or 1
    return max(SMALLEST_POOL, min(variant_pool.POOL_SIZE, settings.READY_VARIANTS // questions))


def _with_strays(
    paper: Paper, shelves: list[list[Entry]], without: Collection[int]
) -> list[list[Entry]]:
    """Adds the standby's retired questions, and to every part those that now fit none."""
    gone = QuestionVersion.objects.filter(current_of__in=paper.standby).exclude(pk__in=without)
    if paper.licensure:
        gone = gone.exclude(clauses__code__superseded=True)
    strays = list({entry_of(*row) for row in gone.values_list(*ENTRY_FIELDS)}.difference(*shelves))
    retired = [fitting(part, strays) for part in paper.blueprint]
    moved = set(strays).difference(*retired)
    return [[*shelf, *own, *moved] for shelf, own in zip(shelves, retired, strict=True)]


def _draw_or_stand_by(
    paper: Paper, shelves: list[list[Entry]], seen: Collection[int], without: Collection[int]
) -> list[Entry]:
    """No author can stop a published paper by hiding, retiring or moving what it counted on."""
    try:
        return _draw(paper, shelves, seen)
    except Conflict:
        if not paper.standby:
            raise
    wider = _with_strays(paper, _shelves(paper, without, paper.standby), without)
    secret = {entry.version_id for entry in set(chain(*wider)).difference(*shelves)}
    return _draw(paper, wider, secret)


class Source:
    """What a paper draws from just now. Starts that come together read it once."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper

    @cached_property
    def _picked(self) -> list[int]:
        return picked_versions(self._paper)

    @cached_property
    def _all_shelves(self) -> list[list[Entry]]:
        return _shelves(self._paper)

    def choose(self, seen: Collection[int] = (), without: Collection[int] = ()) -> Stock:
        """One candidate's versions, in their own order unless the paper keeps that of its picks.

        `without` leaves versions out of a blueprint. Hand-picked ones have no substitute.
        """
        paper, versions, size = self._paper, list(self._picked), variant_pool.POOL_SIZE
        if not versions:
            shelves = _shelves(paper, without) if without else self._all_shelves
            versions = [e.version_id for e in _draw_or_stand_by(paper, shelves, seen, without)]
            size = pool_size_for(shelves)
        if not paper.keeps_order:
            random.shuffle(versions)
        return Stock(versions, size)


def choose_versions(paper: Paper, seen: Collection[int] = ()) -> list[int]:
    return Source(paper).choose(seen).versions


def stock_of(paper: Paper) -> Stock:
    """All that a start could ask for."""
    if picked := picked_versions(paper):
        return Stock(picked, variant_pool.POOL_SIZE)
    shelves = _shelves(paper)
    return Stock([entry.version_id for shelf in shelves for entry in shelf], pool_size_for(shelves))


def possible_versions(paper: Paper) -> set[int]:
    return set(stock_of(paper).versions)
