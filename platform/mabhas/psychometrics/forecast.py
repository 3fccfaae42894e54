"""The mark to expect in the exam, found by sitting it many times in simulation."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mabhas.psychometrics.arrays import Floats
from mabhas.psychometrics.learner import GUESS_CHANCE, SKILL_VARIANCE, LearnerState
from mabhas.psychometrics.mastery import shifted
from mabhas.psychometrics.pool import Blueprint, Pool, exam_shares
from mabhas.psychometrics.scoring import LICENSURE, Outcome, Rule, score

SITTINGS = 4000
MIN_ANSWERS = 40
MIN_COVERAGE = 0.6
COVERED_AT = 2  # answers in a skill


@dataclass(frozen=True)
class Evidence:
    answers: float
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
    tried = {skill: state.evidence(skill).answers for skill in exam_shares(blueprint)}
    covered = (s for skill, s in exam_shares(blueprint).items() if tried[skill] >= COVERED_AT)
    return Evidence(sum(tried.values()), round(sum(covered), 9))


def forecast(
    state: LearnerState,
    pool: Pool,
    blueprint: Blueprint,
    *,
    rule: Rule = LICENSURE,
    questions: int = 60,
    blank_share: float = 0.0,
) -> Forecast | None:
    """None while evidence is thin. `blank_share` is how much of a paper this learner leaves."""
    if questions < 1 or not 0 <= blank_share <= 1:
        raise ValueError("A paper has at least one question, and a blank share from 0 to 1.")
    if not evidence(state, blueprint).enough:
        return None
    random = np.random.default_rng(0)  # the same evidence always shows the same forecast
    chance = _plausible_chances(state, pool, exam_shares(blueprint), random)
    sittings = random.multinomial(questions, _outcome_shares(chance, blank_share))
    kinds, which = np.unique(sittings[:, :2], axis=0, return_inverse=True)
    marked = [_mark(right, wrong, questions, rule) for right, wrong in kinds.tolist()]
    percent, passed = np.array(marked, dtype=np.float64)[which.ravel()].T
    low, high = np.quantile(percent, [0.1, 0.9]).tolist()
    return Forecast(float(percent.mean()), low, high, float(passed.mean()))


def _mark(right: int, wrong: int, questions: int, rule: Rule) -> tuple[Fraction, bool]:
    blank = questions - right - wrong
    result = score(Outcome.RIGHT * right + Outcome.WRONG * wrong + Outcome.BLANK * blank, rule)
    return result.percent, result.passed


def _plausible_chances(
    state: LearnerState, pool: Pool, shares: dict[str, float], random: np.random.Generator
) -> Floats:
    """Draws of the share of the paper that the learner would get right, answering everything."""
    weight = np.array(list(shares.values()))
    chances = pool.skill_chances(state, shares)
    reliance = np.array([state.evidence(skill).reliance for skill in shares])
    general = random.normal(0, state.precision**-0.5, (SITTINGS, 1))
    own = random.normal(0, np.sqrt(reliance * SKILL_VARIANCE), (SITTINGS, len(shares)))
    draws = shifted(chances, reliance * general + own) @ weight
    # The model's chances already allow for doubt; the draws must not pull them to a half again.
    centred: Floats = np.clip(draws - draws.mean() + chances @ weight, 0, 1)
    return centred


def _outcome_shares(chance: Floats, blank_share: float) -> Floats:
    """Right, wrong and blank. Blanks fall first on questions that could only be guessed."""
    unknown = np.minimum((1 - chance) / (1 - GUESS_CHANCE), 1)
    wrong = (1 - chance) * np.maximum(1 - blank_share / np.maximum(unknown, 1e-9), 0)
    right = np.maximum(1 - blank_share - wrong, 0)
    return np.column_stack([right, wrong, np.full(len(chance), blank_share)])
