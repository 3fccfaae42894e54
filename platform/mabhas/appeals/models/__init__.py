from mabhas.appeals.models.booklet_pdfs import BookletPdf, Page, PdfStatus, Picture
from mabhas.appeals.models.dossiers import EnclosedPicture, Enclosure, Entry, Letter
from mabhas.appeals.models.objections import (
    DECIDED,
    PENDING,
    SETTLED,
    Action,
    Attachment,
    Event,
    Ground,
    Objection,
    ObjectionStatus,
    Remedy,
    Support,
)
from mabhas.appeals.models.past_attempts import PastAttempt, PastItem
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
    "DECIDED",
    "PENDING",
    "SETTLED",
    "Action",
    "AnswerSheet",
    "Attachment",
    "Booklet",
    "BookletPdf",
    "EnclosedPicture",
    "Enclosure",
    "Entry",
    "Event",
    "Ground",
    "KeyChange",
    "Letter",
    "Objection",
    "ObjectionStatus",
    "OfficialKey",
    "Page",
    "PastAttempt",
    "PastItem",
    "PdfStatus",
    "Picture",
    "PrintedQuestion",
    "Remedy",
    "Reversal",
    "Ruling",
    "Scan",
    "Sitting",
    "Support",
    "Verdict",
]
