import numpy as np
import pytest

from benchmarks.simulation import (
    CHECKPOINTS,
    MOST_QUESTIONS,
    cohort,
    judge,
    questions_to_pass,
    record_of,
)
from benchmarks.simulation_course import take
from benchmarks.simulation_learners import PAPER, AllOrNothing, Bank, Gradual, Memoriser
from benchmarks.simulation_oracle import oracle
from mabhas.psychometrics.learner import LearnerState
from mabhas.psychometrics.model import Model
from mabhas.psychometrics.pool import Pool

BANK = Bank(np.random.default_rng(0), even=False)


@pytest.mark.parametrize("kind", [AllOrNothing, Gradual])
def test_a_simulated_candidate_learns_to_pass_and_then_scores_as_expected(kind):
    (candidate,) = cohort(kind, BANK, 1, 0)
    count = questions_to_pass(candidate, Pool(Model(), BANK.skill_of), adaptive=True)
    right, wrong, _ = candidate.sit(2000).mean(axis=0)
    assert 0 < count < MOST_QUESTIONS
    assert 100 * (right - wrong / 3) / PAPER == pytest.approx(candidate.expected_percent(), abs=1)


def test_a_memoriser_fools_only_a_forecast_that_takes_repeats_for_new():
    bank = Bank(np.random.default_rng(0), items=150)
    pool = Pool(Model(), bank.skill_of)
    records = [record_of(candidate, pool) for candidate in cohort(Memoriser, bank, 2, 0)]
    honest, naive = (
        judge(records, pool, bank, CHECKPOINTS[-1:], naive=each)[:, 0].mean()
        for each in (False, True)
    )
    assert abs(honest) < 12
    assert naive > honest + 15


@pytest.mark.parametrize("kind", [Memoriser, AllOrNothing, Gradual])
def test_the_oracle_is_near_the_truth(kind):
    (candidate,) = cohort(kind, BANK, 1, 0)
    pool, state = Pool(Model(), BANK.skill_of), LearnerState()
    answers = [take(candidate, pool, state, item) for item in BANK.skill_of]
    (mark,) = oracle(kind, BANK, answers, [len(answers)])
    assert mark == pytest.approx(candidate.expected_percent(), abs=9)
