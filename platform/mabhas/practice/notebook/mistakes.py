"""Each of a learner's mistakes with its context: the question as they saw it, and their answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Max
from django.urls import reverse

from mabhas.accounts.models import User
from mabhas.core.wording import language
from mabhas.exams.models import Paper
from mabhas.exams.results.losses import Loss
from mabhas.practice.exercises.variants import explain_mistake, variant_of
from mabhas.practice.exercises.walkthroughs import Done, step_done
from mabhas.practice.models import Evidence, Review
from mabhas.practice.notebook.groups import Tally
from mabhas.psychometrics.scoring import Outcome
from questions.bank.compiled import drawn
from questions.models import Question, QuestionVersion


@dataclass(frozen=True)
class Slip:
    question: Question
    version: QuestionVersion
    why: str  # Markdown
    times: int
    last_at: datetime
    put_right: bool  # the question has since been solved unaided
    url: str  # of the worked solution where it was made
    subject: str
    kind: Loss
    paper: Paper | None  # None in practice
    shown: dict[str, Any]
    option: int | None
    entries: list[str]  # what was typed
    step: Done | None  # of the walkthrough that found it
    exercise_id: int | None

    @property
    def answer(self) -> str:
        return (
            str(self.shown["options"][self.option - 1]) if self.option else "; ".join(self.entries)
        )

    @property
    def option_html(self) -> str:
        return str(self.shown["options_html"][self.option - 1]) if self.option else ""


def describe(user: User, rows: Iterable[Tally]) -> list[Slip]:
    rows = list(rows)
    unread = "shown_fa" if language() == "en" else "shown_en"
    versions = ("exercise__version__chapter__code", "item__variant__version__chapter__code")
    examples = (
        Evidence.objects.filter(user=user)
        .select_related("question", "item__attempt__paper", *versions)
        .defer(f"exercise__{unread}", f"item__variant__{unread}")
        .in_bulk({row.example for row in rows})
    )
    cards = Review.objects.filter(user=user, mistaken=True)
    still_made = set(cards.values_list("question_id", flat=True))
    unaided = Evidence.objects.filter(user=user, outcome=Outcome.RIGHT, hints=0, guessed=False)
    unaided = unaided.filter(question__in={row.question_id for row in rows} - still_made)
    solved = dict(unaided.order_by().values_list("question").annotate(Max("at")))
    return [
        _slip(examples[row.example], row, solved.get(row.question_id, row.last_at) > row.last_at)
        for row in rows
        if row.example in examples  # A regrade may have replaced it this moment.
    ]


def _slip(example: Evidence, row: Tally, put_right: bool) -> Slip:
    if exercise := example.exercise:
        version, variant, url = exercise.version, variant_of(exercise), exercise.get_absolute_url()
        paper, shown, option, entries = None, exercise.shown, exercise.option, exercise.entries
    else:
        item = example.item
        assert item is not None
        version, variant = item.variant.version, drawn(item.variant)
        url = reverse("exam:review", args=[item.attempt_id, item.position])
        paper, shown = item.attempt.paper, item.variant.shown(language())
        option, entries = item.answer, []
    return Slip(
        question=example.question,
        version=version,
        why=explain_mistake(variant, row.mistake, language()),
        times=row.times,
        last_at=row.last_at,
        put_right=put_right,
        url=url,
        subject=row.subject,
        kind=row.kind,
        paper=paper,
        shown=shown,
        option=option,
        entries=entries,
        step=step_done(exercise, row.step) if exercise and row.step else None,
        exercise_id=example.exercise_id,
    )
