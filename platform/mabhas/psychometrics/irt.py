"""The two-parameter logistic model, fitted by marginal maximum likelihood with EM."""

from dataclasses import dataclass

import numpy as np

from mabhas.psychometrics.arrays import Floats, logistic

NODES = np.linspace(-5.5, 5.5, 45)
MAX_ROUNDS = 1000
TOLERANCE = 1e-5
MAX_SLOPE = 6.0
MIN_SLOPE = 0.05  # any flatter, and an item has no difficulty to speak of
MIN_ANSWERS = 20
MIN_ITEMS = 3  # with fewer the model is not identified
PRIOR_FADES_AT = 500  # answers to an item; from there on the fit is pure maximum likelihood


@dataclass(frozen=True)
class TwoParameterFit:
    """P(right) = logistic(slope * (ability - difficulty)), with ability standard normal."""

    slopes: tuple[float | None, ...]
    difficulties: tuple[float | None, ...]
    abilities: Floats  # each candidate's posterior mean
    converged: bool


def fit_2pl(scores: Floats) -> TwoParameterFit:
    """`scores` has a row a candidate and a column an item: 1, 0, or NaN where it was not asked."""
    asked, right = ~np.isnan(scores), scores == 1
    answers, rights = asked.sum(axis=0), right.sum(axis=0)
    usable = np.flatnonzero((answers >= MIN_ANSWERS) & (rights > 0) & (rights < answers))
    slopes: list[float | None] = [None] * scores.shape[1]
    difficulties = slopes.copy()
    if len(usable) < MIN_ITEMS:
        return TwoParameterFit(tuple(slopes), tuple(difficulties), np.zeros(len(scores)), False)
    fitted, abilities, converged = _run_em(right[:, usable], asked[:, usable])
    for place, (slope, intercept) in zip(usable.tolist(), fitted.tolist(), strict=True):
        slopes[place] = slope
        difficulties[place] = -intercept / slope if abs(slope) >= MIN_SLOPE else None
    return TwoParameterFit(tuple(slopes), tuple(difficulties), abilities, converged)


def _run_em(right: np.ndarray, asked: np.ndarray) -> tuple[Floats, Floats, bool]:
    count = right.shape[1]
    data = np.hstack([right, asked]).astype(np.float64)
    facility = right.sum(axis=0) / asked.sum(axis=0)
    prior = 0.5 * np.maximum(1 - asked.sum(axis=0) / PRIOR_FADES_AT, 0) + 1e-6
    items = np.column_stack([np.ones(count), np.log(facility / (1 - facility))])
    design = np.column_stack([NODES, np.ones(len(NODES))])
    for _ in range(MAX_ROUNDS):
        logits = items @ design.T
        posterior = data @ np.vstack([logits, -np.logaddexp(0, logits)]) - NODES**2 / 2
        posterior -= posterior.max(axis=1, keepdims=True)
        np.exp(np.maximum(posterior, -60, out=posterior), out=posterior)
        posterior /= posterior.sum(axis=1, keepdims=True)
        expected = data.T @ posterior

        improved = _newton_step(items, design, expected[:count], expected[count:], prior)
        improved = _standardised(improved, posterior.mean(axis=0))
        change, items = np.abs(improved - items).max(), improved
        if change < TOLERANCE:
            break
    return items, posterior @ NODES, bool(change < TOLERANCE)


def _newton_step(
    items: Floats, design: Floats, right: Floats, asked: Floats, prior: Floats
) -> Floats:
    chance = logistic(items @ design.T)
    precision = prior[:, None] * [1, 0.1]
    gradient = (right - asked * chance) @ design - precision * (items - [1, 0])
    hessian = np.einsum("in,na,nb->iab", asked * chance * (1 - chance), design, design)
    hessian += precision[:, :, None] * np.eye(2)
    step = np.linalg.solve(hessian, gradient[:, :, None])[:, :, 0]
    # An item whose slope is at the limit moves only its intercept.
    held = (np.abs(items[:, 0]) >= MAX_SLOPE) & (step[:, 0] * items[:, 0] > 0)
    step[held, 1] = gradient[held, 1] / hessian[held, 1, 1]
    step[held, 0] = 0
    moved: Floats = items + step / np.maximum(np.abs(step).max(axis=1, keepdims=True), 1)
    return moved


def _standardised(items: Floats, population: Floats) -> Floats:
    """Rescale so that ability has mean 0 and variance 1. Plain EM gets there very slowly."""
    mean = population @ NODES
    spread = np.sqrt(population @ (NODES - mean) ** 2)
    slope, intercept = items.T
    scaled = np.where(np.abs(slope) >= MAX_SLOPE, slope, slope * spread)
    return np.column_stack([np.clip(scaled, -MAX_SLOPE, MAX_SLOPE), intercept + slope * mean])
