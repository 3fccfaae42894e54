"""Array types and the logistic curve."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

Z_80 = 1.2816  # half the width of a normal distribution's central 80%, in standard deviations


def logistic(logits: Floats, floor: float = 0.0) -> Floats:
    """Rises from `floor` to 1. Written with tanh, which cannot overflow."""
    return (1 + floor) / 2 + (1 - floor) / 2 * np.tanh(0.5 * logits)


def sum_by(groups: Indices, values: Floats, count: int) -> Floats:
    return np.bincount(groups, weights=values, minlength=count).astype(np.float64, copy=False)
