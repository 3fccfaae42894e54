"""A graded attempt, summed up for its result page."""

from dataclasses import dataclass, field

from mabhas.exams.models import Attempt, Item
from mabhas.psychometrics.scoring import Outcome, Score, score
from questions.models import Clause, Code


@dataclass(frozen=True)
class MarkedItem:
    item: Item
    outcome: Outcome
    key: list[int]


@dataclass
class Tally:
    """The items of one code or one chapter. `subject` is None for untagged questions."""

    subject: Code | Clause | None
    outcomes: list[Outcome] = field(default_factory=list)
    parts: dict[Clause, "Tally"] = field(default_factory=dict)

    @property
    def right(self) -> int:
        return self.outcomes.count(Outcome.RIGHT) + self.outcomes.count(Outcome.VOID)

    @property
    def wrong(self) -> int:
        return self.outcomes.count(Outcome.WRONG)

    @property
    def total(self) -> int:
        return len(self.outcomes)


def marked_items(attempt: Attempt) -> list[MarkedItem]:
    grade = attempt.grade
    assert grade is not None
    items = attempt.items.select_related("variant__version__chapter__code").defer(
        "variant__data",
        "variant__shown_fa",
        "variant__shown_en",
        "variant__version__source",
        "variant__version__pinned",
    )
    return [
        MarkedItem(item, Outcome(letter), key)
        for item, letter, key in zip(items, grade.outcomes, grade.keys, strict=True)
    ]


def score_of(attempt: Attempt) -> Score:
    assert attempt.grade is not None
    return score([Outcome(letter) for letter in attempt.grade.outcomes], attempt.rule)


def by_code_and_chapter(items: list[MarkedItem]) -> list[Tally]:
    def reading_order(marked: MarkedItem) -> tuple[bool, str, int]:
        chapter = marked.item.variant.version.chapter
        return (False, chapter.code.sort_key, chapter.position) if chapter else (True, "", 0)

    codes: dict[Code | None, Tally] = {}
    for marked in sorted(items, key=reading_order):
        chapter = marked.item.variant.version.chapter
        code = chapter.code if chapter else None
        tally = codes.setdefault(code, Tally(code))
        tally.outcomes.append(marked.outcome)
        if chapter:
            tally.parts.setdefault(chapter, Tally(chapter)).outcomes.append(marked.outcome)
    return list(codes.values())
