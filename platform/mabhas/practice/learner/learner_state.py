"""Keeping a learner's state and reviews in step with their answers."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import transaction

from mabhas.exams.grading.grades import awaiting_grade
from mabhas.practice.learner import catalogue as catalogues
from mabhas.practice.learner import exam_answers, reviews, ruled_answers
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.learner.history import Past, history_of, state_before
from mabhas.practice.models import Evidence, Learner
from mabhas.psychometrics.learner import LearnerState, lacks_sights

SWEEP_BATCH = 200


@dataclass
class Standing:
    """A learner with every answer so far taken in."""

    learner: Learner
    state: LearnerState
    catalogue: Catalogue

    def record(self, evidence: Evidence) -> None:
        """Take in an answer that has just been given."""
        evidence.save()
        past = Past.of(evidence)
        self.catalogue.model.update(self.state, past.answer(self.catalogue))
        self.save()
        reviews.record(self.learner.pk, past)

    def replay(self) -> list[Past]:
        history = history_of(self.learner.pk)
        self.state = state_before(self.learner.pk, history)
        for past in history:
            self.catalogue.model.update(self.state, past.answer(self.catalogue))
        self.save()
        return history

    def save(self) -> None:
        self.learner.state = self.state.to_data()
        self.learner.fit_number = self.catalogue.fit_number
        self.learner.save(update_fields=["state", "fit_number"])


@contextmanager
def standing_of(
    user_id: int, catalogue: Catalogue | None = None, *, read_only: bool = False
) -> Iterator[Standing]:
    """A transaction that holds the learner's lock, so that two tabs take turns.

    After a refit the state is replayed from the whole history, which is slow. A `read_only` caller
    records no answer and skips that, since a refit moves a state only a little.
    """
    catalogue = catalogue or catalogues.current()
    with transaction.atomic():
        learner, _ = Learner.objects.select_for_update(no_key=True).get_or_create(user_id=user_id)
        state = LearnerState.from_data(learner.state)
        standing = Standing(learner, state, catalogue.for_exam(learner.exam))
        remarked = ruled_answers.take_in(learner, catalogue)
        if exam_answers.take_in(user_id, catalogue) or remarked:
            reviews.rebuild(user_id, standing.replay())
        elif lacks_sights(learner.state) or (
            learner.fit_number != catalogue.fit_number and not read_only
        ):
            standing.replay()
        yield standing


def refresh(user_id: int, catalogue: Catalogue | None = None) -> Standing:
    with standing_of(user_id, catalogue) as standing:
        return standing


def sweep(seconds: float) -> None:
    """Take in new grades and rulings for so long. Grading comes first: someone waits for it."""
    if awaiting_grade().exists():
        return
    stop = time.monotonic() + seconds
    waiting = exam_answers.out_of_step().order_by().values_list("candidate_id", flat=True)
    if user_ids := {*waiting[:SWEEP_BATCH], *ruled_answers.waiting(SWEEP_BATCH)}:
        catalogue = catalogues.current()
        for user_id in user_ids:
            refresh(user_id, catalogue)
            if time.monotonic() >= stop:
                return
