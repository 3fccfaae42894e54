from questions.models.amendments import (
    Amendment,
    AmendmentKind,
    AmendmentStatus,
    Impact,
    ImpactStage,
)
from questions.models.bank import (
    Audience,
    Exam,
    Image,
    Question,
    QuestionVersion,
    SignOff,
    Status,
    Variant,
)
from questions.models.codes import Clause, Code, Provision, Shipment, Table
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
from questions.models.search import QuestionTerms

__all__ = [
    "Action",
    "Amendment",
    "AmendmentKind",
    "AmendmentStatus",
    "Audience",
    "Clause",
    "Code",
    "Draft",
    "Event",
    "Exam",
    "Image",
    "Impact",
    "ImpactStage",
    "ImportJob",
    "ImportOutcome",
    "ImportRow",
    "ImportStage",
    "Listing",
    "Provision",
    "Question",
    "QuestionTerms",
    "QuestionVersion",
    "Shipment",
    "SignOff",
    "Status",
    "Table",
    "Variant",
]
