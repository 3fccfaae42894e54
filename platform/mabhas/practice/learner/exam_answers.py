"""Exam answers become evidence once their result is out, and again after each regrade."""

from collections.abc import Iterator

from django.db.models import F, Q, QuerySet

from mabhas.accounts.compiled_rules import compiled_rule
from mabhas.core.compiled_queries import CompiledQuery
from mabhas.exams.models import Attempt
from mabhas.exams.results.items import LOOKED_SECONDS
from mabhas.exams.secrecy import betrays_another, papers_holding_results
from mabhas.practice.exercises.variants import mistake_behind
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.models import Evidence, Intake
from mabhas.psychometrics.scoring import Outcome


@compiled_rule
def out_of_step() -> QuerySet[Attempt]:
    """Attempts whose evidence is not that of the result which their candidate can see."""
    held = Q(paper__in=papers_holding_results())
    stale = (Q(intake=None) | Q(intake__grade__lt=F("grade"))) & ~betrays_another()
    return Attempt.objects.filter(~held & stale | held & ~Q(intake=None), grade__isnull=False)


OUT_OF_STEP = CompiledQuery(
    lambda user: out_of_step().filter(candidate_id=user).select_related("grade", "paper")
)


def take_in(user_id: int, catalogue: Catalogue) -> bool:
    """Whether the evidence changed. The caller holds the learner's lock."""
    attempts = OUT_OF_STEP.all(user_id)
    for attempt in reversed(attempts):
        if Intake.objects.filter(attempt=attempt).delete()[0]:
            Evidence.objects.filter(user_id=user_id, item__attempt=attempt).delete()
        if not attempt.paper.holds_results:
            assert attempt.grade is not None
            Evidence.objects.bulk_create(_evidence(attempt, attempt.grade.outcomes, catalogue))
            Intake.objects.create(attempt=attempt, grade=attempt.grade)
    return bool(attempts)


def _evidence(attempt: Attempt, outcomes: str, catalogue: Catalogue) -> Iterator[Evidence]:
    items = attempt.items.values(
        "id",
        "answer",
        "answered_at",
        "flagged",
        "seconds",
        question=F("variant__version__question_id"),
        chapter=F("variant__version__chapter_id"),
        options=F("variant__data__options"),
    )
    # Without timings every blank counts as tried, unless the whole sheet is empty.
    untimed = not any(i["seconds"] for i in items) and any(i["answer"] is not None for i in items)
    for item, outcome in zip(items, outcomes, strict=True):
        tried = outcome != Outcome.BLANK or untimed or item["seconds"] >= LOOKED_SECONDS
        if outcome == Outcome.VOID or not tried:
            continue
        wrong = item["answer"] if outcome == Outcome.WRONG else None
        yield Evidence(
            user_id=attempt.candidate_id,
            question_id=item["question"],
            item_id=item["id"],
            skill=catalogue.chapter_skills.get(item["chapter"], ""),
            outcome=outcome,
            flagged=item["flagged"],
            mistake=mistake_behind(item["options"][wrong - 1]) if wrong else "",
            seconds=item["seconds"] or None,
            at=item["answered_at"] or attempt.submitted_at or attempt.deadline,
        )
