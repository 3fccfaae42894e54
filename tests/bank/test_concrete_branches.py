"""The published concrete cases on other inputs, on every branch, against plain arithmetic.

The arithmetic is in newtons and millimetres.
"""

from math import pi, sqrt

import pytest

from tests.support.bank import steps_of


@pytest.mark.parametrize(
    ("n", "db", "fc", "beta1", "phi"),
    [
        pytest.param(2, 14, 21, 0.85, 0.9, id="below minimum steel"),
        pytest.param(4, 20, 42, 0.75, 0.9, id="falling beta1"),
        pytest.param(4, 25, 70, 0.65, 0.9, id="least beta1"),
        pytest.param(4, 28, 25, 0.85, None, id="transition zone"),
        pytest.param(6, 32, 49, 0.70, None, id="transition zone with falling beta1"),
        pytest.param(6, 28, 25, 0.85, 0.65, id="least phi"),
    ],
)
def test_flexural_strength_follows_beta1_and_the_steel_strain(n, db, fc, beta1, phi):
    tension = n * pi * db**2 / 4 * 420
    a = tension / (0.85 * fc * 320)
    nominal = tension * (430 - a / 2) / 1e6
    if phi is None:
        strain = 0.003 * (430 * beta1 / a - 1)
        phi = 0.65 + 0.25 * (strain - 0.0021) / 0.003
        assert 0.65 < phi < 0.9

    steps = steps_of("rc-beam-flexure", b=320, d=430, n=n, db=db, fc=fc, fy=420)

    assert (steps["beta1"], steps["Mn"], steps["phiMn"]) == pytest.approx(
        (beta1, nominal, phi * nominal)
    )


@pytest.mark.parametrize(("k", "coefficient"), [(4, 0.33), (10, 0.33), (16, 0.26975), (40, 0.2075)])
def test_a_long_punching_perimeter_lowers_the_stress_without_stirrups(k, coefficient):
    steps = steps_of("punching-stirrups", phiVc=455, k=k)

    assert steps["Vs"] == pytest.approx(455 / 0.75 / coefficient * (0.5 - 0.17))


TORSION_BRANCHES = [(8, "least stirrups"), (35, "minimum"), (110, "strength")]


def longitudinal_torsion_steel(torque, fy, fyt):
    """One leg's area per length, and each branch's Al, for a 450 x 700 beam of C28."""
    leg = torque * 1e6 / (2 * 0.75 * 0.85 * 350 * 600 * fyt)
    first_term = 0.42 * sqrt(28) * 450 * 700 / fy
    return leg, {
        "least stirrups": first_term - 0.175 * 450 * 1900 / fy,
        "minimum": first_term - leg * 1900 * fyt / fy,
        "strength": leg * 1900 * fyt / fy,
    }


@pytest.mark.parametrize(("torque", "branch"), TORSION_BRANCHES)
def test_torsion_steel_is_the_larger_of_strength_and_the_minimum(torque, branch):
    leg, areas = longitudinal_torsion_steel(torque, fy=340, fyt=340)

    steps = steps_of("rc-torsion-steel", b=450, h=700, cover=44, ds=12, Tu=torque, fc=28, fy=340)

    assert (steps["At_s"], steps["Al"]) == pytest.approx((leg, areas[branch]))


@pytest.mark.parametrize(("torque", "branch"), TORSION_BRANCHES)
def test_the_first_term_of_minimum_torsion_steel_divides_by_fy(torque, branch):
    leg, areas = longitudinal_torsion_steel(torque, fy=420, fyt=240)

    steps = steps_of(
        "torsion-minimum-longitudinal", b=450, h=700, Tu=torque, fc=28, fy=420, fyt=240
    )

    assert (steps["At_s"], steps["Al"]) == pytest.approx((leg, areas[branch]))


@pytest.mark.parametrize(("fc", "dead", "live"), [(36, 12, 9), (20, 45, 30), (49, 4, 2)])
def test_the_length_without_stirrups_runs_both_ways_from_midspan(fc, dead, live):
    shear = 0.083 * 0.75 * sqrt(fc) * 330 * 610 / 1000

    steps = steps_of("stirrup-free-length", bw=330, d=610, fc=fc, qD=dead, qL=live)

    assert (steps["V"], steps["L_free"]) == pytest.approx(
        (shear, 2 * shear / (1.2 * dead + 1.6 * live))
    )


@pytest.mark.parametrize(
    ("moment", "load", "cracked"),
    [
        pytest.param(20, 300, False, id="uncracked"),
        pytest.param(39.5, 300, True, id="cracked by P-delta alone"),
        pytest.param(70, 300, True, id="cracked"),
        pytest.param(70, 0, True, id="no axial load"),
        pytest.param(42, 800, True, id="slow to converge"),
    ],
)
def test_the_wall_iteration_reaches_the_closed_form(moment, load, cracked):
    if cracked:
        slope = (104 - 4) / (140 - 40)
        expected = (4 + (moment - 40) * slope) / (1 - load / 1000 * slope)
    else:
        expected = 6 * moment / (60 - load / 1000 * 6)

    steps = steps_of(
        "slender-wall-deflection", Msa=moment, Ps=load, Mcr=60, Mn=140, delta_cr=6, delta_n=104
    )

    assert steps["delta_s"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("fc", "fy", "stress", "most"),
    [(25, 340, 1.4, 0.025), (36, 420, 1.5, 0.025), (28, 520, 1.4, 0.02), (64, 520, 2, 0.02)],
)
def test_special_beam_steel_limits_follow_both_grades(fc, fy, stress, most):
    steps = steps_of("smf-beam-steel-limits", b=420, d=575, fc=fc, fy=fy)

    assert (steps["As_min"], steps["As_max"]) == pytest.approx(
        (stress * 420 * 575 / fy, most * 420 * 575)
    )


@pytest.mark.parametrize(("fc", "stress"), [(25, 1.4), (49, 1.75)])
def test_minimum_steel_sets_the_midspan_bars_under_a_small_face_moment(fc, stress):
    area = stress * 380 * 520 / 420

    steps = steps_of("smf-midspan-top-bars", Mn_face=250, b=380, d=520, fc=fc, fy=420, n=2)

    assert (steps["As"], steps["db_req"]) == pytest.approx((area, sqrt(2 * area / pi)))


def test_a_quarter_of_a_large_face_moment_sets_the_midspan_bars():
    area = 4 * pi * 19**2 / 4
    strength = area * 420 * (520 - area * 420 / (1.7 * 30 * 380)) / 1e6

    steps = steps_of("smf-midspan-top-bars", Mn_face=4 * strength, b=380, d=520, fc=30, fy=420, n=4)

    assert (steps["As"], steps["db_req"]) == pytest.approx((area, 19))


@pytest.mark.parametrize(("n", "db", "sigma"), [(2, 16, 30), (6, 28, 17)])
def test_a_deeper_block_keeps_the_probable_moment_ratio_under_the_overstrength(n, db, sigma):
    a = n * pi * db**2 / 4 * 340 / (sigma * 360)

    steps = steps_of("probable-moment-ratio", b=360, d=510, n=n, db=db, fy=340, sigma=sigma)

    assert steps["ratio"] == pytest.approx(1.25 * (510 - 1.25 * a / 2) / (510 - a / 2))
