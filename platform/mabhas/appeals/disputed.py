"""The questions that reviewers must be able to open. Exams ask through `DISPUTED_RULE`."""

from django.db.models import QuerySet

from mabhas.appeals.models import Objection, ObjectionStatus
from questions.models import Question


def disputed_questions() -> QuerySet[Question]:
    filed = Objection.objects.exclude(status=ObjectionStatus.DRAFT)
    return Question.objects.filter(pk__in=filed.values("version__question"))
