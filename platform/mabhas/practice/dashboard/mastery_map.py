"""Mastery over the clause tree. The model knows chapters; their sections have plain tallies."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal

from mabhas.practice.learner.history import Past
from mabhas.practice.learner.learner_state import Standing
from mabhas.psychometrics.mastery import Mastery, combine, mastery
from mabhas.psychometrics.pool import exam_shares
from mabhas.psychometrics.selection import FEW_ANSWERS
from questions.models import Clause, Code

# Answering everything, 62.5% right is the pass mark under the −1/3 rule.
PASSING_CHANCE = 0.625
STRONG_FROM = 0.75
WEAK_BELOW = 0.5

Level = Literal["unknown", "weak", "fair", "strong"]


@dataclass(frozen=True)
class ClauseTally:
    clause: Clause
    answers: int
    right: int


@dataclass(frozen=True)
class Judged:
    mastery: Mastery
    share: float  # of the exam
    questions: int  # in the bank
    seen: int  # of those

    @property
    def level(self) -> Level:
        if self.mastery.answers < min(FEW_ANSWERS, self.questions):
            return "unknown"
        if self.mastery.chance < WEAK_BELOW:
            return "weak"
        return "fair" if self.mastery.chance < STRONG_FROM else "strong"


@dataclass(frozen=True)
class ChapterMastery(Judged):
    clause: Clause
    clauses: list[ClauseTally] = field(default_factory=list)


@dataclass(frozen=True)
class CodeMastery(Judged):
    code: Code
    chapters: list[ChapterMastery]


def mastery_map(standing: Standing, history: Sequence[Past]) -> list[CodeMastery]:
    """A chapter outside the learner's exam is on the map only for one who has practised it."""
    catalogue, state = standing.catalogue, standing.state
    shares = exam_shares(catalogue.blueprint)
    # Judged on the exam's own questions, where the chapter has any.
    asked = {item: catalogue.skill_of[item] for item in catalogue.examined.items}
    others = state.skills.keys() - catalogue.examined.skills
    asked |= {
        item: skill for item in catalogue.public if (skill := catalogue.skill_of[item]) in others
    }
    sizes = Counter(asked.values())
    seen = Counter(asked[item] for item in state.met if item in asked)
    known = mastery(state, catalogue.examined, sorted(sizes))
    answers: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for past in history:
        entry = catalogue.entries.get(str(past.question_id))
        if entry and (section := catalogue.section_of.get(entry.subject)):
            answers[section.reference] += 1
            right[section.reference] += past.right
    chapters: dict[int | None, ChapterMastery] = {}
    for clause in catalogue.subjects:
        name = clause.reference
        if name in known:
            share = shares.get(name, 0)
            chapters[clause.pk] = ChapterMastery(
                known[name], share, sizes[name], seen[name], clause
            )
        elif chapter := chapters.get(clause.chapter_id):
            chapter.clauses.append(ClauseTally(clause, answers[name], right[name]))
    codes = []
    for code, group in groupby(chapters.values(), key=lambda chapter: chapter.clause.code):
        parts = list(group)
        weights = [part.share for part in parts]
        whole = combine((part.mastery for part in parts), weights if any(weights) else None)
        counts = sum(part.questions for part in parts), sum(part.seen for part in parts)
        codes.append(CodeMastery(whole, sum(weights), *counts, code, parts))
    return codes
