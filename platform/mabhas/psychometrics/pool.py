"""The items on offer, laid out for predicting them all at once."""

from collections.abc import Iterable, Mapping

import numpy as np

from mabhas.psychometrics.arrays import Floats, Indices, logistic, sum_by
from mabhas.psychometrics.learner import FORM_WEIGHTS, ITEM_WEIGHTS, SKILL_WEIGHTS, LearnerState
from mabhas.psychometrics.model import Model

Blueprint = Mapping[str, float]  # skill -> its weight in the exam, on any scale


class Pool:
    """Build one for a model and a bank, and keep it until either changes."""

    def __init__(self, model: Model, skill_of: Mapping[str, str]) -> None:
        self.model = model
        self.items = list(skill_of)
        self.skills = sorted(set(skill_of.values()))
        self._place = {item: place for place, item in enumerate(self.items)}
        codes = {skill: code for code, skill in enumerate(self.skills)}
        self.skill: Indices = np.array([codes[s] for s in skill_of.values()], dtype=np.intp)
        rows = [model.item_weights(item, skill) for item, skill in skill_of.items()]
        _, self._bias, self._slope, self._carry = np.array(rows).reshape(-1, 4).T.copy()

    def places(self, items: Iterable[str]) -> list[int]:
        """Where these items lie in the arrays. Those outside the pool are passed over."""
        return [self._place[item] for item in items if item in self._place]

    def predict(self, state: LearnerState) -> Floats:
        """The chance of a right answer now, for each of `items`."""
        level = self._levels(state, self.skills)[self.skill]
        for place in self.places(state.recent):
            level[place] += self.model.weigh(ITEM_WEIGHTS, state.item_features(self.items[place]))
        logits = self._bias + self._slope * level + self._carry * state.form[0]
        return logistic(logits, self.model.floor)

    def skill_chances(self, state: LearnerState, skills: Iterable[str]) -> Floats:
        """The chance of a right answer to a fresh question in each skill, on an ordinary day."""
        state = state.settled()
        chances = self.predict(state)
        count = len(self.skills)
        means = sum_by(self.skill, chances, count) / np.bincount(self.skill, minlength=count)
        known = dict(zip(self.skills, means.tolist(), strict=True))
        return np.array([known.get(s) or self._without_items(state, s) for s in skills])

    def _without_items(self, state: LearnerState, skill: str) -> float:
        bias = self.model.skills.get(skill, self.model.typical).bias
        return float(logistic(bias + self._levels(state, [skill]), self.model.floor)[0])

    def _levels(self, state: LearnerState, skills: list[str]) -> Floats:
        weigh = self.model.weigh
        form = weigh(FORM_WEIGHTS, state.form_features())
        return np.array([form + weigh(SKILL_WEIGHTS, state.skill_features(s)) for s in skills])


def exam_shares(blueprint: Blueprint) -> dict[str, float]:
    """The blueprint's skills that carry weight, scaled to add up to 1."""
    if not all(0 <= weight < np.inf for weight in blueprint.values()):
        raise ValueError("A blueprint's weights must be finite and not negative.")
    total = sum(blueprint.values())
    return {skill: weight / total for skill, weight in sorted(blueprint.items()) if weight}
