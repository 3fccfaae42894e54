"""Where a learner started in each skill: general ability, plus a subject's part, plus the skill's.

Skills depend on each other only through their subject, and subjects through general ability. So the
posterior can be summed on a grid, up that tree and down again, under each of several hypotheses.
"""

import numpy as np

from mabhas.psychometrics.arrays import Floats, Indices

STEP = 0.25
GRID = np.arange(-7, 5 + STEP, STEP)  # logits
TINY = 1e-200


def bell(mean: Floats | float, deviation: float) -> Floats:
    """A normal distribution over the grid."""
    density: Floats = np.exp(-0.5 * ((GRID - mean) / deviation) ** 2)
    density /= density.sum(axis=-1, keepdims=True)
    return density


class _Level:
    """Subjects or skills, scattered about their parents. Arrays are hypothesis × member × grid."""

    def __init__(self, log_likelihood: Floats, deviation: float) -> None:
        self.scatter = bell(GRID[:, None], deviation)
        peak = log_likelihood.max(axis=-1, keepdims=True)
        self.likelihood = np.exp(log_likelihood - peak)
        self.of_parent = self.likelihood @ self.scatter.T + TINY
        self.log_of_parent: Floats = np.log(self.of_parent) + peak

    def posterior(self, of_parents: Floats) -> Floats:
        posterior: Floats = (of_parents / self.of_parent) @ self.scatter * self.likelihood
        return posterior

    def draws(self, random: np.random.Generator, hypothesis: Indices, parents: Indices) -> Floats:
        """Given its parent's place on the grid, a member is close to normal."""
        mean, square = (
            (self.likelihood * GRID**power) @ self.scatter.T / self.of_parent for power in (1, 2)
        )
        at = hypothesis[:, None], np.arange(mean.shape[1]), parents
        draws: Floats = random.normal(mean[at], np.sqrt(np.maximum(square - mean**2, 0))[at])
        return draws


class StartingPoints:
    """`log_likelihood` is hypothesis × skill × grid, and `prior` hypothesis × general ability."""

    def __init__(
        self,
        log_likelihood: Floats,
        subject: Indices,
        prior: Floats,
        subject_deviation: float,
        skill_deviation: float,
    ) -> None:
        self.subject, self.skills = subject, _Level(log_likelihood, skill_deviation)
        members = np.eye(subject.max(initial=0) + 1)[:, subject]
        self.subjects = _Level(members @ self.skills.log_of_parent, subject_deviation)
        logs = np.log(prior + TINY) + self.subjects.log_of_parent.sum(axis=1)
        self.general = np.exp(logs - logs.max())
        self.general /= self.general.sum()
        # For each skill, this adds up to 1 over hypotheses and the grid.
        self.posterior = self.skills.posterior(
            self.subjects.posterior(self.general[:, None])[:, subject]
        )

    def draws(self, random: np.random.Generator, count: int) -> tuple[Indices, Floats]:
        """For each draw, a hypothesis and a starting point in every skill."""
        cells = random.choice(self.general.size, count, p=self.general.ravel())
        hypothesis, general = np.divmod(cells, len(GRID))
        subjects = self.subjects.draws(random, hypothesis, general[:, None])
        places = np.rint((subjects - GRID[0]) / STEP).astype(np.intp).clip(0, len(GRID) - 1)
        return hypothesis, self.skills.draws(random, hypothesis, places[:, self.subject])
