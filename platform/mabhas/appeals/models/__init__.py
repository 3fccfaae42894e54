from mabhas.appeals.models.objections import (
    PENDING,
    Action,
    Attachment,
    Event,
    Ground,
    Objection,
    ObjectionStatus,
    Remedy,
    Support,
)
from mabhas.appeals.models.rulings import KeyChange, Reversal, Ruling, Verdict
from mabhas.appeals.models.scans import Scan
from mabhas.appeals.models.sittings import (
    AnswerSheet,
    Booklet,
    OfficialKey,
    PrintedQuestion,
    Sitting,
)

__all__ = [
    "PENDING",
    "Action",
    "AnswerSheet",
    "Attachment",
    "Booklet",
    "Event",
    "Ground",
    "KeyChange",
    "Objection",
    "ObjectionStatus",
    "OfficialKey",
    "PrintedQuestion",
    "Remedy",
    "Reversal",
    "Ruling",
    "Scan",
    "Sitting",
    "Support",
    "Verdict",
]
