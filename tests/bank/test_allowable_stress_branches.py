"""The published allowable-stress cases on other inputs, on every branch, in kgf and cm."""

from math import atan2, sin, sqrt

import pytest

from tests.support.bank import steps_of


@pytest.mark.parametrize(
    ("holes", "allowed"),
    [
        pytest.param(0, 1300 * 35 * 1.4, id="no holes"),
        pytest.param(1, 1300 * 35 * 1.4, id="gross yield"),
        pytest.param(5, 1900 * 22 * 1.4, id="net rupture"),
    ],
)
def test_a_plate_carries_the_lesser_of_yield_and_rupture(holes, allowed):
    steps = steps_of("plate-tension", b=35, t=1.4, n=holes, D=2.6, Ft_gross=1300, Ft_net=1900)

    assert steps["T"] == pytest.approx(allowed / 1000)


@pytest.mark.parametrize(
    ("stagger", "fu", "net", "allowed"),
    [
        pytest.param(4, 3700, 34.75, 0.5 * 3700 * 0.85 * 34.75, id="zigzag, rupture"),
        pytest.param(12, 3400, 37, 0.5 * 3400 * 0.85 * 37, id="straight, rupture"),
        pytest.param(4, 5200, 34.75, 0.6 * 2400 * 40, id="zigzag, yield"),
        pytest.param(12, 5200, 37, 0.6 * 2400 * 40, id="straight, yield"),
    ],
)
def test_an_angle_fails_on_its_shortest_path_or_yields(stagger, fu, net, allowed):
    steps = steps_of("angle-tension", Ag=40, t=1.5, D=2, s=stagger, g=8, Fy=2400, Fu=fu)

    assert (steps["An"], steps["T"]) == pytest.approx((net, allowed / 1000))


@pytest.mark.parametrize(("ix", "radius"), [(90, 3), (640, 5)])
def test_a_pair_of_angles_is_limited_by_its_weaker_axis(ix, radius):
    steps = steps_of("double-angle-length", A=10, Ix=ix, Iy=160, ey=3)

    assert steps["L_max"] == pytest.approx(300 * radius)


@pytest.mark.parametrize(("run", "rise"), [(4, 3), (15, 1.5)])
def test_a_sag_rod_carries_the_down_slope_part_of_the_snow(run, rise):
    steps = steps_of("sag-rod-area", snow=80, run=run, rise=rise, spacing=1.8, Fu=5200)

    assert steps["A"] == pytest.approx(80 * run * 1.8 * sin(atan2(rise, run)) / (0.33 * 5200))


@pytest.mark.parametrize(("length", "limit"), [(270, 18), (600, 40), (950, 40)])
def test_a_chord_is_held_to_two_thirds_of_the_slenderness_and_to_forty(length, limit):
    steps = steps_of("batten-spacing", L=length, A=90, I=9000, r1=3.1)

    assert steps["S_max"] == pytest.approx(limit * 3.1)


def test_a_batten_bends_under_two_percent_of_the_load():
    steps = steps_of("batten-plate-stress", P=140, L1=85, h=22, t=1.4)

    assert steps["sigma"] == pytest.approx(6 * (2800 * 85 / 4) / (1.4 * 22**2))


@pytest.mark.parametrize(("width", "wall"), [(10, 0.4), (12, 3), (90, 4)])
def test_a_box_has_the_plastic_modulus_of_its_flanges_and_webs(width, wall):
    flanges = width * wall * (width - wall)
    webs = 2 * wall * (width - 2 * wall) ** 2 / 4

    assert steps_of("box-plastic-modulus", B=width, t=wall)["Z"] == pytest.approx(flanges + webs)


def test_a_joist_is_measured_against_the_compact_allowable_stress():
    steps = steps_of("joist-stress-ratio", L=7.2, spacing=2.5, dead=320, live=480, S=557, Fy=3600)

    assert steps["ratio"] == pytest.approx(20 * 720**2 / 8 / 557 / (0.66 * 3600))


@pytest.mark.parametrize(("load", "area"), [(5, (50 * 800**2 / 8 / 1600 - 1160) / 40), (1, 0)])
def test_cover_plates_make_up_only_what_the_section_lacks(load, area):
    steps = steps_of("cover-plate-area", w=load, L=8, S=1160, d=40, Fb=1600)

    assert steps["A"] == pytest.approx(area)


@pytest.mark.parametrize(
    ("bare", "length"), [(1_500_000, 500), (200_000, sqrt(900_000)), (2_500_000, 0)]
)
def test_a_cover_plate_spans_the_moments_above_the_bare_section(bare, length):
    steps = steps_of("cover-plate-length", w=16, L=1000, M0=bare)

    assert steps["Lp"] == pytest.approx(length)
