"""Simulated candidates practise with the product's policy, and then sit the exam.

python -m benchmarks.simulation [--learners N] [--seed N]
"""

import argparse
from collections.abc import Iterator
from itertools import islice

import numpy as np

from benchmarks.simulation_learners import PAPER, AllOrNothing, Bank, Candidate, Gradual
from mabhas.psychometrics.fitting import fit
from mabhas.psychometrics.forecast import forecast
from mabhas.psychometrics.learner import Answer, LearnerState
from mabhas.psychometrics.model import Model
from mabhas.psychometrics.pool import Pool
from mabhas.psychometrics.selection import choose

MOST_QUESTIONS = 1000
CHECKPOINTS = (80, 160, 320)
PASS_MARK = 50


def practice(
    candidate: Candidate, pool: Pool, state: LearnerState, *, adaptive: bool = True
) -> Iterator[Answer]:
    bank = candidate.bank
    seed = int(candidate.random.integers(2**31))
    while True:
        choice = choose(state, pool, bank.blueprint, seed=seed) if adaptive else None
        item = choice.item if choice else str(candidate.random.integers(bank.size))
        answer = Answer(item, bank.skill_of[item], float(candidate.practise(int(item))))
        pool.model.update(state, answer)
        yield answer


def cohort(kind: type[Candidate], bank: Bank, count: int, *seed: int) -> list[Candidate]:
    return [kind(bank, np.random.default_rng([*seed, number])) for number in range(count)]


def fitted_pool(earlier: list[Candidate], first_day: Pool) -> Pool:
    """Fitted to what an earlier cohort did with the first-day model, as would happen in use."""
    answers = (
        (number, answer)
        for number, candidate in enumerate(earlier)
        for answer in islice(practice(candidate, first_day, LearnerState()), CHECKPOINTS[-1])
    )
    return Pool(fit(answers), earlier[0].bank.skill_of)


def questions_to_pass(candidate: Candidate, pool: Pool, *, adaptive: bool) -> int:
    answers = practice(candidate, pool, LearnerState(), adaptive=adaptive)
    for count in range(MOST_QUESTIONS):
        if candidate.expected_percent() >= PASS_MARK:
            return count
        next(answers)
    return MOST_QUESTIONS


def efficiency(first: list[Candidate], twins: list[Candidate], pool: Pool) -> str:
    adaptive = np.array([questions_to_pass(c, pool, adaptive=True) for c in first])
    random = np.array([questions_to_pass(c, pool, adaptive=False) for c in twins])
    resampled = np.random.default_rng(0).integers(len(first), size=(2000, len(first)))
    savings = 1 - adaptive[resampled].sum(axis=1) / np.maximum(random[resampled].sum(axis=1), 1)
    low, high = np.quantile(savings, [0.025, 0.975])
    capped = [int((counts == MOST_QUESTIONS).sum()) for counts in (adaptive, random)]
    return (
        f"{adaptive.mean():.0f} questions against {random.mean():.0f} at random: "
        f"{1 - adaptive.sum() / max(random.sum(), 1):.0%} fewer (95%: {low:.0%} to {high:.0%}); "
        f"never passed: {capped[0]} and {capped[1]}"
    )


def forecast_rows(candidate: Candidate, pool: Pool) -> Iterator[tuple[float, ...]]:
    state = LearnerState()
    for count, _ in enumerate(islice(practice(candidate, pool, state), CHECKPOINTS[-1]), 1):
        if count not in CHECKPOINTS:
            continue
        blank_share = candidate.sit(1)[0, 2] / PAPER  # as seen in one mock exam
        if told := forecast(state, pool, candidate.bank.blueprint, blank_share=blank_share):
            right, wrong, _ = candidate.sit(500).T
            marks = 100 * (3 * right - wrong) / (3 * PAPER)
            inside = (told.low - 1e-9 <= marks) & (marks <= told.high + 1e-9)
            error = told.percent - candidate.expected_percent()
            yield error, inside.mean(), told.pass_chance, (marks >= PASS_MARK).mean()


def calibration(candidates: list[Candidate], pool: Pool) -> str:
    rows = [row for candidate in candidates for row in forecast_rows(candidate, pool)]
    if not rows:
        return "every forecast was withheld"
    error, inside, told, passed = np.array(rows).T
    band = np.minimum(told * 5, 4).astype(int)
    gap = np.abs(np.bincount(band, told - passed)).sum() / len(rows)
    return (
        f"mark: bias {error.mean():+.1f}, mean error {np.abs(error).mean():.1f} points; "
        f"80% range held {inside.mean():.0%}; chance of passing off by {100 * gap:.1f} points; "
        f"{len(rows)} of {len(candidates) * len(CHECKPOINTS)} forecasts given"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--learners", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    count, seed = arguments.learners, arguments.seed
    print(f"Simulated: {count} candidates a line, seed {seed}")
    for kind in (AllOrNothing, Gradual):
        for even in (False, True):
            bank = Bank(np.random.default_rng(seed), even=even)
            first_day = Pool(Model(), bank.skill_of)
            fitted = fitted_pool(cohort(kind, bank, count, seed, 0), first_day)
            print(f"{kind.__name__}, {'even bank' if even else 'bank in the exam proportions'}")
            twins = [cohort(kind, bank, count, seed, 1) for _ in range(2)]
            print("  to pass    ", efficiency(twins[0], twins[1], fitted))
            for name, pool in (("first day", first_day), ("fitted", fitted)):
                print(f"  {name:11}", calibration(cohort(kind, bank, count, seed, 2), pool))


if __name__ == "__main__":
    main()
