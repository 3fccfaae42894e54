from mabhas.exams.models.attempts import Attempt, AttemptStatus, Item, LateAnswer
from mabhas.exams.models.cohorts import Cohort
from mabhas.exams.models.grades import Grade, KeyRevision
from mabhas.exams.models.packed_wording import PackedWording
from mabhas.exams.models.papers import (
    Classroom,
    ExtraTime,
    Membership,
    Paper,
    PaperQuestion,
    PaperStatus,
    Release,
)
from mabhas.exams.models.printing import PrintedForm, PrintedSheet
from mabhas.exams.models.rulings import KeyOutcome, KeyRuling, RulingAnswer

__all__ = [
    "Attempt",
    "AttemptStatus",
    "Classroom",
    "Cohort",
    "ExtraTime",
    "Grade",
    "Item",
    "KeyOutcome",
    "KeyRevision",
    "KeyRuling",
    "LateAnswer",
    "Membership",
    "PackedWording",
    "Paper",
    "PaperQuestion",
    "PaperStatus",
    "PrintedForm",
    "PrintedSheet",
    "Release",
    "RulingAnswer",
]
