"""The steel reference cases on other inputs, against arithmetic done here."""

import math

import pytest

from tests.support.bank import steps_of


def largest_load_ratio(tau):
    """Bisect the rule itself, so that the question's closed form is not repeated."""
    low, high = 0.0, 1.0
    for _ in range(60):
        ratio = (low + high) / 2
        tau_b = 1 if ratio <= 0.5 else 4 * ratio * (1 - ratio)
        low, high = (ratio, high) if tau_b >= tau else (low, ratio)
    return low


@pytest.mark.parametrize(
    ("area", "fy", "tau"),
    [(10600, 240, 1), (5380, 235, 0.99), (27000, 360, 0.75), (40000, 450, 0.2)],
)
def test_the_axial_load_is_the_largest_that_keeps_the_stiffness(area, fy, tau):
    steps = steps_of("stiffness-reduction-load", Ag=f"{area} mm^2", Fy=f"{fy} MPa", tau=tau)

    assert steps["Pr"] == pytest.approx(largest_load_ratio(tau) * area * fy / 1000)
    assert steps["tau_b"] == pytest.approx(tau)


@pytest.mark.parametrize(
    ("z", "db", "dc", "fy"),
    [(628, 300, 500, 360), (2194, 500, 700, 235), (221, 200, 900, 240), (3512, 600, 200, 240)],
)
def test_the_panel_zone_carries_both_probable_moments(z, db, dc, fy):
    steps = steps_of(
        "panel-zone-thickness",
        Z=f"{z} cm^3",
        db=f"{db} mm",
        dc=f"{dc} mm",
        Fy=f"{fy} MPa",
    )

    moment = 1.4 * 1.2 * z * 1000 * fy
    shear = 2 * moment / db
    assert (steps["Mpr"], steps["Vrp"], steps["t"]) == pytest.approx(
        (moment / 1e6, shear / 1000, shear / (0.54 * fy * dc))
    )


@pytest.mark.parametrize(
    ("fy", "fu", "cpr"),
    [(2400, 3700, 1.2), (3600, 4680, 1.15), (4500, 5000, 1.1)],
    ids=["capped", "between the limits", "raised to the floor"],
)
@pytest.mark.parametrize(("w", "sh"), [(3.2, 0.45), (0, 0.3), (6, 0)])
def test_hinge_forces_are_carried_to_the_column_face(fy, fu, cpr, w, sh):
    steps = steps_of(
        "moment-connection-demand",
        Z="804 cm^3",
        Fy=f"{fy} kgf/cm^2",
        Fu=f"{fu} kgf/cm^2",
        w=f"{w} tonf/m",
        Lh="5.25 m",
        Sh=f"{sh} m",
    )

    moment = cpr * 1.2 * 804 * fy / 1e5
    shear = 2 * moment / 5.25 + w * 5.25 / 2
    assert (steps["Mpr"], steps["Vu"], steps["Mu"]) == pytest.approx(
        (moment, shear + w * sh, moment + shear * sh + w * sh**2 / 2)
    )


@pytest.mark.parametrize(
    ("force", "fu", "db", "bolts"),
    [(80, 8000, 20, 12), (95, 10000, 24, 8), (132, 10000, 27, 8), (3, 8000, 16, 2)],
    ids=["just over ten", "up to an odd count", "up to an even count", "under one bolt"],
)
def test_slip_critical_bolts_round_up_to_an_even_count(force, fu, db, bolts):
    steps = steps_of("slip-critical-bolts", Ru=f"{force} tonf", Fu=f"{fu} kgf/cm^2", db=f"{db} mm")

    per_bolt = 0.5 * 1.13 * 0.55 * fu * math.pi * (db / 20) ** 2
    assert steps["n_req"] == pytest.approx(force * 1000 / per_bolt)
    assert steps["n"] == bolts
