"""Time the fits on simulated answers, and compare item analysis with published figures.

    python -m benchmarks.item_fit [--sat12 SHEETS KEY] [--lsat6 SCORES] [--learner-fit]

SAT12 comes with the R package mirt (write omissions as empty cells), and LSAT6 with ltm.
"""

import argparse
import resource
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from mabhas.psychometrics.analysis import Analysis, ItemAnswers, analyze
from mabhas.psychometrics.arrays import logistic
from mabhas.psychometrics.fitting import fit
from mabhas.psychometrics.irt import fit_2pl
from mabhas.psychometrics.learner import Answer, LearnerState
from mabhas.psychometrics.pool import Pool
from mabhas.psychometrics.selection import choose

LSAT6_SLOPES = (0.8254, 0.7229, 0.8905, 0.6886, 0.6575)
LSAT6_DIFFICULTIES = (-3.3597, -1.3696, -0.2799, -1.8659, -3.1236)


def simulated(candidates: int = 10_000, items: int = 60) -> None:
    random = np.random.default_rng(1)
    slopes, difficulties = random.uniform(0.5, 2, items), random.normal(0, 1, items)
    chances = logistic(slopes * (random.normal(size=(candidates, 1)) - difficulties))
    scores = (random.uniform(size=chances.shape) < chances).astype(np.float64)
    at_random = np.where(random.uniform(size=scores.shape) < 0.3, np.nan, scores)
    # Adaptive: the first ten answers decide whether the hard items follow, or the easy ones.
    strong = scores[:, :10].sum(axis=1, keepdims=True) > np.median(scores[:, :10].sum(axis=1))
    routed = np.where((strong == (difficulties > 0)) | (np.arange(items) < 10), scores, np.nan)
    for name, table in (("30% missing at random", at_random), ("routed by ability", routed)):
        start = time.process_time()
        result = fit_2pl(table)
        seconds = time.process_time() - start
        errors = np.array([result.slopes, result.difficulties]) - [slopes, difficulties]
        slope, difficulty = np.sqrt((errors**2).mean(axis=1))
        print(
            f"2PL, {candidates} x {items}, {name}: {seconds:.2f} s of CPU; "
            f"RMS error {slope:.3f} in slope, {difficulty:.3f} in difficulty"
        )


def _million_answers() -> Iterator[tuple[int, Answer]]:
    random = np.random.default_rng(1)
    difficulties = random.normal(size=20_000)
    for learner in range(5000):
        items = random.integers(20_000, size=200)
        right = random.uniform(size=200) < logistic(random.normal() - difficulties[items])
        for item, correct in zip(items.tolist(), right.tolist(), strict=True):
            yield learner, Answer(f"q{item}", f"s{item % 100}", float(correct))


def learner_fit() -> None:
    start = time.process_time()
    model = fit(_million_answers())
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    print(f"Learner model, 1,000,000 answers: {seconds:.1f} s of CPU; peak {megabytes:.0f} MB")
    pool, state = Pool(model, {f"q{n}": f"s{n % 100}" for n in range(20_000)}), LearnerState()
    start = time.process_time()
    for number in range(300):
        if choice := choose(state, pool, {}):
            model.update(state, Answer(choice.item, choice.skill, number % 2))
    print(f"Next of 20,000 items: {(time.process_time() - start) / 0.3:.1f} ms of CPU")


def sat12(sheets: Path, key_file: Path) -> bool:
    key = dict(np.loadtxt(key_file, str, delimiter=",", skiprows=1))
    result = _analyze_file(sheets, key)
    last = result.items[-1]
    found = (round(result.kr20 or 0, 3), round(last.p or 0, 3), round(last.r or 0, 3))
    suspects = {item.item: item.suspect.option for item in result.items if item.suspect}
    print(f"SAT12: KR-20, and item 32's p and r: {found}; suspect keys: {suspects}")
    return found == (0.798, 0.162, 0.037) and suspects == {last.item: "3"}


def lsat6(scores: Path) -> bool:
    items = _analyze_file(scores, {}).items
    found = np.array([(item.slope, item.difficulty) for item in items]).T
    gap = float(np.abs(found - [LSAT6_SLOPES, LSAT6_DIFFICULTIES]).max())
    print(f"LSAT6: slopes {found[0].round(4)}, difficulties {found[1].round(4)}; gap {gap:.4f}")
    return gap < 0.005


def _analyze_file(path: Path, key: dict[str, str]) -> Analysis:
    columns = np.loadtxt(path, str, delimiter=",").T.tolist()
    return analyze([ItemAnswers(name, {key.get(name, "1")}, cells) for name, *cells in columns])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sat12", type=Path, nargs=2, metavar=("SHEETS", "KEY"))
    parser.add_argument("--lsat6", type=Path)
    parser.add_argument("--learner-fit", action="store_true", help="fit a million answers instead")
    arguments = parser.parse_args()
    if arguments.learner_fit:
        learner_fit()
    else:
        simulated()
    matches = [sat12(*arguments.sat12)] if arguments.sat12 else []
    matches += [lsat6(arguments.lsat6)] if arguments.lsat6 else []
    if matches:
        print("As published." if all(matches) else "NOT as published.")
    return 0 if all(matches) else 1


if __name__ == "__main__":
    sys.exit(main())
