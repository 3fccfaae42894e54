import numpy as np
import pytest

from mabhas.psychometrics.starting_points import GRID, StartingPoints, bell


def test_normal_evidence_gives_the_posterior_that_algebra_does():
    subject, seen, noise = np.array([0, 0, 1]), np.array([-2.0, 0.5, -0.5]), 0.7
    logs = -0.5 * ((GRID - seen[:, None]) / noise) ** 2
    starts = StartingPoints(logs[None], subject, bell(-1, 0.6)[None], 0.5, 0.8)
    prior = 0.6**2 + 0.5**2 * (subject[:, None] == subject) + 0.8**2 * np.eye(3)
    gain = prior @ np.linalg.inv(prior + noise**2 * np.eye(3))
    mean = -1 + gain @ (seen + 1)
    assert starts.posterior[0] @ GRID == pytest.approx(mean, abs=1e-3)
    _, draws = starts.draws(np.random.default_rng(0), 20_000)
    assert draws.mean(axis=0) == pytest.approx(mean, abs=0.02)
    assert np.cov(draws.T) == pytest.approx(prior - gain @ prior, abs=0.015)
