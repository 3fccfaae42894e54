"""The ways in which ability may have moved with practice, and how likely each is beforehand."""

from typing import NamedTuple

import numpy as np

from mabhas.psychometrics.arrays import Floats, Indices
from mabhas.psychometrics.learner import LearnerState


class Curve(NamedTuple):
    chance: float  # among the curves that do, or that do not, have a rate
    rate: float = 0.0  # the share of the gap to the top that an answer in the skill closes
    top: float = 2.1  # logits
    change: float = 0.0  # logits lately gained or lost outside practice, in every skill


CURVES = (
    Curve(0.95),
    Curve(0.02, change=1.3),
    Curve(0.02, change=-1.3),
    Curve(0.005, change=3),
    Curve(0.005, change=-3),
    Curve(0.41, rate=0.04),
    Curve(0.36, rate=0.058),
    Curve(0.05, rate=0.012),
    Curve(0.14, rate=0.05, top=1.3),
    Curve(0.02, rate=0.05, top=0.4),
    Curve(0.01, rate=0.04, change=1.3),
    Curve(0.01, rate=0.04, change=-1.3),
)
CHANCE, RATE, TOP, CHANGE = np.array(CURVES).T
EVERY_CURVE = np.arange(len(CURVES))[:, None, None]
CHANGE_SPAN = 150  # answers: most of a change lies within so many of the latest

# Those who answer by rote, and the others: their share of candidates, how often they miss again
# what they missed before, and the chance that practice teaches them nothing that carries over.
HABIT_SHARE = np.array([0.35, 0.65])
MISSES_AGAIN = np.array([0.035, 0.16])
STAYS_STILL = np.array([0.8, 0.25])


def ability(curve: Indices, start: Floats, practice: Floats, turn: Floats, now: float) -> Floats:
    """After so many answers in the skill (`practice`) and in all (`turn`), of `now` so far."""
    closed = 1 - np.exp(-RATE[curve] * practice)
    changed = np.exp((turn - now) / CHANGE_SPAN) - np.exp(-now / CHANGE_SPAN)
    logits: Floats = start + np.maximum(TOP[curve] - start, 0) * closed + CHANGE[curve] * changed
    return logits


def curve_prior(state: LearnerState) -> Floats:
    """One who hardly ever misses a question twice may be answering by rote, so their learning
    has to be shown on new questions before it is believed."""
    misses = state.retries - state.retries_right
    logs = misses * np.log(MISSES_AGAIN) + state.retries_right * np.log1p(-MISSES_AGAIN)
    still = np.average(STAYS_STILL, weights=HABIT_SHARE * np.exp(logs - logs.max()))
    prior: Floats = CHANCE * np.where(RATE == 0, still, 1 - still)
    return prior
