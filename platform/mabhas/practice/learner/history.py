"""A learner's answers, oldest first: what everything else about them is worked out from."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple, Self

from django.db.models import QuerySet

from mabhas.exams.models import Item
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.models import Evidence
from mabhas.psychometrics.learner import GUESS_CHANCE, Answer, LearnerState
from mabhas.psychometrics.scoring import Outcome


class Past(NamedTuple):
    """A row of evidence, light enough to read by the thousand."""

    question_id: int
    skill: str
    outcome: str
    hints: int
    guessed: bool
    flagged: bool
    mistake: str
    seconds: int | None
    at: datetime
    item_id: int | None
    typed: bool | None = None

    @classmethod
    def of(cls, evidence: Evidence) -> Self:
        typed = evidence.exercise.typed if evidence.exercise else None
        return cls._make([*(getattr(evidence, name) for name in cls._fields[:-1]), typed])

    @property
    def right(self) -> bool:
        return self.outcome == Outcome.RIGHT

    def answer(self, catalogue: Catalogue) -> Answer:
        """A question that has been moved to another chapter takes its answers along."""
        item = str(self.question_id)
        skill = catalogue.skill_of.get(item, self.skill)
        answer = Answer.from_outcome(item, skill, self.outcome, self.hints)
        # With options before them, one who fell into none of the traps could still have guessed.
        could_guess = self.typed and not self.right and not self.mistake
        return answer._replace(correct=GUESS_CHANCE) if could_guess else answer


def history_of(user_id: int) -> list[Past]:
    return pasts_of(Evidence.objects.filter(user_id=user_id))


def pasts_of(evidence: QuerySet[Evidence]) -> list[Past]:
    rows = evidence.values_list(*Past._fields[:-1], "exercise__typed")
    return [Past._make(row) for row in rows]


def state_before(user_id: int, history: Sequence[Past]) -> LearnerState:
    """Where a replay starts. A question left untried in a mock is no evidence, but its solution
    was there to be read, so a later answer to it is no first sight."""
    first = {past.question_id: past.at for past in reversed(history)}
    blanks = Item.objects.filter(
        attempt__candidate=user_id, attempt__intake__isnull=False, answer=None
    )
    rows = blanks.values_list("variant__version__question_id", "attempt__submitted_at")
    shown = {pk for pk, at in rows if at and (pk not in first or at < first[pk])}
    return LearnerState(met=dict.fromkeys(map(str, shown), GUESS_CHANCE))
