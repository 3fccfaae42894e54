"""Every row lock in appeals. The order is: the question or the sitting, then papers by id.

One lock covers all objections to a question, since a ruling on one changes the key for them all.
"""

from mabhas.appeals.models import Objection, Sitting
from questions.models import Question


def lock_sitting(sitting_id: int) -> None:
    Sitting.objects.select_for_update(no_key=True).get(pk=sitting_id)


def lock_question(question_id: int) -> None:
    Question.objects.select_for_update(no_key=True).get(pk=question_id)


def lock_subject(objection: Objection) -> None:
    """Also reloads a stored objection, which may have changed during the wait."""
    if objection.version:
        lock_question(objection.version.question_id)
    elif objection.printed:
        lock_sitting(objection.printed.sitting_id)
    if objection.pk and Objection.objects.filter(pk=objection.pk).exists():
        objection.refresh_from_db()
