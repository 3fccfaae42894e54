import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.figures import statics
from tests.solver.figures.factories import draw, parse, texts

UNIFORM = [{"type": "uniform", "value": 10}]


def beam(supports, loads):
    supports = [{"type": kind, "at": at} for at, kind in supports.items()]
    return {"type": "beam", "length": 12, "supports": supports, "loads": loads, "diagrams": True}


# Expected values are the closed forms for L = 12, w = 10, P = 100 and M = 60.
@pytest.mark.parametrize(
    ("supports", "loads", "shear", "moment"),
    [
        ({}, UNIFORM, [60, -60], [180]),
        ({0: "fixed"}, UNIFORM, [120], [-720]),
        ({12: "fixed"}, [{"type": "point", "value": 100, "at": 0}], [-100], [-1200]),
        ({0: "fixed", 12: "fixed"}, UNIFORM, [60, -60], [-120, 60, -120]),
        ({0: "fixed", 12: "roller"}, UNIFORM, [75, -45], [-180, 101.25]),
        (
            {0: "pin", 6: "roller", 12: "roller"},
            UNIFORM,
            [22.5, -37.5, 37.5, -22.5],
            [25.31, -45, 25.31],
        ),
        ({}, [{"type": "linear", "start": 0, "end": 10}], [20, -40], [92.38]),
        ({}, [{"type": "moment", "value": 60, "at": 4}], [-5], [-20, 40]),
        ({}, [{"type": "point", "value": -100, "at": 3}], [-75, 25], [-225]),
        ({0: "pin", 8: "roller"}, UNIFORM, [30, -50, 40], [45, -80]),
        ({}, [{"type": "point", "value": 100, "at": 0}], [0], [0]),
    ],
)
def test_peaks_match_the_closed_forms(supports, loads, shear, moment):
    _, *written = texts(draw(beam(supports, loads), solution=True))
    split = written.index("Bending moment (kN.m)")
    written = [text.replace("−", "-") for text in written]
    assert sorted(map(float, written[:split])) == pytest.approx(sorted(shear), rel=6e-4)
    assert sorted(map(float, written[split + 1 :])) == pytest.approx(sorted(moment), rel=6e-4)


@settings(derandomize=True, database=None, deadline=None)
@given(
    places=st.lists(st.integers(0, 20), min_size=2, max_size=8, unique=True),
    at=st.integers(0, 19),
    first=st.integers(-50, 50),
    last=st.integers(-50, 50),
)
def test_reactions_balance_the_load(places, at, first, last):
    loads = statics.linear_load(first, last, at, 20)
    forces = statics.reactions(20, [(place, False) for place in places], loads)
    span = 20 - at
    total = (first + last) * span / 2
    about_left = total * at + (first + 2 * last) * span**2 / 6
    assert sum(f.size for f in forces) == pytest.approx(total, abs=1e-5)
    assert sum(f.size * f.at for f in forces) == pytest.approx(about_left, abs=1e-5)


def test_diagrams_are_described_by_their_extremes():
    assert parse(draw(beam({}, UNIFORM), solution=True)).get("aria-label") == (
        "Shear (kN): from −60 to 60. Bending moment (kN.m): from 0 to 180."
    )


def test_only_a_beam_that_asks_has_diagrams():
    assert draw({"type": "beam", "length": 4, "loads": UNIFORM}, solution=True) == ""
    assert draw({"type": "plate", "width": 100}, solution=True) == ""


def test_diagrams_can_be_in_tonnes():
    spec = beam({}, [{"type": "uniform", "value": 9.80665}]) | {"diagram_unit": "tonf"}
    written = texts(draw(spec, solution=True))
    assert sorted(written) == ["18", "6", "Bending moment (tonf.m)", "Shear (tonf)", "−6"]
