from questions.models.bank import Image, Question, QuestionVersion, SignOff, Status, Variant
from questions.models.codes import Clause, Code, Provision
from questions.models.drafts import (
    Action,
    Draft,
    Event,
    ImportJob,
    ImportOutcome,
    ImportRow,
    ImportStage,
    Listing,
)

__all__ = [
    "Action",
    "Clause",
    "Code",
    "Draft",
    "Event",
    "Image",
    "ImportJob",
    "ImportOutcome",
    "ImportRow",
    "ImportStage",
    "Listing",
    "Provision",
    "Question",
    "QuestionVersion",
    "SignOff",
    "Status",
    "Variant",
]
