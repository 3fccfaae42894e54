import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.units import NAMES, UnitError, parse_unit
from tests.solver.factories import value_of


@pytest.fixture(scope="module")
def full_registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        *((name, name) for name in ("kgf", "ksi", "kip", "ft", "MPa", "deg", "L", "ha", "year")),
        ("kN.m", "kN*m"),
        ("kNm", "kN*m"),
        ("kN·m/m", "kN"),
        ("kgf/cm2", "kgf/cm**2"),
        ("mm²", "mm**2"),
        ("ton", "force_metric_ton"),
        ("kN/(m.s)", "kN/m/s"),
        ("1/s", "Hz"),
        ("MPa^0.5", "MPa**0.5"),
    ],
)
def test_factors_agree_with_pints_own_definitions(ours, theirs, full_registry):
    expected = full_registry.Quantity(1, theirs).to_base_units().magnitude
    assert parse_unit(ours).factor == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "text", ["kN/m.s", "furlong", "m^99", "9**9**9", "m/", "(m", "__class__", "m" * 100, "Mpa"]
)
def test_an_unclear_unit_is_refused(text):
    with pytest.raises(UnitError):
        parse_unit(text)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from([*sorted(NAMES), *"./*^()-21 ²"]), max_size=8).map("".join))
def test_any_text_is_a_unit_or_a_unit_error(text):
    try:
        factor = parse_unit(text).factor
    except UnitError:
        return
    assert 0 < factor < float("inf")


FAMILIES = [["N", "kN", "kgf", "tonf"], ["MPa", "kgf/cm^2", "ksi"], ["kN.m", "tonf.m", "N.mm"]]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sampled_from(FAMILIES).flatmap(st.permutations), st.integers(1, 10**7))
def test_a_quantity_comes_back_unchanged_through_another_unit(units, thousandths):
    number = thousandths / 1000
    there = {"there": {"formula": f"{number}[{units[0]}]", "unit": units[1]}}
    assert value_of("there", units[0], steps=there) == number
