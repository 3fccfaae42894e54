"""The key in force: what the rulings that still stand make of the original, oldest first."""

from collections.abc import Sequence
from typing import TypeVar

from mabhas.appeals.models import KeyChange, Ruling, Verdict
from mabhas.exams.keys import ORIGINAL_KEY, Reading
from mabhas.exams.models import Paper
from questions.models import QuestionVersion

T = TypeVar("T")


def amended(key: Sequence[T], verdict: str, named: Sequence[T]) -> list[T]:
    """One ruling's effect on a key of readings or of options. An empty key is a void question."""
    if verdict == Verdict.UPHELD:
        return list(key)
    if verdict == Verdict.VOIDED:
        return []
    if verdict == Verdict.SEVERAL:
        # Adding to a void question would take the credit back from everyone else.
        return [*key, *(each for each in named if each not in key)] if key else []
    return list(named)


def key_in_force(
    paper: Paper, version: QuestionVersion, without: Ruling | None = None
) -> list[Reading]:
    """A revision that no ruling made, such as an erratum's, holds as it was written."""
    changes = KeyChange.objects.filter(revision__paper=paper, revision__version=version)
    rulings = {c.revision_id: c.ruling for c in changes.select_related("ruling__reversal")}
    key = ORIGINAL_KEY
    for revision in paper.key_revisions.filter(version=version):
        ruling = rulings.get(revision.pk)
        if ruling is None:
            key = revision.accepted
        elif ruling != without and not hasattr(ruling, "reversal"):
            key = amended(key, ruling.outcome, ruling.readings)
    return list(key)
