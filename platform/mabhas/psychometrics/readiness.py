"""How a learner would do, today and unaided, on questions that they have never met.

A question met before may be answered from memory, so the estimate rests on first sights. The logit
of being able to solve an item is

    the start in its skill + what practice there has added + a recent change − difficulty

Each answer in a skill closes a share of the gap between its start and the top. That share is
nothing for one who only remembers. Several such curves are weighed by how well they fit.
"""

from collections.abc import Sequence

import numpy as np

from mabhas.psychometrics.arrays import Floats, Indices, logistic
from mabhas.psychometrics.learner import GUESS_CHANCE, LearnerState, Sight
from mabhas.psychometrics.learning_curves import EVERY_CURVE, ability, curve_prior
from mabhas.psychometrics.model import Model
from mabhas.psychometrics.pool import Pool, subject_of
from mabhas.psychometrics.starting_points import GRID, StartingPoints, bell

# General ability at the start, in logits: most candidates, those who know next to nothing, anyone.
GENERAL = 0.88 * bell(-0.9, 0.55) + 0.08 * bell(-5, 1) + 0.04 * bell(0, 2)
SUBJECT_DEVIATION, SKILL_DEVIATION = 0.55, 0.8

SLIP = 0.05  # the chance of getting wrong what one can solve
FRESH = 400  # answers, after which a first sight's weight halves with each as many again
DIFFICULTY_SCALE = 0.8  # fitted difficulties are noisy, and partly tell when an item is asked
ON_TRUST = 6  # repeats that count as practice until a new question in the skill bears them out
REPEAT_EVIDENCE = 0.5


class Readiness:
    """For each skill asked about, the chance of a right answer to a new question with options."""

    def __init__(self, state: LearnerState, pool: Pool, skills: Sequence[str]) -> None:
        sights, repeats = state.first_sights, state.repeats
        self._now, self._model = state.answers, pool.model
        self._prior = np.outer(curve_prior(state), GENERAL)
        names = sorted({*skills, *(sight.skill for sight in sights + repeats)})
        self._places = {skill: place for place, skill in enumerate(names)}
        self._subject = np.unique(list(map(subject_of, names)), return_inverse=True)[1]
        self._asked = np.array([self._places[skill] for skill in skills], dtype=np.intp)

        evidence = self._log_likelihood(sights)
        self._starts = self._fitted(evidence)
        # Memory can only raise a repeat's chance. So repeats that go well prove nothing, while
        # those that go worse than new questions should are evidence.
        if self._surprise(repeats) < 0:
            self._starts = self._fitted(evidence + REPEAT_EVIDENCE * self._log_likelihood(repeats))

        latest = {sight.skill: sight.practice + 1 for sight in sights}
        self._practice = np.array(
            [min(state.evidence(s).answers, latest.get(s, 0) + ON_TRUST) for s in skills]
        )
        self._difficulty, spread = _difficulties(pool, skills)
        # Averaging a logistic curve over a normal spread is nearly scaling its logit by this.
        self._squeeze = 1 / np.sqrt(1 + np.pi * spread / 8)

    def spread(self, deviations: float) -> Floats:
        """A row a skill: its chance, and that at so many standard deviations below and above."""
        logits = self._today(EVERY_CURVE, GRID[:, None])
        weights = self._starts.posterior[:, self._asked].swapaxes(1, 2)
        chance, mean, square = (
            (weights * each).sum(axis=(0, 1)) for each in (_chance(logits), logits, logits**2)
        )
        margin = deviations * np.sqrt(np.maximum(square - mean**2, 0))
        return np.column_stack([chance, _chance(mean - margin), _chance(mean + margin)])

    def draws(self, random: np.random.Generator, count: int) -> Floats:
        """Plausible chances, one row a draw."""
        curves, starts = self._starts.draws(random, count)
        return _chance(self._today(curves[:, None], starts[:, self._asked]))

    def _today(self, curve: Indices, start: Floats) -> Floats:
        logits = ability(curve, start, self._practice, np.array(self._now), self._now)
        return self._squeeze * (logits - self._difficulty)

    def _chances(self, sights: Sequence[Sight], floor: float) -> Floats:
        """Curve × sight × starting point."""
        weights = self._model.item_weights
        table = [(weights(s.item, s.skill).difficulty, s.practice, s.turn) for s in sights]
        difficulty, practice, turn = np.array(table).reshape(-1, 3).T[:, :, None]
        logits = ability(EVERY_CURVE, GRID, practice, turn, self._now)
        return _chance(logits - _scaled(self._model, difficulty), floor)

    def _skills_of(self, sights: Sequence[Sight]) -> Indices:
        return np.array([self._places[sight.skill] for sight in sights], dtype=np.intp)

    def _log_likelihood(self, sights: Sequence[Sight]) -> Floats:
        """Curve × skill × starting point."""
        correct, turn, weight = (
            np.array([(s.correct, s.turn, s.weight) for s in sights]).reshape(-1, 3).T
        )
        blank = correct == GUESS_CHANCE
        right = np.where(blank, 0, correct)
        floor = _floor(float(weight @ blank), float(weight[~blank] @ (1 - correct[~blank])))
        weight = weight * 0.5 ** np.maximum((self._now - turn) / FRESH - 1, 0)
        by_skill = np.eye(len(self._places))[:, self._skills_of(sights)] * weight
        chance = self._chances(sights, floor)
        logs: Floats = (by_skill * right) @ np.log(chance)
        logs += (by_skill * (1 - right)) @ np.log(1 - chance)
        return logs

    def _fitted(self, log_likelihood: Floats) -> StartingPoints:
        deviations = SUBJECT_DEVIATION, SKILL_DEVIATION
        return StartingPoints(log_likelihood, self._subject, self._prior, *deviations)

    def _surprise(self, sights: Sequence[Sight]) -> float:
        """How many more were right than expected."""
        weights = self._starts.posterior[:, self._skills_of(sights)]
        expected = (weights * self._chances(sights, GUESS_CHANCE)).sum()
        return sum(sight.correct for sight in sights) - float(expected)


def _chance(logits: Floats, floor: float = GUESS_CHANCE) -> Floats:
    return floor + (1 - floor) * (1 - SLIP) * logistic(logits)


def _floor(blank: float, wrong: float) -> float:
    """The chance of being right without solving: less, for one who leaves blanks or types."""
    guessed = wrong / (1 - GUESS_CHANCE)
    return GUESS_CHANCE * (guessed + 1) / (guessed + blank + 1)


def _scaled(model: Model, difficulty: Floats) -> Floats:
    return DIFFICULTY_SCALE * (difficulty - model.typical.difficulty)


def _difficulties(pool: Pool, skills: Sequence[str]) -> tuple[Floats, Floats]:
    """The mean and variance over each skill's items. One without items has the model's word."""
    model, places = pool.model, {skill: place for place, skill in enumerate(pool.skills)}
    found = np.zeros((len(skills), 2))
    for row, skill in zip(found, skills, strict=True):
        own = np.array([model.skills.get(skill, model.typical).difficulty])
        own = _scaled(
            model, pool.difficulty[pool.skill == places[skill]] if skill in places else own
        )
        row[:] = own.mean(), own.var()
    return found[:, 0], found[:, 1]
