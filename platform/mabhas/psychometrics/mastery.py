"""How well each skill is known, and how sure that is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from mabhas.psychometrics.arrays import Z_80
from mabhas.psychometrics.learner import LearnerState
from mabhas.psychometrics.pool import Pool
from mabhas.psychometrics.readiness import Readiness


@dataclass(frozen=True)
class Mastery:
    chance: float  # of a right answer to a question never met
    low: float  # low to high is an 80% range
    high: float
    answers: float  # first sights


def mastery(
    state: LearnerState, pool: Pool, skills: Iterable[str] | None = None
) -> dict[str, Mastery]:
    """For the pool's skills, or for those named."""
    names = pool.skills if skills is None else list(skills)
    rows, tried = Readiness(state, pool, names).spread(Z_80).tolist(), state.first_sights_by_skill()
    return {
        skill: Mastery(chance, low, high, tried[skill])
        for skill, (chance, low, high) in zip(names, rows, strict=True)
    }


def combine(parts: Iterable[Mastery], weights: Sequence[float] | None = None) -> Mastery:
    """A parent in the clause tree. The range is cautious: it lets the parts err together."""
    rows = np.array([(part.chance, part.low, part.high, part.answers) for part in parts])
    if not len(rows):
        raise ValueError("There are no skills to combine.")
    chance, low, high = np.average(rows[:, :3], axis=0, weights=weights).tolist()
    return Mastery(chance, low, high, float(rows[:, 3].sum()))
