"""The mark to expect in the exam, found by sitting it many times in simulation."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mabhas.psychometrics.arrays import Floats
from mabhas.psychometrics.learner import GUESS_CHANCE, LearnerState
from mabhas.psychometrics.pool import Blueprint, Pool, exam_shares, subject_of
from mabhas.psychometrics.readiness import Readiness
from mabhas.psychometrics.scoring import LICENSURE, Outcome, Rule, score

SITTINGS = 4000
MIN_ANSWERS = 40
MIN_COVERAGE = 0.6
FIRST_ESTIMATE_ANSWERS = 8
FIRST_ESTIMATE_BREADTH = 0.5


@dataclass(frozen=True)
class Evidence:
    answers: float  # first sights in the exam's skills
    coverage: float  # the share of the exam that lies in skills the learner has tried

    @property
    def enough(self) -> bool:
        return self.answers >= MIN_ANSWERS and self.coverage >= MIN_COVERAGE


@dataclass(frozen=True)
class Forecast:
    percent: float
    low: float  # low to high holds 80% of sittings
    high: float
    pass_chance: float


def evidence(state: LearnerState, blueprint: Blueprint) -> Evidence:
    """What a forecast would rest on; it tells a learner why there is none yet."""
    shares, tried = exam_shares(blueprint), state.first_sights_by_skill()
    covered = sum(share for skill, share in shares.items() if tried[skill])
    return Evidence(sum(tried[skill] for skill in shares), round(covered, 9))


def allows_first_estimate(state: LearnerState, blueprint: Blueprint) -> bool:
    """A short test will do, if it is spread over the subjects."""
    shares, tried = exam_shares(blueprint), state.first_sights_by_skill()
    subjects = {subject_of(skill) for skill in shares if tried[skill]}
    breadth = sum(share for skill, share in shares.items() if subject_of(skill) in subjects)
    answers = evidence(state, blueprint).answers
    return answers >= FIRST_ESTIMATE_ANSWERS and round(breadth, 9) >= FIRST_ESTIMATE_BREADTH


def forecast(
    state: LearnerState,
    pool: Pool,
    blueprint: Blueprint,
    *,
    rule: Rule = LICENSURE,
    questions: int = 60,
    blank_share: float = 0.0,
    early: bool = False,
) -> Forecast | None:
    """None while evidence is thin. `blank_share` is how much of a paper this learner leaves.

    `early` accepts the little that a first estimate needs. Its range is as wide as that deserves.
    """
    if questions < 1 or not 0 <= blank_share <= 1:
        raise ValueError("A paper has at least one question, and a blank share from 0 to 1.")
    enough = evidence(state, blueprint).enough
    if not (enough or (early and allows_first_estimate(state, blueprint))):
        return None
    random = np.random.default_rng(0)  # the same evidence always shows the same forecast
    shares = exam_shares(blueprint)
    draws = Readiness(state, pool, list(shares)).draws(random, SITTINGS)
    chance = np.minimum(draws @ list(shares.values()), 1)
    outcomes = _outcome_shares(chance, blank_share)
    sittings = random.multinomial(questions, outcomes)
    kinds, which = np.unique(sittings[:, :2], axis=0, return_inverse=True)
    marked = [_mark(right, wrong, questions, rule) for right, wrong in kinds.tolist()]
    percent, passed = np.array(marked, dtype=np.float64)[which.ravel()].T
    low, high = np.quantile(percent, [0.1, 0.9]).tolist()
    # The median errs least, and is not lifted by the slight chance that a poor start was bad luck.
    expected = 100 * np.median(outcomes[:, 0] - float(rule.penalty) * outcomes[:, 1])
    return Forecast(float(expected), low, high, float(passed.mean()))


def _mark(right: int, wrong: int, questions: int, rule: Rule) -> tuple[Fraction, bool]:
    blank = questions - right - wrong
    result = score(Outcome.RIGHT * right + Outcome.WRONG * wrong + Outcome.BLANK * blank, rule)
    return result.percent, result.passed


def _outcome_shares(chance: Floats, blank_share: float) -> Floats:
    """Right, wrong and blank. Blanks fall first on questions that could only be guessed."""
    unknown = np.minimum((1 - chance) / (1 - GUESS_CHANCE), 1)
    wrong = (1 - chance) * np.maximum(1 - blank_share / np.maximum(unknown, 1e-9), 0)
    right = np.maximum(1 - blank_share - wrong, 0)
    return np.column_stack([right, wrong, np.full(len(chance), blank_share)])
