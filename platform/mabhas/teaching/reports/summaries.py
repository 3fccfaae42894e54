"""How a class did, by chapter and by mistake. Each candidate's latest attempt at a paper counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from django.contrib.postgres.aggregates import ArrayAgg
from django.db.models import CharField, Count, F, Func, QuerySet, Value
from django.db.models.functions import Coalesce

from mabhas.accounts.models import User
from mabhas.core.wording import language
from mabhas.exams.models import Attempt, Item, Paper
from mabhas.exams.secrecy import at_stake_for
from mabhas.psychometrics.scoring import Outcome
from mabhas.teaching.rules import attempts_to_report
from questions.bank.compiled import drawn
from questions.bank.images import image_urls
from questions.models import Clause
from solver.solutions.steps import solve

EXAMPLES = 5


class Summary(NamedTuple):
    attempts: int
    passed: int
    mean_percent: float | None


@dataclass(frozen=True)
class ChapterTally:
    """Voided questions are left out. `chapter` is None for untagged questions."""

    chapter: Clause | None
    right: int
    wrong: int
    blank: int

    @property
    def total(self) -> int:
        return self.right + self.wrong + self.blank

    @property
    def percent(self) -> float:
        return 100 * self.right / self.total


@dataclass(frozen=True)
class CommonMistake:
    question: str
    title: Any
    why_html: str
    candidates: int
    examples: list[Item]


def counted_attempts(papers: QuerySet[Paper], user: User) -> QuerySet[Attempt]:
    graded = attempts_to_report(papers, user).exclude(grade=None)
    latest = graded.order_by("paper_id", "candidate_id", "-pk").distinct("paper_id", "candidate_id")
    return Attempt.objects.filter(pk__in=latest.values("pk"))


def summary(attempts: QuerySet[Attempt]) -> Summary:
    grades = list(attempts.values_list("grade__exact_percent", "grade__passed"))
    total = sum(Fraction(percent) for percent, _passed in grades)
    mean = float(total / len(grades)) if grades else None
    return Summary(len(grades), sum(passed for _percent, passed in grades), mean)


def marked_items(attempts: QuerySet[Attempt], user: User) -> Any:
    """Each with its outcome as `letter`, less the questions that `user` is sitting."""
    letter = Func(
        "attempt__grade__outcomes", "position", 1, function="substr", output_field=CharField()
    )
    items = Item.objects.filter(attempt__in=attempts)
    return (
        items.exclude(variant__version__question__in=at_stake_for(user))
        .annotate(letter=letter)
        .order_by()
    )


def by_chapter(attempts: QuerySet[Attempt], user: User) -> list[ChapterTally]:
    """Weakest first."""
    items = marked_items(attempts, user).exclude(letter=Outcome.VOID)
    counts: dict[int | None, Counter[str]] = defaultdict(Counter)
    rows = items.values_list("variant__version__chapter", "letter").annotate(count=Count("pk"))
    for chapter_id, letter, count in rows:
        counts[chapter_id][letter] = count
    chapters = Clause.objects.select_related("code").in_bulk([pk for pk in counts if pk])
    tallies = [
        ChapterTally(
            chapters.get(pk or 0), each[Outcome.RIGHT], each[Outcome.WRONG], each[Outcome.BLANK]
        )
        for pk, each in counts.items()
    ]
    return sorted(tallies, key=lambda tally: (tally.percent, str(tally.chapter)))


def _of_chosen_option(field: str) -> Func:
    """A field of the option that an item's answer points at, in its stored variant."""
    place = Func(F("answer") - 1, template="(%(expressions)s)::text", output_field=CharField())
    path = (Value("options"), place, Value(field))
    return Func(
        "variant__data", *path, function="jsonb_extract_path_text", output_field=CharField()
    )


def mistake_groups(attempts: QuerySet[Attempt], user: User) -> QuerySet[Item, Mapping[str, Any]]:
    """Commonest first: each named mistake of a question, and each wrong option of a printed one."""
    wrong = marked_items(attempts, user).filter(letter=Outcome.WRONG, answer__gt=Item.SEVERAL)
    cause = Coalesce(_of_chosen_option("mistake"), _of_chosen_option("source"))
    groups: QuerySet[Item, Mapping[str, Any]] = (
        wrong.annotate(cause=cause)
        .filter(cause__isnull=False)
        .values("variant__version", "cause")
        .annotate(
            candidates=Count("attempt__candidate", distinct=True),
            item_ids=ArrayAgg("pk", order_by="pk"),
        )
    )
    return groups.order_by("-candidates", "variant__version", "cause")


def describe(groups: Iterable[Mapping[str, Any]]) -> list[CommonMistake]:
    """For one page of `mistake_groups`. A why is worded with its first example's numbers."""
    groups = list(groups)
    ids = [pk for group in groups for pk in group["item_ids"][:EXAMPLES]]
    items = Item.objects.select_related("attempt__candidate", "variant__version__question")
    found = items.in_bulk(ids)
    mistakes = []
    for group in groups:
        examples = [found[pk] for pk in group["item_ids"][:EXAMPLES]]
        version, why = examples[0].variant.version, _why(examples[0])
        mistakes.append(
            CommonMistake(version.question.slug, version.title, why, group["candidates"], examples)
        )
    return mistakes


def note_on(item: Item) -> str:
    """What the solution says of the option chosen, as HTML; perhaps nothing."""
    assert item.answer
    variant = drawn(item.variant)
    return solve(variant, language(), image_urls(variant.question)).option_notes_html[
        item.answer - 1
    ]


def _why(item: Item) -> str:
    assert item.answer
    return note_on(item) or item.variant.shown(language())["options_html"][item.answer - 1]
