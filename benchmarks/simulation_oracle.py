"""How near the truth a simulated candidate's first sights can bring any forecast.

The oracle is told what the product cannot know: the candidate's kind, the laws and spreads that
candidates of that kind are drawn from, and every item's difficulty, slope and concept. It gives the
posterior mean of the true mark.
"""

from collections.abc import Collection, Sequence

import numpy as np

from benchmarks.simulation_learners import (
    CONCEPTS,
    GUESS,
    UNMET,
    AllOrNothing,
    Bank,
    Candidate,
    Gradual,
    Memoriser,
)
from mabhas.psychometrics.arrays import Floats, logistic
from mabhas.psychometrics.learner import Answer
from mabhas.psychometrics.starting_points import GRID, StartingPoints, bell

# General ability's mean and deviation, and the middles of four equal bands of the rate.
LAWS: dict[type[Candidate], tuple[float, float, Floats]] = {
    Memoriser: (-1.0, 0.8, np.zeros(1)),
    AllOrNothing: (-1.0, 0.5, np.linspace(0.175, 0.325, 4)),
    Gradual: (-1.1, 0.5, np.linspace(0.035, 0.065, 4)),
}


class _Abilities:
    """For each rate, chapter and starting point, what has been gained."""

    def __init__(self, bank: Bank, rates: Floats) -> None:
        self.bank, self.rates = bank, rates[:, None]
        self.gain = np.zeros((len(rates), bank.chapters, len(GRID)))

    def knows(self, item: int) -> Floats:
        ability = GRID + self.gain[:, self.bank.chapter[item]]
        return 0.95 * logistic(self.bank.slope[item] * (ability - self.bank.difficulty[item]))

    def see(self, item: int, right: bool) -> None:
        """An answer tells nothing beyond the rate and the starting point."""

    def study(self, item: int) -> None:
        self.gain *= 0.9995
        gain = self.gain[:, self.bank.chapter[item]]
        gain += self.rates * np.maximum(2.5 - GRID - gain, 0)


class _Concepts:
    """For each rate, concept and starting point, the chance that the concept is known."""

    def __init__(self, bank: Bank, rates: Floats) -> None:
        self.bank, self.rates = bank, rates[:, None]
        self.known = np.tile(logistic(GRID), (len(rates), bank.chapters * CONCEPTS, 1))

    def knows(self, item: int) -> Floats:
        return 0.9 * self.known[:, self.bank.concept[item]]

    def see(self, item: int, right: bool) -> None:
        known = self.known[:, self.bank.concept[item]]
        with_it, without = (c if right else 1 - c for c in (GUESS + (1 - GUESS) * 0.9, GUESS))
        known *= with_it / (known * with_it + (1 - known) * without)

    def study(self, item: int) -> None:
        self.known *= 0.9997
        known = self.known[:, self.bank.concept[item]]
        known += (1 - known) * self.rates


def oracle(
    kind: type[Candidate], bank: Bank, answers: Sequence[Answer], after: Collection[int]
) -> list[float]:
    mean, deviation, rates = LAWS[kind]
    mind = (_Concepts if kind is AllOrNothing else _Abilities)(bank, rates)
    logs, marks = np.zeros((len(rates), bank.chapters, len(GRID))), []
    prior, met = np.tile(bell(mean, deviation), (len(rates), 1)), set()
    for count, answer in enumerate(answers, 1):
        if (item := int(answer.item)) not in met:
            chance = GUESS + (1 - GUESS) * mind.knows(item)
            logs[:, bank.chapter[item]] += np.log(chance if answer.correct else 1 - chance)
            mind.see(item, bool(answer.correct))
        met.add(item)
        mind.study(item)
        if count in after:
            starts = StartingPoints(logs, bank.subject, prior, 0.6, 0.8).posterior
            exam = np.array([mind.knows(each) for each in range(bank.size, len(bank.chapter))])
            knows = exam.reshape(bank.chapters, UNMET, len(rates), -1).mean(axis=1)
            marks.append(100 * float(np.einsum("rcg,crg,c->", starts, knows, bank.weights)))
    return marks
