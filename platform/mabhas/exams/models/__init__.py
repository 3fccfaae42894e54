from mabhas.exams.models.attempts import Attempt, AttemptStatus, Item, LateAnswer
from mabhas.exams.models.grades import Grade, KeyRevision
from mabhas.exams.models.papers import (
    Classroom,
    ExtraTime,
    Membership,
    Paper,
    PaperQuestion,
    PaperStatus,
    Release,
)

__all__ = [
    "Attempt",
    "AttemptStatus",
    "Classroom",
    "ExtraTime",
    "Grade",
    "Item",
    "KeyRevision",
    "LateAnswer",
    "Membership",
    "Paper",
    "PaperQuestion",
    "PaperStatus",
    "Release",
]
