"""The key in force: what the rulings that still stand make of the original, oldest first."""

from collections.abc import Sequence
from typing import TypeVar

from mabhas.appeals.models import Verdict
from mabhas.exams.models import Paper
from mabhas.exams.rulings.readings import Reading
from mabhas.exams.rulings.record import key_of
from questions.models import QuestionVersion

T = TypeVar("T")


def amended(key: Sequence[T], verdict: str, named: Sequence[T]) -> list[T]:
    """One ruling's effect on a key of readings or of options. An empty key is a void question."""
    if verdict == Verdict.UPHELD:
        return list(key)
    if verdict == Verdict.VOIDED:
        return []
    if verdict == Verdict.SEVERAL:
        # Adding to a void question would take the credit back from everyone else.
        return [*key, *(each for each in named if each not in key)] if key else []
    return list(named)


def key_in_force(paper: Paper | None, version: QuestionVersion) -> list[Reading]:
    """No paper stands for practice."""
    return list(key_of(version, paper.pk if paper else None).readings)
