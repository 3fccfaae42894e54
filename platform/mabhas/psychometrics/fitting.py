"""Fit the shared weights to everyone's answers.

First a Rasch model gives each item a difficulty. Then every learner's history is replayed, and a
logistic regression learns to predict each answer from the state just before it. All weights are
drawn toward the first-day model, and items toward their skill, so little data does little harm.
"""

from collections.abc import Hashable, Iterable

import numpy as np
from numpy.typing import NDArray

from mabhas.psychometrics.answer_log import AnswerLog
from mabhas.psychometrics.arrays import Floats, logistic, sum_by
from mabhas.psychometrics.learner import DEFAULT_WEIGHTS, GENERAL_VARIANCE, Answer, LearnerState
from mabhas.psychometrics.model import ItemWeights, Model

ROUNDS = 8
BLOCK = 20_000  # rows handled at once, to bound memory
MAX_STEP = 1.5  # Newton's method overshoots where nearly every answer is the same

# Prior variances.
ITEM_BIAS_VARIANCE = 1.5
SKILL_BIAS_VARIANCE = 0.5
TYPICAL_BIAS_VARIANCE = 1.0
SLOPE_VARIANCE = 0.15
CARRY_VARIANCE = 0.5
WEIGHT_VARIANCE = 0.1


def fit(answers: Iterable[tuple[Hashable, Answer]]) -> Model:
    """Takes (learner, answer) pairs, each learner's oldest first. They are read once."""
    log = AnswerLog(answers)
    if not len(log):
        return Model()
    easiness = _fit_rasch(log)
    regression = _Regression(log, _replay_features(log, -easiness.items))
    for _ in range(ROUNDS):
        regression.improve()
    bias = regression.bias
    items = np.column_stack([-easiness.items, bias.items, regression.slope, regression.carry])
    skills = np.column_stack([-easiness.skills, bias.skills])
    return Model(
        dict(zip(DEFAULT_WEIGHTS, regression.weights.tolist(), strict=True)),
        _named(log.item_names, items),
        _named(log.skill_names, skills),
        ItemWeights(-easiness.typical, bias.typical),
    )


def _named(names: list[str], table: Floats) -> dict[str, ItemWeights]:
    rows = table.round(4).tolist()
    return {name: ItemWeights(*row) for name, row in zip(names, rows, strict=True)}


def _derivatives(log: AnswerLog, logits: Floats) -> tuple[Floats, Floats]:
    """Each answer's first and (negated) second derivative of the log-likelihood."""
    chance = logistic(logits)
    return log.weight * (log.correct - chance), log.weight * (chance * (1 - chance) + 1e-6)


def _limited(step: Floats) -> Floats:
    return np.clip(step, -MAX_STEP, MAX_STEP)


class _Biases:
    """Item intercepts, scattered about their skill's, which scatter about a typical one."""

    def __init__(self, log: AnswerLog) -> None:
        self.log = log
        self.items = np.zeros(len(log.item_names))
        self.skills = np.zeros(len(log.skill_names))
        self.typical = 0.0

    def improve(self, logits: Floats) -> None:
        log, group = self.log, self.log.skill_of_item
        gradient, precision = (
            sum_by(log.item, part, len(self.items)) for part in _derivatives(log, logits)
        )
        shift = precision * self.items + gradient
        # Pass the evidence up the hierarchy, then the estimates down.
        item_reliance = 1 / (1 + precision * ITEM_BIAS_VARIANCE)
        skill_precision = sum_by(group, item_reliance * precision, len(self.skills))
        skill_shift = sum_by(group, item_reliance * shift, len(self.skills))
        reliance = 1 / (1 + skill_precision * SKILL_BIAS_VARIANCE)
        self.typical = float(
            reliance @ skill_shift / (reliance @ skill_precision + 1 / TYPICAL_BIAS_VARIANCE)
        )
        self.skills = reliance * (self.typical + SKILL_BIAS_VARIANCE * skill_shift)
        target = item_reliance * (self.skills[group] + ITEM_BIAS_VARIANCE * shift)
        self.items += _limited(target - self.items)


def _fit_rasch(log: AnswerLog) -> _Biases:
    easiness, ability = _Biases(log), np.zeros(log.learner_count)
    for _ in range(ROUNDS):
        easiness.improve(easiness.items[log.item] + ability[log.learner])
        gradient, precision = (
            sum_by(log.learner, part, len(ability))
            for part in _derivatives(log, easiness.items[log.item] + ability[log.learner])
        )
        prior = 1 / GENERAL_VARIANCE
        ability += _limited((gradient - prior * ability) / (precision + prior))
    return easiness


def _blocks(log: AnswerLog) -> list[slice]:
    return [slice(start, start + BLOCK) for start in range(0, len(log), BLOCK)]


def _replay_features(log: AnswerLog, difficulty: Floats) -> NDArray[np.float32]:
    features = np.empty((len(log), len(DEFAULT_WEIGHTS)), dtype=np.float32)
    difficulties = difficulty.tolist()
    state, current = LearnerState(), 0
    for block in _blocks(log):
        rows = []
        columns = (log.learner, log.item, log.skill, log.correct, log.weight)
        for learner, item, skill, *rest in zip(*(c[block].tolist() for c in columns), strict=True):
            if learner != current:
                state, current = LearnerState(), learner
            answer = Answer(log.item_names[item], log.skill_names[skill], *rest)
            rows.append(state.features(answer.item, answer.skill))
            state.observe(answer, difficulties[item])
        features[block] = rows
    return features


class _Regression:
    """The formula of `Model.predict`, fitted by Newton steps on one group of weights at a time."""

    def __init__(self, log: AnswerLog, features: NDArray[np.float32]) -> None:
        self.log, self.features = log, features
        self.defaults = np.array(list(DEFAULT_WEIGHTS.values()))
        self.weights = self.defaults.copy()
        self.bias = _Biases(log)
        self.slope = np.ones(len(log.item_names))
        self.carry = np.zeros(len(log.item_names))
        self.form = features[:, list(DEFAULT_WEIGHTS).index("form_0")].astype(np.float64)
        self.level = self._level()
        for _ in range(3):
            self.bias.improve(self._logits())

    def improve(self) -> None:
        self._improve_weights()
        self.bias.improve(self._logits())
        self._improve_per_item(self.slope, self.level, 1.0, SLOPE_VARIANCE)
        self._improve_per_item(self.carry, self.form, 0.0, CARRY_VARIANCE)
        self.bias.improve(self._logits())

    def _level(self) -> Floats:
        return (self.features @ self.weights.astype(np.float32)).astype(np.float64)

    def _logits(self) -> Floats:
        item = self.log.item
        return self.bias.items[item] + self.slope[item] * self.level + self.carry[item] * self.form

    def _improve_per_item(self, values: Floats, x: Floats, mean: float, variance: float) -> None:
        first, second = _derivatives(self.log, self._logits())
        gradient = sum_by(self.log.item, first * x, len(values)) - (values - mean) / variance
        precision = sum_by(self.log.item, second * x * x, len(values)) + 1 / variance
        values += _limited(gradient / precision)

    def _improve_weights(self) -> None:
        """Move the item biases too: where items come in a fixed order, the two trade off."""
        log, count = self.log, len(self.slope)
        first, second = _derivatives(log, self._logits())
        gradient = (self.defaults - self.weights) / WEIGHT_VARIANCE
        hessian = np.eye(len(gradient)) / WEIGHT_VARIANCE
        shared = np.zeros((len(gradient), count))
        for block in _blocks(log):
            x = self.features[block].T * self.slope[log.item[block]]
            weighted = x * second[block]
            gradient += x @ first[block]
            hessian += weighted @ x.T
            shared += [sum_by(log.item[block], row, count) for row in weighted]
        absorbed = shared / (sum_by(log.item, second, count) + 1 / ITEM_BIAS_VARIANCE)
        step = np.linalg.solve(hessian - absorbed @ shared.T, gradient)
        step /= max(1.0, np.abs(step).max() / MAX_STEP)
        self.weights += step
        self.bias.items -= step @ absorbed
        self.level = self._level()
