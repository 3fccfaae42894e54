import base64

import pytest

from solver.errors import QuestionError
from solver.figures.schema import manual_examples
from solver.loading.loader import load
from solver.solutions.display import render
from solver.solutions.steps import solve
from solver.variants.draws import draw
from tests.solver.figures.factories import MANUAL, SVG, collisions, parse, texts

PIXEL = base64.b64encode(b"GIF89a\x01\x00\x01\x00\x00\x00\x00;").decode()
QUESTION = {
    "format": 1,
    "id": "figure-example",
    "title": "Example",
    "stem": "See the figure.",
    "steps": {"x": {"formula": "2[m]", "unit": "m"}},
    "answer": {"steps": ["x"]},
}
FIGURED = [example for example in manual_examples(MANUAL) if "figure" in example]
DRAWN = [example for example in FIGURED if example["figure"]["type"] != "image"]
IMAGE, LABELLED_IMAGE = (example for example in FIGURED if example not in DRAWN)


@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("example", DRAWN, ids=lambda example: example["figure"]["type"])
def test_each_example_of_the_manual_is_drawn_cleanly(example, lang):
    svg = render(draw(load(QUESTION | example), 1), lang).figure_html
    assert collisions(svg) == []
    assert parse(svg).get("role") == "img"
    assert [node for node in parse(svg).iter() if {"id", "style"} & set(node.attrib)] == []
    assert {node.tag.removeprefix(SVG) for node in parse(svg).iter()} == {
        "svg",
        "g",
        "path",
        "text",
    }


def test_labels_show_the_variants_own_values():
    variant = draw(load(QUESTION | DRAWN[0]), 1, {"L": "6.5 m", "q": "15 kN/m"})
    assert texts(render(variant, "en").figure_html) == ["6.5 m", "15 kN/m"]


def test_the_solution_carries_the_diagrams():
    example = next(example for example in DRAWN if example["figure"].get("diagrams"))
    svg = solve(draw(load(QUESTION | example), 1), "en").figure_html
    assert " | ".join(texts(svg)) == (
        "Shear (kN) | −46 | 30 | 26 | Bending moment (kN.m) | −60 | 28.17 | "
        "For the loads as drawn, with no factor added: | 12 kN/m, 30 kN"
    )


def test_the_manuals_image_is_shown_with_its_alt_text():
    variant = draw(load(QUESTION | IMAGE | {"images": {"joint.png": PIXEL}}), 1)
    assert render(variant, "en", lambda name: f"/images/{name}").figure_html == (
        '<img class="figure" src="/images/joint.png" alt="A beam-to-column joint">'
    )


def test_labels_over_a_picture_follow_the_variant():
    variant = draw(
        load(QUESTION | LABELLED_IMAGE | {"images": {"joint.png": PIXEL}}), 1, {"t": "12 mm"}
    )
    svg = render(variant, "en", lambda name: f"/images/{name}?a&b").figure_html
    assert (texts(svg), collisions(svg)) == (["t = 12 mm"], [])
    assert parse(svg).find(f"{SVG}image").get("href") == "/images/joint.png?a&b"
    assert parse(svg).get("aria-label") == "A beam-to-column joint. Image. Labels: Text: t = 12 mm."


ROUND = {"type": "concrete_section", "shape": "circle", "diameter": "500[mm]"}


@pytest.mark.parametrize(
    ("figure", "ending"),
    [
        (ROUND | {"stirrup": {"diameter": "10[mm]"}}, "500 mm. Stirrup: Diameter: 10 mm."),
        (ROUND | {"spiral": {"diameter": "10[mm]", "label": False}}, "500 mm. Spiral."),
        (
            {"type": "footing", "strip": True, "width": "2[m]", "soil": "1 mm^6"},
            "Footing. Strip footing under a wall. Width: 2 m. Soil: 1 mm⁶.",
        ),
    ],
)
def test_a_description_names_only_the_parts_that_are_there(figure, ending):
    svg = render(draw(load(QUESTION | {"figure": figure}), 1), "en").figure_html
    assert parse(svg).get("aria-label")[-len(ending) :] == ending


def test_a_strip_footing_takes_no_column():
    figure = {"type": "footing", "strip": True, "width": "2[m]", "column": "0.4[m]"}
    with pytest.raises(QuestionError, match="does not go with strip"):
        load(QUESTION | {"figure": figure})
