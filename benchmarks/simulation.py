"""Simulated candidates practise with the product's policy, and then sit the exam.

python -m benchmarks.simulation [--learners N] [--seed N] [--only forecast|selection]
"""

import argparse
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from benchmarks.simulation_course import PLACEMENT_QUESTIONS, course, take
from benchmarks.simulation_learners import PAPER, AllOrNothing, Bank, Candidate, Gradual, Memoriser
from benchmarks.simulation_oracle import oracle
from mabhas.psychometrics.arrays import Floats
from mabhas.psychometrics.fitting import fit
from mabhas.psychometrics.forecast import forecast
from mabhas.psychometrics.learner import Answer, LearnerState
from mabhas.psychometrics.model import Model
from mabhas.psychometrics.pool import Pool
from mabhas.psychometrics.selection import choose

MOST_QUESTIONS = 1000
CHECKPOINTS = (120, 240, 400)
PASS_MARK = 50
KINDS: tuple[type[Candidate], ...] = (Memoriser, AllOrNothing, Gradual)


class Truth(NamedTuple):
    percent: float
    marks: Floats  # of many sittings
    blank_share: float  # as seen in one mock exam


class Record(NamedTuple):
    answers: list[Answer]
    truths: dict[int, Truth]  # after so many answers


class Group(NamedTuple):
    model: str
    kind: type[Candidate]
    bank: Bank
    pool: Pool
    records: list[Record]


def cohort(kind: type[Candidate], bank: Bank, count: int, *seed: int) -> list[Candidate]:
    return [kind(bank, np.random.default_rng([*seed, number])) for number in range(count)]


def record_of(candidate: Candidate, pool: Pool) -> Record:
    record = Record([], {})
    for answer in islice(course(candidate, pool, LearnerState()), CHECKPOINTS[-1]):
        record.answers.append(answer)
        if (count := len(record.answers)) in (PLACEMENT_QUESTIONS, *CHECKPOINTS):
            right, wrong, blank = candidate.sit(500).T
            marks = 100 * (3 * right - wrong) / (3 * PAPER)
            record.truths[count] = Truth(candidate.expected_percent(), marks, blank[0] / PAPER)
    return record


def judge(
    records: Sequence[Record], pool: Pool, bank: Bank, after: Sequence[int], *, naive: bool = False
) -> Floats:
    """A row a forecast: its error, the sittings in its range, and the told and true pass chances.

    `naive` shows what becomes of a forecast that takes every repeat for a new question.
    """
    rows = []
    for answers, truths in records:
        told_of = [a._replace(item=f"#{n}") for n, a in enumerate(answers)] if naive else answers
        for count in after:
            percent, marks, blanks = truths[count]
            state = pool.model.replay(told_of[:count])
            blanks = blanks if count > PLACEMENT_QUESTIONS else 0
            if told := forecast(state, pool, bank.blueprint, blank_share=blanks, early=True):
                inside = (told.low - 1e-9 <= marks) & (marks <= told.high + 1e-9)
                passed = (marks >= PASS_MARK).mean()
                rows.append((told.percent - percent, inside.mean(), told.pass_chance, passed))
    return np.array(rows).reshape(-1, 4)


def summary(rows: Floats) -> str:
    if not len(rows):
        return "every forecast was withheld"
    error, inside, told, passed = rows.T
    band = np.minimum(told * 5, 4).astype(int)
    gap = np.abs(np.bincount(band, told - passed)).sum() / len(rows)
    return (
        f"bias {error.mean():+.1f}, mean error {np.abs(error).mean():.1f}; "
        f"80% range held {inside.mean():.0%}; chance of passing off by {100 * gap:.1f}; "
        f"{len(rows)} forecasts"
    )


def banks(seed: int) -> dict[str, Bank]:
    site = Bank(np.random.default_rng(seed), subjects=18, chapters=54, items=250)
    return {
        "Few subjects, as in the design paper": Bank(np.random.default_rng(seed)),
        "Many small subjects, as in supervision and construction": site,
    }


def groups_on(bank: Bank, count: int, seed: int) -> Iterator[Group]:
    """The second cohort has a model fitted to what the first did, as would happen in use."""
    pool = Pool(Model(), bank.skill_of)
    for stage, name in enumerate(("first day", "fitted")):
        everyone: list[Record] = []
        for number, kind in enumerate(KINDS):
            records = [record_of(c, pool) for c in cohort(kind, bank, count, seed, stage, number)]
            everyone += records
            yield Group(name, kind, bank, pool, records)
        if not stage:
            model = fit((n, a) for n, record in enumerate(everyone) for a in record.answers)
            pool = Pool(model, bank.skill_of)


def report(group: Group) -> None:
    name, kind, bank, pool, records = group
    judged = [judge(records, pool, bank, [after]) for after in CHECKPOINTS]
    print(f"  {name}, {kind.__name__}: {summary(np.vstack(judged))}")
    truths = np.array([[truths[n].percent for n in CHECKPOINTS] for _, truths in records])
    best = np.abs([oracle(kind, bank, answers, CHECKPOINTS) for answers, _ in records] - truths)
    own = np.abs([rows[:, 0] for rows in judged]).mean(axis=0)
    print(f"    standard error {own.std() / np.sqrt(len(own)):.2f}; oracle {best.mean():.1f}")
    print(f"    placement: {summary(judge(records, pool, bank, [PLACEMENT_QUESTIONS]))}")
    for after, rows, floor in zip(CHECKPOINTS, judged, best.mean(axis=0), strict=True):
        print(f"    after {after}: {summary(rows)}; oracle {floor:.1f}", flush=True)
    if kind is Memoriser and not pool.model.items:
        naive = judge(records, pool, bank, CHECKPOINTS, naive=True)
        print(f"    with repeats taken for new: {summary(naive)}")


def swapped_memories(bank: Bank, count: int, seed: int) -> None:
    """The forecast reads a flawless memory as a sign of rote. Here that sign misleads."""
    pool = Pool(Model(), bank.skill_of)
    for kind, memory in ((Memoriser, (0.2, 0.9)), (Gradual, (0.85, 1.0))):
        candidates = cohort(kind, bank, count, seed, 3)
        for candidate in candidates:
            candidate.memory = candidate.random.uniform(*memory)
        rows = judge([record_of(each, pool) for each in candidates], pool, bank, CHECKPOINTS)
        print(f"  first day, {kind.__name__} with a memory of {memory}: {summary(rows)}")


def questions_to_pass(candidate: Candidate, pool: Pool, *, adaptive: bool) -> int:
    bank, state = candidate.bank, LearnerState()
    seed = int(candidate.random.integers(2**31))
    for count in range(MOST_QUESTIONS):
        if candidate.expected_percent() >= PASS_MARK:
            return count
        choice = choose(state, pool, bank.blueprint, seed=seed) if adaptive else None
        item = choice.item if choice else str(candidate.random.integers(bank.size))
        take(candidate, pool, state, item)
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--learners", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=["forecast", "selection"])
    arguments = parser.parse_args()
    count, seed = arguments.learners, arguments.seed
    print(f"Simulated: {count} candidates of each kind, seed {seed}; errors in percentage points")
    if arguments.only != "selection":
        for title, bank in banks(seed).items():
            print(title)
            for group in groups_on(bank, count, seed):
                report(group)
            swapped_memories(bank, max(count // 2, 1), seed)
    if arguments.only != "forecast":
        for kind in (AllOrNothing, Gradual):
            for even in (False, True):
                bank = Bank(np.random.default_rng(seed), even=even)
                first, twins = (cohort(kind, bank, count, seed, 2) for _ in range(2))
                print(f"{kind.__name__}, {'even bank' if even else 'bank in the exam proportions'}")
                print("  to pass:", efficiency(first, twins, Pool(Model(), bank.skill_of)))


if __name__ == "__main__":
    main()
