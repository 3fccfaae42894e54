import os
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solver.figures.kinds import TYPES
from solver.figures.label_text import FONT_SIZE
from tests.solver.figures import layout_strategies, strategies
from tests.solver.figures.factories import collisions, draw, parse, texts

FIGURES = strategies.FIGURES | layout_strategies.FIGURES

CHAINED = ("truss", "structure", "bolt_group", "weld_group", "plan", "masonry_wall")
QUANTITY = r"([\d.]+) (?:m|mm|kN|kPa|MPa|u)\b"


def numbers_in(text, pattern=r"\d[\d.]*"):
    return re.findall(pattern, text)


seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("FIGURE_EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)


@pytest.mark.slow
@pytest.mark.parametrize("kind", FIGURES)
@seeded
@given(data=st.data(), lang=st.sampled_from(["fa", "en"]))
def test_nothing_collides_or_leaves_the_view_box(kind, data, lang):
    svg = draw(data.draw(FIGURES[kind]), lang)
    assert collisions(svg) == []
    assert FONT_SIZE * 320 / float(parse(svg).get("viewBox").split()[2]) >= 11  # px on a phone
    # The description tells no value that the drawing keeps back. A zero needs no lettering, and a
    # chain letters the gaps between the coordinates that the description gives.
    if kind not in CHAINED:
        written = set(numbers_in(" ".join(texts(svg)))) | {"0"}
        assert set(numbers_in(parse(svg).get("aria-label"), QUANTITY)) <= written


def test_every_drawn_type_is_generated():
    assert set(FIGURES) == set(TYPES) - {"image"}


@seeded
@given(beam=FIGURES["beam"])
def test_peak_values_keep_off_the_diagrams(beam):
    assert collisions(draw(beam, solution=True)) == []


def test_a_dozen_loads_at_one_point_all_get_a_label():
    loads = [{"type": "point", "value": 100 + i, "at": 0} for i in range(12)]
    svg = draw({"type": "beam", "length": 6, "loads": loads})
    assert sorted(texts(svg)) == [*(f"{100 + i} kN" for i in range(12)), "6 m"]
    assert collisions(svg) == []


@pytest.mark.parametrize("text", ["W" * 600, "long words " * 50, "واژه " * 100])
def test_a_very_long_label_is_wrapped_and_loses_nothing(text):
    svg = draw({"type": "beam", "length": {"value": 6, "label": text}})
    assert "".join(texts(svg)).replace(" ", "") == text.replace(" ", "")
    assert collisions(svg) == []


def test_more_dimension_rows_than_fit_widen_the_view_box():
    depths = [{"value": depth, "label": True} for depth in range(50, 450, 50)]
    bars = [{"count": 2, "diameter": 16, "depth": depth} for depth in depths]
    assert collisions(draw({"type": "concrete_section", "b": 500, "h": 500, "bars": bars})) == []


def test_the_collision_judge_sees_each_kind_of_fault():
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="M0 0 101 99"/>'
        '<text x="50" y="54">a</text><text x="80" y="20">b</text><text x="82" y="24">c</text></svg>'
    )
    assert collisions(svg) == [("outside", (101, 99)), ("b", "c"), ("a", ((0, 0), (101, 99)))]
