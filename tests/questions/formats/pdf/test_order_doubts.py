from types import SimpleNamespace

import pytest

from questions.formats.booklets.visual_order import reading_order
from questions.formats.common.source import SourceLine, Text
from questions.formats.pdf.order_doubts import order_doubts, with_bracket_doubts


@pytest.mark.parametrize(
    ("seen", "typed"),
    [
        ("و −180 و", "و −180 و"),
        ("و +۱۲۰ و", "و +۱۲۰ و"),
        ("و -۶/۵ و", "و -۶/۵ و"),
        ("و ±2 و", "و ±2 و"),
        ("و -5 kN و", "و -5 kN و"),
        ("−1.9 (2", "2) −1.9"),
        ("-7 (2\t-9 (1", "1) -9\t2) -7"),
        ("و -12", "12- و"),
        ("و -2 و -1", "1- و 2- و"),
    ],
)
def test_a_sign_stays_before_its_number_though_it_is_drawn_apart(seen, typed):
    signs = [
        SimpleNamespace(text=c, order=-at, shift=0, as_seen=False) for at, c in enumerate(seen)
    ]
    for at, sign in enumerate(signs[1:]):
        if sign.text not in "-−+±(" and signs[at].text not in "-−+±(و" and sign.text != "و":
            sign.order = signs[at].order
    assert "".join(text for _, text in reading_order(signs, right_to_left=True)) == typed


@pytest.mark.parametrize("text", ["تراز آب ۴- متر است", "۱) ۱/۹-", "بار ۱۲۰+ است", "بار > حد"])
def test_an_order_that_the_page_does_not_settle_is_a_doubt(text):
    assert order_doubts(text)


@pytest.mark.parametrize(
    "text", ["۱۲- تراز −۴ است", "حل: ۱- بار ۲- لنگر", "مبحث ۹- بتن", "بند ۹-۷-۲ را", "۱- ۳\t۲- ۱"]
)
def test_a_label_or_a_clause_is_no_loose_sign(text):
    assert not order_doubts(text)


def bracket_doubts(text):
    lines = [SourceLine(Text(line), "page 1") for line in text.split("\n")]
    return [doubt for line in with_bracket_doubts(lines) for doubt in line.doubts]


@pytest.mark.parametrize(
    "text", ["بار (مرده( است", "بار )مرده) است", "«بار« مرده", "بار [کم", "حد ۵۵) ۱۷ است"]
)
def test_a_bracket_with_no_partner_is_a_doubt(text):
    assert "bracket" in bracket_doubts(text)[0]["en"]


@pytest.mark.parametrize(
    "text",
    ["الف) بار (مرده (کل))\tب) «زنده»", "۱۲) بار [کم]", "بار (\nkPa)", "حل: ۱) بار", "تست ۲) بار"],
)
def test_a_label_or_a_pair_across_two_lines_is_no_doubt(text):
    assert not bracket_doubts(text)
