import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.figures import FigureError, build
from tests.solver.figures.factories import LiteralBinder, draw, parse
from tests.solver.figures.strategies import FIGURES

BEAM = {"type": "beam", "length": 6}
SECTION = {"type": "concrete_section", "b": 300, "h": 500}
STEEL = {"type": "steel_section", "h": 200, "b": 100, "tw": 6}
FRAME = {"type": "frame", "bay_width": 5, "storey_height": 3}
PILE = {"type": "pile", "length": 9, "diameter": 1}
WHOLE = "must be a whole number from 1 to"


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ([], "type: is required."),
        ({"type": "beem"}, "type: “beem” is not known here. Use: beam."),
        ({"type": "beam"}, "length: is required."),
        ({"type": "image", "src": "a.png"}, "alt: is required."),
        (BEAM | {"lenght": 1}, "lenght: “lenght” is not known here. Use: length."),
        (BEAM | {"length": 0}, "length: must be above zero, not 0 m."),
        (BEAM | {"length": float("nan")}, "length: is too large to draw."),
        (BEAM | {"length": [1]}, "length: must be a formula or a number."),
        (BEAM | {"diagrams": "yes"}, "diagrams: must be true or false."),
        (BEAM | {"braces": [1] * 31}, "braces: must be a list of at most 30 items."),
        (BEAM | {"braces": [7]}, "braces.0: must not exceed the beam's length."),
        (BEAM | {"caption": "x" * 601}, "caption: must be a text of at most 600 characters."),
        (BEAM | {"cover_plate": {"from": 4, "to": 2}}, "cover_plate: `to` must lie past `from`."),
        (
            BEAM | {"supports": [{"type": "pin", "at": 0}]},
            "supports: a beam on one pin or roller is unstable.",
        ),
        (BEAM | {"supports": [{"type": "pin", "at": 1}] * 2}, "supports: two are at one place."),
        (
            BEAM | {"supports": [{"type": "fixed", "at": 1}]},
            "supports.0: a fixed support must be at an end.",
        ),
        (SECTION | {"bf": 900}, "bf: does not go with rectangle."),
        (SECTION | {"d": 500}, "d: must be less than the height."),
        (
            SECTION | {"bars": [{"count": 10**9, "diameter": 20}]},
            f"bars.0.count: {WHOLE} 40, not 1e+09.",
        ),
        (
            SECTION | {"perimeter": {"count": 5, "diameter": 20}},
            "perimeter.count: must be even and at least 4.",
        ),
        (STEEL | {"tf": 100}, "tf: must be less than half the height."),
        (FRAME | {"bays": 2.5}, f"bays: {WHOLE} 8, not 2.5."),
        (FRAME | {"beam_loads": [{"value": 1}] * 2}, "beam_loads: give one load for each storey."),
        (FRAME | {"braced_bays": [2]}, "braced_bays: the frame has no such bay."),
        (
            {"type": "plate", "width": 100, "holes": {"lines": 2, "gauge": 90, "diameter": 20}},
            "holes: they run off the plate.",
        ),
        (
            {"type": "footing", "width": 1, "column": 2},
            "column: must not exceed the footing's width.",
        ),
        (PILE | {"layers": [{}, {}]}, "layers.0.thickness: only the last layer may omit it."),
        (
            {"type": "retaining_wall", "height": 4, "base": 2, "toe": 2},
            "toe: must be less than the base width.",
        ),
    ],
)
def test_a_bad_figure_is_refused_with_its_field_and_the_cause(spec, message):
    with pytest.raises(FigureError) as refusal:
        build(spec, LiteralBinder()).validate(None)
    field = message.partition(":")[0]
    assert refusal.value.message["en"] == f"figure.{message}"
    assert ".".join(map(str, refusal.value.path)) == field
    assert any("ا" <= letter <= "ی" for letter in refusal.value.message["fa"])


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def copied(node):
    if isinstance(node, dict):
        return {key: copied(value) for key, value in node.items()}
    return [copied(item) for item in node] if isinstance(node, list) else node


JUNK = [0, -1, 2e-6, 1e-3, 0.5, 1e4, 9e11, float("inf"), None, True, [], {}, [[]], {1: 2}]


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(spec=st.one_of(*FIGURES.values()), data=st.data())
def test_a_figure_with_any_one_field_spoilt_is_drawn_or_refused(spec, data):
    spec = copied(spec)
    node, key = data.draw(st.sampled_from(list(slots(spec))))
    node[key] = data.draw(st.sampled_from(JUNK))
    with contextlib.suppress(FigureError):
        assert float(parse(draw(spec)).get("height")) < 5000
        draw(spec, solution=True)
