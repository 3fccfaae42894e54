"""What would change a question's meaning is read rightly, or said."""

import pytest

from questions.formats.common.equal_options import equal_options
from questions.formats.common.html_text import from_html
from questions.formats.common.parsed_question import ParsedQuestion
from solver.loading.loader import load
from tests.support.files import notes, only


@pytest.mark.parametrize(
    ("html", "text", "noted"),
    [
        ('10<span style="VERTICAL-ALIGN: super">5</span>', "10⁵", False),
        ('10<span style="position:relative;top:-.5em">5</span>', "10⁵", False),
        ('10<span style="font-size:70%;vertical-align:top">5</span>', "10⁵", False),
        ('<style>p .x{vertical-align:sub}</style>H<span class="x">2</span>O', "H₂O", False),
        ('10<sup><b style="vertical-align:super">5</b></sup>', "10⁵", False),
        ("10<sup><b>5</b></sup>", "10⁵", False),
        ('10<span style="vertical-align:baseline">5</span>', "105", False),
        ("<del>4</del>6", "6", True),
        ('<span style="text-decoration: line-through">4</span>6', "6", True),
        ('6<span style="display:none">key</span><i hidden>!</i>', "6", True),
        ('<ul><li class="d-none">a<li>b</ul>', "- b", True),
        ('<ol type="a"><li>x<li>y</ol>', "a. x  \nb. y", False),
    ],
)
def test_styles_in_html(html, text, noted):
    parsed = ParsedQuestion()
    assert (from_html(html, parsed, {}), bool(parsed.notes)) == (text, noted)


@pytest.mark.parametrize(
    ("written", "read"),
    [
        (r"\(\nu\)", r"$\nu$"),
        (r"\\(\\nu\\)", r"$\nu$"),
        (r"$a \neq b \times \nabla c$", r"$a \neq b \times \nabla c$"),
        (r"$$\frac{a}{b} = 1~m$$", r"$$\frac{a}{b} = 1~m$$"),
        (r"\(\frac\{a\}\{b\} \= 1\)", r"$\frac{a}{b} = 1$"),
        (r"\(\left\{ a \\ b \right\}\)", r"$\left\{ a \\ b \right\}$"),
        (r"one\nunder", "one\nunder"),
    ],
)
def test_tex_in_gift(written, read):
    question = only(f"::p:: Is it {written}? {{={written} ~no}}")
    assert (question.data["stem"], question.data["options"]) == (f"Is it {read}?", [read, "no"])
    assert notes(question) == []


def test_a_command_outside_a_formula_is_kept_with_a_doubt():
    question = only(r"::p:: Which? {=\nu ~\rho}")
    assert (question.data["options"], question.data["tags"]) == (
        [r"\nu", r"\rho"],
        ["check-import"],
    )


@pytest.mark.parametrize(("quote", "count"), [('"', 2), ("'", 0)])
def test_tex_that_yaml_took_for_escapes_is_named(quote, count):
    stem = rf"{quote}Is $2 \times \nu$ so?{quote}"
    assert len(only(f"format: 1\nid: q\nstem: {stem}\noptions: [a, b]\nkey: 1").notes) == count


@pytest.mark.parametrize(
    "pair",
    "2.5|2.50 ۲/۵|2.5 ۲٫۵ kN|2.50kN 1/2|0.5 50%|.5 1,200|1200 2×10⁵|200000 $\\frac{1}{4}$|0.25 "
    "2.5m|250cm −3|-3.0 هیچ‌کدام|هیچکدام Dead|dead.".replace(" kN", "kN").split(),
)
def test_options_that_are_equal(pair):
    assert len(list(equal_options(pair.split("|")))) == 1


@pytest.mark.parametrize(
    "pair",
    [
        "10⁵|105",
        "2 m|2 mm",
        "2|2 m",
        "1/2|6/5",
        "۱|۱/۱",
        "۲|۴/۲",
        "-3|3",
        "1 MPa|1 mPa",
        "1 1/2|11/2",
        "M|m",
        "1:2|1:20",
        "۲/۲۲ مگاپاسکال|۴/۴۴ مگاپاسکال",
        "۲/۶ MPa|۳/۲۸ MPa|۳/۹ MPa",
    ],
)
def test_options_that_only_look_equal(pair):
    assert list(equal_options(pair.split("|"))) == []


@pytest.mark.parametrize(
    "file",
    [
        "question,A,B,C,answer\nWhat is it?,2.5,2.50,3,A",
        "What is it? {=2.5 ~2.50 ~3}",
        "format: 1\nid: q\nstem: What?\noptions: ['2.5', '2.50', '3']\nkey: 1",
    ],
)
def test_equal_options_are_noted_in_every_format(file):
    assert notes(only(file)) == ["Options 1 and 2 are written differently, but are equal."]


def moving(last):
    options = ["تیر", "دال", "ستون", last]
    data = {"format": 1, "id": "q", "stem": "?", "options": options, "key": 1, "shuffle": True}
    return load(data).printed.shuffled


@pytest.mark.parametrize(
    "option",
    [
        "گزینه\u200cهای ۱ و ۲",
        "**الف و ب**",
        "مورد الف و پ",
        "۱ و ۲ هر دو",
        "الف تا ج",
        "فقط الف",
        "گزینهٔ قبلی",
        "دو مورد اول",
        "اول و دوم",
        "A, B, and C",
        "Both (a) & (b)",
        "A but not B",
        "Same as B",
        "The first two",
    ],
)
def test_an_option_that_names_others_keeps_all_in_place(option):
    assert moving(option) == 0


@pytest.mark.parametrize(
    "option",
    [
        "هیچ\u200cکدام",
        "همه",
        "هر چهار مورد",
        "همه صحیح است",
        "تمامی موارد",
        "سایر موارد",
        "هیچ یک از آنها",
        "All of these",
        "None of the foregoing",
        "*None of the others*",
        "All are correct",
    ],
)
def test_an_option_that_sums_up_stays_last(option):
    assert moving(option) == 3


@pytest.mark.parametrize("option", ["همهٔ ستون‌ها", "۱ تا ۳", "All beams", "a + b", "فقط تیر"])
def test_an_ordinary_option_moves(option):
    assert moving(option) == 4
