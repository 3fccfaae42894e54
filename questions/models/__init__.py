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
    Listing,
)
from questions.models.imports import (
    ImportJob,
    ImportOutcome,
    ImportRepair,
    ImportRow,
    ImportStage,
    RepairAction,
    RowKind,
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
    "ImportRepair",
    "ImportRow",
    "ImportStage",
    "Listing",
    "Provision",
    "Question",
    "QuestionTerms",
    "QuestionVersion",
    "RepairAction",
    "RowKind",
    "Shipment",
    "SignOff",
    "Status",
    "Table",
    "Variant",
]
