from questions.models.bank import Image, Question, QuestionVersion, SignOff, Status, Variant
from questions.models.codes import Clause, Code, Provision

__all__ = [
    "Clause",
    "Code",
    "Image",
    "Provision",
    "Question",
    "QuestionVersion",
    "SignOff",
    "Status",
    "Variant",
]
