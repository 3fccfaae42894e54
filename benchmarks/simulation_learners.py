"""Simulated candidates. Neither kind works as the product's model assumes, and neither gains
more from a question for its being well chosen, beyond what was left to learn in it."""

from abc import ABC, abstractmethod

import numpy as np

from mabhas.psychometrics.arrays import Floats, logistic

CHAPTERS = 24
ITEMS = 360
PAPER = 60
GUESS = 0.25


class Bank:
    """`even` gives each chapter as many items; otherwise the bank mirrors the exam's weights."""

    def __init__(self, random: np.random.Generator, *, even: bool) -> None:
        weights = random.lognormal(0, 0.7, CHAPTERS)
        self.weights = weights / weights.sum()
        sizes = np.full(CHAPTERS, 1 / CHAPTERS) if even else self.weights
        counts = np.maximum(np.round(sizes * ITEMS).astype(int), 3)
        self.chapter = np.repeat(np.arange(CHAPTERS), counts)
        self.size = len(self.chapter)
        self.exam_share = (self.weights / counts)[self.chapter]
        self.difficulty = random.normal(0, 0.8, self.size)
        self.slope = random.lognormal(0, 0.3, self.size)
        self.concept = self.chapter * 5 + random.integers(5, size=self.size)
        self.skill_of = {str(item): f"c{c}" for item, c in enumerate(self.chapter)}
        self.blueprint = {f"c{c}": float(weight) for c, weight in enumerate(self.weights)}


class Candidate(ABC):
    def __init__(self, bank: Bank, random: np.random.Generator) -> None:
        self.bank, self.random = bank, random
        self.caution = random.uniform()  # how often a question that is not known is left blank

    @abstractmethod
    def knows(self) -> Floats:
        """For each item, the chance of solving it without guessing."""

    @abstractmethod
    def study(self, item: int) -> None:
        """Learn from an item's worked solution, and forget a little of everything."""

    def practise(self, item: int) -> bool:
        right = self.random.uniform() < GUESS + (1 - GUESS) * self.knows()[item]
        self.study(item)
        return bool(right)

    def expected_percent(self) -> float:
        """Under the -1/3 rule blind guesses are worth nothing, so only knowledge counts."""
        return float(100 * self.knows() @ self.bank.exam_share)

    def sit(self, papers: int) -> Floats:
        """Right, wrong and blank, for so many papers drawn by the blueprint."""
        known = self.expected_percent() / 100
        guessed = (1 - known) * (1 - self.caution)
        shares = [known + guessed * GUESS, guessed * (1 - GUESS), (1 - known) * self.caution]
        return self.random.multinomial(PAPER, shares, papers).astype(np.float64)


class AllOrNothing(Candidate):
    """Knowledge tracing: each item needs one concept, which is known or not, and may be lost."""

    def __init__(self, bank: Bank, random: np.random.Generator) -> None:
        super().__init__(bank, random)
        start = logistic(random.normal(-1.0, 0.5) + random.normal(0, 1.2, CHAPTERS))
        self.known = random.uniform(size=CHAPTERS * 5) < np.repeat(start, 5)
        self.rate = random.uniform(0.15, 0.35)

    def knows(self) -> Floats:
        return np.where(self.known[self.bank.concept], 0.9, 0.0)  # one in ten slips

    def study(self, item: int) -> None:
        self.known &= self.random.uniform(size=len(self.known)) > 0.0003
        self.known[self.bank.concept[item]] |= self.random.uniform() < self.rate


class Gradual(Candidate):
    """Three-parameter items; each chapter climbs toward a ceiling, and gains fade unless used."""

    def __init__(self, bank: Bank, random: np.random.Generator) -> None:
        super().__init__(bank, random)
        self.start = random.normal(-1.1, 0.5) + random.normal(0, 1.0, CHAPTERS)
        self.gain = np.zeros(CHAPTERS)
        self.rate = random.uniform(0.03, 0.07)

    def knows(self) -> Floats:
        ability = (self.start + self.gain)[self.bank.chapter]
        return 0.95 * logistic(self.bank.slope * (ability - self.bank.difficulty))

    def study(self, item: int) -> None:
        chapter = self.bank.chapter[item]
        self.gain *= 0.9995
        self.gain[chapter] += self.rate * max(2.5 - self.start[chapter] - self.gain[chapter], 0)
