import pytest

import solver
from solver.text.display import quantity_text
from solver.text.markup import to_inline_html
from solver.text.stems import in_one_style, without_options
from solver.text.tex_text import tex_text
from tests.solver.factories import document, variant_of


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("قطر ۲۴ میلی‌متر است", "قطر 24 mm است"),
        ("۲/۵ کیلونیوتن بر متر مربع", "2.5 kN/m^2"),
        ("۱۲۰ کیلونیوتن‌متر و ۳ طبقه", "120 kN.m و 3 طبقه"),
        ("ضریب ۰/۸۵ و ۱٫۲", "ضریب 0.85 و 1.2"),
        ("دهانهٔ ۶ متری", "دهانهٔ 6 متری"),
    ],
)
def test_numbers_are_written_as_parameters_are(written, shown):
    assert in_one_style(written) == shown


@pytest.mark.parametrize(
    "text",
    ["استاندارد ۲۸۰۰", "بند ۹-۱۱-۵", "۱/۳ دهانه", "1/2 of it", "۱۴۰۳/۱۲/۳۰", "![a](۱.png)", "$۲$"],
)
def test_names_fractions_and_addresses_are_left_alone(text):
    assert in_one_style(text) == text


def test_only_a_stem_with_parameters_is_restyled():
    def html(stem):
        return solver.render(variant_of(document(stem=stem)), "fa").stem_html

    assert ">24 mm<" in html("[[x]] و ۲۴ میلی‌متر")
    assert "۲۴ میلی‌متر" in html("۲۴ میلی‌متر")


@pytest.mark.parametrize(
    ("stem", "typed"),
    [
        ("لنگر به کدام‌یک از مقادیر زیر نزدیک‌تر است؟", "لنگر چقدر است؟"),
        ("لنگر به کدام یک از\nگزینه‌های زیر نزدیکتر است؟", "لنگر چقدر است؟"),
        ("لنگر به کدام مقدار نزدیک‌تر است؟", "لنگر چقدر است؟"),
        ("Which is nearest to the moment?", "What is the moment?"),
        ("By LRFD, which of the following is closest to it?", "By LRFD, what is it?"),
        ("The moment is nearest to which of these values?", "The moment is how much?"),
        (
            "Load the bolt which is nearest to the edge.",
            "Load the bolt which is nearest to the edge.",
        ),
    ],
)
def test_a_typed_question_does_not_ask_which_option_is_nearest(stem, typed):
    assert without_options(stem) == typed


@pytest.mark.parametrize("equation", ["V_b = 35.5 kN", "$V_b$ = 35.5 kN", "n ≥ 3"])
def test_an_equation_in_prose_is_one_left_to_right_piece(equation):
    html = to_inline_html(f"اگر {equation}، آنگاه")
    assert html.startswith('اگر <bdi dir="ltr">')
    assert html.endswith("</bdi>، آنگاه")


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\phi M_{n} = \frac{a + b}{2}\,c", "φ M_n = ((a + b) / 2) c"),
        (r"\sqrt{f_{c}} \le 30^{\circ} \times 2\,\mathrm{kN{\cdot}m}", "√f_c ≤ 30° × 2 kN·m"),
        ("{" * 5000 + "\\", "{" * 4939 + "\\"),
    ],
    ids=["fraction", "root", "unbalanced"],
)
def test_tex_reads_in_a_terminal(tex, text):
    assert tex_text(tex) == text


@pytest.mark.parametrize("lang", ["fa", "en"])
def test_degrees_celsius_are_shown_with_their_sign(lang):
    params = {"x": {"from": 10, "to": 50, "unit": "degC"}}
    source = document(unit="degC", params=params, stem="From 5 degC to [[x]].")
    html = solver.render(variant_of(source, x="45 degC"), lang).stem_html

    assert ">5 °C<" in html
    assert ">45 °C<" in html


@pytest.mark.parametrize(("unit", "shown"), [("degC", "45 °C"), ("degC/h", "45 °C/h")])
def test_degrees_celsius_in_plain_text(unit, shown):
    assert quantity_text(45, unit) == shown


def test_an_equation_keeps_its_order_with_the_arithmetic_that_follows():
    assert to_inline_html("پس C = 180 / 0.5 = 360 است") == (
        'پس <bdi dir="ltr">C = 180 / 0.5 = 360</bdi> است'
    )
    html = to_inline_html("پس $f_r$ = 0.62 × $20^{0.5}$ = 2.77 است")
    assert html.startswith('پس <bdi dir="ltr"><span')
    assert html.endswith("</span> = 2.77</bdi> است")
    assert html.count("<bdi") == 1
