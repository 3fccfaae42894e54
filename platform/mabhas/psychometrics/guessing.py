"""Whether the answers that a candidate calls guesses win marks or lose them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from mabhas.psychometrics.scoring import LICENSURE, Rule

PRIOR_GUESSES = 4  # the prior is worth this many guesses, and breaks even
MIN_GUESSES = 10
SURE = 0.95


@dataclass(frozen=True)
class Guessing:
    verdict: Literal["gains", "loses", "unclear"]
    points: float  # won so far; negative if lost
    break_even: float  # the share of right guesses at which guessing is worth nothing
    gain: float  # marks to expect from one more guess
    low: float  # low to high is a 90% range for `gain`
    high: float
    gain_chance: float  # that `gain` is truly above zero


def guessing(right: int, wrong: int, rule: Rule = LICENSURE) -> Guessing:
    """Judge so many right and wrong guesses, by the beta posterior of the hit rate."""
    if right < 0 or wrong < 0:
        raise ValueError("Counts of guesses cannot be negative.")
    penalty = float(rule.penalty)
    break_even = penalty / (1 + penalty)
    prior = min(max(break_even, 0.1), 0.9)
    hits, misses = right + PRIOR_GUESSES * prior, wrong + PRIOR_GUESSES * (1 - prior)
    rate = (np.arange(4000) + 0.5) / 4000
    log_density = (hits - 1) * np.log(rate) + (misses - 1) * np.log1p(-rate)
    mass = np.exp(log_density - log_density.max())
    mass /= mass.sum()
    gain = rate - penalty * (1 - rate)
    low, high = gain[np.searchsorted(mass.cumsum(), [1 - SURE, SURE])].tolist()
    gain_chance = min(float(mass[gain > 0].sum()), 1.0)

    verdict: Literal["gains", "loses", "unclear"] = "unclear"
    if right + wrong >= MIN_GUESSES and max(gain_chance, 1 - gain_chance) >= SURE:
        verdict = "gains" if gain_chance > 0.5 else "loses"
    points = float(right - rule.penalty * wrong)
    return Guessing(verdict, points, break_even, float(mass @ gain), low, high, gain_chance)
