"""The key in force: what the rulings that still stand make of the original, oldest first."""

from collections.abc import Sequence
from typing import TypeVar

from mabhas.appeals.models import Verdict
from mabhas.exams.models import Paper
from mabhas.exams.rulings.readings import Reading
from mabhas.exams.rulings.record import key_after, key_of
from questions.models import QuestionVersion

T = TypeVar("T")


def amended(key: Sequence[T], verdict: str, named: Sequence[T]) -> list[T]:
    """Each verdict that changes a key has the value of its `KeyOutcome`."""
    return list(key) if verdict == Verdict.UPHELD else key_after(key, verdict, named)


def key_in_force(paper: Paper | None, version: QuestionVersion) -> list[Reading]:
    """No paper stands for practice."""
    return list(key_of(version, paper.pk if paper else None).readings)
