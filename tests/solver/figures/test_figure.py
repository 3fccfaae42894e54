import pytest

from solver.figures import build
from tests.solver.figures.factories import SVG, LiteralBinder, draw, parse, texts

SECTION = {"type": "concrete_section", "b": 300, "h": 500}
HOSTILE = '"><script>alert(1)</script>&'


@pytest.mark.parametrize(
    ("label", "written", "shown"),
    [(True, ["6 m"], [("length", "value")]), ("L = ?", ["L = ?"], []), (False, [], [])],
)
def test_a_label_shows_the_value_a_text_or_nothing(label, written, shown):
    binder = LiteralBinder()
    svg = build({"type": "beam", "length": {"value": 6, "label": label}}, binder).svg(None, "en")
    assert (texts(svg), binder.shown) == (written, shown)
    assert ("6 m" in parse(svg).get("aria-label")) == (label is True)


def test_a_support_at_the_end_does_not_give_away_a_hidden_length():
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 6}]
    svg = draw({"type": "beam", "length": {"value": 6, "label": "?"}, "supports": supports})
    assert texts(svg) == ["?"]
    assert parse(svg).get("aria-label") == (
        "Beam. Length: ?. Supports: pin, Position: left end; roller, Position: right end."
    )


def test_relabelled_bars_do_not_state_their_diameter():
    binder = LiteralBinder()
    bars = [{"count": 3, "diameter": 25, "label": "As = ?"}]
    svg = build(SECTION | {"bars": bars}, binder).svg(None, "en")
    assert sorted(texts(svg)) == ["300 mm", "500 mm", "As = ?"]
    assert binder.shown == [("b",), ("h",), ("bars", 0, "count")]
    assert "25" not in parse(svg).get("aria-label")


@pytest.mark.parametrize("count", [4, 6, 8, 14, 36])
def test_a_column_has_as_many_bars_as_its_label_says(count):
    svg = draw(SECTION | {"perimeter": {"count": count, "diameter": 20}})
    assert f"{count}Φ20" in texts(svg)
    assert sum(path.get("d").count("a") for path in parse(svg).iter(f"{SVG}path")) == 2 * count


def test_an_upward_load_is_labelled_without_its_sign():
    loads = [{"type": "point", "value": -20, "at": 0}]
    assert texts(draw({"type": "beam", "length": 6, "loads": loads})) == ["6 m", "20 kN"]


def test_a_footing_plan_notes_the_values_that_it_cannot_show():
    svg = draw({"type": "footing", "view": "plan", "width": 2, "axial": 900, "thickness": 0.5})
    assert texts(svg) == ["2 m", "h = 0.5 m, P = 900 kN"]


def test_the_description_is_in_the_readers_language():
    svg = draw(SECTION | {"alt": {"fa": "تیر لبه", "en": "Edge beam"}}, "fa")
    assert parse(svg).get("aria-label") == (
        "تیر لبه. مقطع بتنی. شکل: مستطیلی. عرض: 300 mm. ارتفاع: 500 mm."
    )


def test_a_persian_label_runs_right_to_left_around_its_latin_quantities():
    root = parse(draw(SECTION | {"caption": "ماسه (γ = 18 kN/m³) خشک"}, "fa"))
    *_, caption = root.iter(f"{SVG}text")
    assert (root.get("direction"), caption.get("direction")) == ("ltr", "rtl")
    assert caption.text == "ماسه (\u2066γ = 18 kN/m³\u2069) خشک"


def test_authors_text_stays_text():
    root = parse(draw(SECTION | {"caption": HOSTILE + "\x00\u202e", "alt": HOSTILE}))
    assert {element.tag.removeprefix(SVG) for element in root.iter()} == {
        "svg",
        "g",
        "path",
        "text",
    }
    assert list(root.iter(f"{SVG}text"))[-1].text == HOSTILE
    assert root.get("aria-label").startswith(HOSTILE)


def test_an_image_is_escaped_and_served_from_the_given_address():
    svg = draw({"type": "image", "src": "a.png", "alt": '"<b>'}, image_url=lambda n: f"/i/{n}?a&b")
    assert svg == '<img class="figure" src="/i/a.png?a&amp;b" alt="&quot;&lt;b&gt;">'


def test_an_image_name_never_becomes_another_hosts_address():
    svg = draw({"type": "image", "src": "//example.org/a.png", "alt": "a"})
    assert svg == '<img class="figure" src="%2F%2Fexample.org%2Fa.png" alt="a">'


def test_the_powers_of_units_are_raised():
    assert texts(draw(SECTION | {"caption": "18 kN/m^3, 600 mm^2, x^2.5"}))[-1] == (
        "18 kN/m³, 600 mm², x^2.5"
    )
