"""The published load and pile cases on other inputs, on every branch, against plain arithmetic."""

import pytest

from tests.support.bank import steps_of


@pytest.mark.parametrize(("s", "force"), [(0.25, 1), (0.4, 1), (0.5, 1.25), (3, 7.5)])
def test_a_post_takes_the_line_load_or_the_point_load_but_never_both(s, force):
    steps = steps_of("guardrail-post", h=0.95, s=s)

    assert (steps["Tu"], steps["Mu"]) == pytest.approx((1.6 * force, 1.6 * force * 0.95))


@pytest.mark.parametrize(
    ("height", "exposure"), [(4, 0.7), (12, 0.7), (24, 0.7 * 2**0.3), (120, 0.7 * 10**0.3)]
)
def test_a_panel_takes_both_pressures_with_an_exposure_of_at_least_seven_tenths(height, exposure):
    steps = steps_of("wind-cladding-panel", H=height, q=0.61, a=1.5)

    force = 0.61 * exposure * 0.85 * (2.5 * 0.9 + 2 * 0.45) * 1.5**2
    assert (steps["Ce"], steps["F"]) == pytest.approx((exposure, force))


@pytest.mark.parametrize(("weight", "shaft", "nominal"), [(40, 300, 250), (500, 5000, 4000)])
def test_a_pile_resists_uplift_with_its_weight_and_a_reduced_shaft(weight, shaft, nominal):
    steps = steps_of("pile-uplift", W=weight, Qs=shaft)

    assert (steps["Rt"], steps["Rd"]) == pytest.approx((nominal, 0.375 * nominal))
