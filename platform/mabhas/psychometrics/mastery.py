"""How well each skill is known, and how sure that is."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from mabhas.psychometrics.arrays import Z_80, Floats, logistic
from mabhas.psychometrics.learner import LearnerState
from mabhas.psychometrics.pool import Pool


@dataclass(frozen=True)
class Mastery:
    chance: float  # of a right answer to a fresh question
    low: float  # low to high is an 80% range
    high: float
    answers: float


def mastery(
    state: LearnerState, pool: Pool, skills: Iterable[str] | None = None
) -> dict[str, Mastery]:
    """For the pool's skills, or for those named."""
    names = pool.skills if skills is None else list(skills)
    chances = pool.skill_chances(state, names)
    margin = Z_80 * np.array([math.sqrt(state.ability(skill)[1]) for skill in names])
    rows = np.column_stack([chances, shifted(chances, -margin), shifted(chances, margin)])
    return {
        skill: Mastery(chance, low, high, state.evidence(skill).answers)
        for skill, (chance, low, high) in zip(names, rows.tolist(), strict=True)
    }


def combine(parts: Iterable[Mastery], weights: Sequence[float] | None = None) -> Mastery:
    """A parent in the clause tree. The range is cautious: it lets the parts err together."""
    rows = np.array([(part.chance, part.low, part.high, part.answers) for part in parts])
    if not len(rows):
        raise ValueError("There are no skills to combine.")
    chance, low, high = np.average(rows[:, :3], axis=0, weights=weights).tolist()
    return Mastery(chance, low, high, float(rows[:, 3].sum()))


def shifted(chances: Floats, logits: Floats) -> Floats:
    """The chances, had the ability been higher by so many logits."""
    inside = np.clip(chances, 1e-9, 1 - 1e-9)
    return logistic(np.log(inside / (1 - inside)) + logits)
