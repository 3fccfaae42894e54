"""The published bank as the learner model sees it, kept in memory until bank or model changes.

An item is a question's id, as text. A skill is a chapter's reference, or "" if there is none.
There is one catalogue for each exam, and they share all but what that exam asks.
Everyone shares it, so it lacks what is kept for exams, and counts nothing that is kept for a class.
"""

from collections import Counter, defaultdict
from copy import copy
from functools import cached_property, lru_cache
from typing import NamedTuple

from django.db import connection
from django.db.models import Q, QuerySet

from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import ENTRY_FIELDS, Entry, entry_of, fitting
from mabhas.exams.reserved import AUDIENCES_STAMP, PAPERS_STAMP, reserved_stamp
from mabhas.exams.secrecy import NOT_FOR_PRACTICE
from mabhas.practice.models import Fit
from mabhas.psychometrics.model import Model
from mabhas.psychometrics.pool import Pool
from questions.index.clause_numbers import ancestors
from questions.index.codes import within
from questions.models import Audience, Clause, Exam, Question, QuestionVersion, Status

# Version ids only grow, so their sum changes with any new version, retirement or return.
STAMP = f"""
SELECT (SELECT coalesce(max(id), 0) FROM practice_fit), count(*), sum(current_id),
    (SELECT max(changed_at) FROM questions_code),
    (SELECT string_agg(slug || blueprint::text, '' ORDER BY slug) FROM exams_paper
        WHERE slug = ANY(%s)),
    {AUDIENCES_STAMP}, {PAPERS_STAMP}
FROM questions_question WHERE status = 'published'
"""


def published() -> QuerySet[QuestionVersion]:
    return QuestionVersion.objects.filter(current_of__status=Status.PUBLISHED)


def skills_by_chapter() -> dict[int | None, str]:
    chapters = Clause.objects.filter(parent=None).order_by().values_list("pk", "code_id", "number")
    return {pk: f"{code}:{number}" for pk, code, number in chapters}


def _items(versions: QuerySet[QuestionVersion]) -> frozenset[str]:
    return frozenset(map(str, versions.values_list("question_id", flat=True)))


class Shelf(NamedTuple):
    """A part of the exam's blueprint: how many questions it asks, and of which."""

    asked: int
    items: list[str]


class Catalogue:
    def __init__(self, fit_number: int, model: Model) -> None:
        self.fit_number, self.model = fit_number, model
        self.chapter_skills = skills_by_chapter()
        self.entries: dict[str, Entry] = {}
        self.skill_of: dict[str, str] = {}
        for_exams = Question.objects.filter(NOT_FOR_PRACTICE)
        rows = published().exclude(question__in=for_exams).values_list("chapter_id", *ENTRY_FIELDS)
        for chapter, *fields in rows.order_by("question_id"):
            entry = entry_of(*fields)
            item = str(entry.question_id)
            self.entries[item] = entry
            self.skill_of[item] = self.chapter_skills.get(chapter, "")
        self.of_classes = _items(published().filter(question__audience=Audience.CLASSES))
        self.public = {i: entry for i, entry in self.entries.items() if i not in self.of_classes}
        self.superseded = _items(published().filter(clauses__code__superseded=True))
        # Some computed ones need their options too. Only compiling tells, so they join as met.
        self.untypable = frozenset(i for i, e in self.entries.items() if e.kind != "computed")
        self._within: dict[str, frozenset[str]] = {}
        self.exam: str = Exam.DESIGN
        self._by_exam: dict[str, Catalogue] = {self.exam: self}

    def for_exam(self, exam: str) -> "Catalogue":
        if exam not in self._by_exam:
            other = copy(self)
            other.exam = exam
            for name in ("examined", "elsewhere", "shelves", "blueprint"):
                vars(other).pop(name, None)
            self._by_exam[exam] = other
        return self._by_exam[exam]

    @cached_property
    def pool(self) -> Pool:
        return Pool(self.model, self.skill_of)

    @cached_property
    def elsewhere(self) -> frozenset[str]:
        """The items meant for other exams only. A bank with none for this exam lends them all."""
        others = frozenset(i for i, entry in self.entries.items() if self.exam not in entry.exams)
        return others if self.public.keys() - others - self.superseded else frozenset()

    @cached_property
    def examined(self) -> Pool:
        """What the exam can ask: its own questions, in the chapters of editions in force."""
        barred = self.superseded | self.elsewhere | self.of_classes
        return Pool(self.model, {i: s for i, s in self.skill_of.items() if s and i not in barred})

    @cached_property
    def shelves(self) -> list[Shelf]:
        """Of the shipped paper that is named after the exam, and stands for it."""
        entries = [self.entries[item] for item in self.examined.items]
        return [
            Shelf(part["count"], [str(entry.question_id) for entry in fitting(part, entries)])
            for blueprint in Paper.objects.filter(slug=self.exam).values_list(
                "blueprint", flat=True
            )
            for part in blueprint
        ]

    @cached_property
    def blueprint(self) -> dict[str, float]:
        """Each chapter's questions in the exam's paper; without that paper, in the bank."""
        weights: defaultdict[str, float] = defaultdict(float)
        for asked, items in self.shelves:
            for item in items:
                weights[self.skill_of[item]] += asked / len(items)
        return dict(weights or Counter(self.skill_of[item] for item in self.examined.items))

    @cached_property
    def section_of(self) -> dict[str, Clause]:
        """For each clause that a question is about, the one at or above it just under a chapter."""
        tops = Clause.objects.filter(Q(parent=None) | Q(parent__parent=None))
        light = tops.select_related("code").defer("summary", "keywords", "doubt")
        known = {clause.reference: clause for clause in light}
        sections = {}
        for subject in {entry.subject for entry in self.public.values()} | {
            self.skill_of[item] for item in self.public
        }:
            code, _colon, number = subject.partition(":")
            above = (f"{code}:{each}" for each in (number, *ancestors(number)))
            if section := next((known[each] for each in above if each in known), None):
                sections[subject] = section
        return sections

    @cached_property
    def subjects(self) -> list[Clause]:
        """The chapters and sections that questions are about, in reading order."""
        return sorted(
            set(self.section_of.values()),
            key=lambda clause: (clause.code.superseded, clause.code.sort_key, clause.position),
        )

    def within(self, scope: str) -> frozenset[str]:
        """The items that cite a clause in this scope, which must be one that exists."""
        if scope not in self._within:
            cited = _items(published().filter(within(scope, "clauses")))
            self._within[scope] = cited.intersection(self.entries)
        return self._within[scope]


@lru_cache(maxsize=1)
def _model(_newest_fit: int) -> tuple[int, Model]:
    fit = Fit.objects.order_by("pk").last()
    return (fit.pk, Model.from_data(fit.weights)) if fit else (0, Model())


@lru_cache(maxsize=1)
def _catalogue(newest_fit: int, *_bank: object) -> Catalogue:
    return Catalogue(*_model(newest_fit))


def current() -> Catalogue:
    with connection.cursor() as cursor:
        cursor.execute(STAMP, [Exam.values])
        *bank, papers = cursor.fetchone()
    return _catalogue(*bank, reserved_stamp(papers))


def forget() -> None:
    """Give the memory back."""
    _catalogue.cache_clear()
    _model.cache_clear()
