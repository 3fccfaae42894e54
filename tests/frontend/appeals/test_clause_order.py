import pytest
from django.utils import translation

from frontend.templatetags.clause_order import clauses_in_order, numbers_in_order
from frontend.templatetags.display import clause_number, inline

CITED = ["9-11-5-3-3", "7-6"]


def printed(text):
    return clauses_in_order(inline(text), CITED)


@pytest.mark.parametrize(
    ("before", "typed", "number"),
    [
        ("طبق بند ", "۹-۱۱-۵-۳-۳", "9-11-5-3-3"),
        ("طبق بند ", "۳-۳-۵-۱۱-۹", "9-11-5-3-3"),
        ("طبق ", "۵–۱۱–۹", "9-11-5"),
        ("طبق ", "۹ـ۱۱ـ۵", "9-11-5"),
        ("طبق ", "9.11.5.3", "9-11-5-3"),
        ("طبق ", "۹ - ۱۱ - ۵", "9-11-5"),
        ("بند ", "۶-۷", "7-6"),
        ("جدول ", "۶-۷", "6-7"),
        ("طبق ", "٦-٥-٧-١", "6-5-7-1"),
    ],
)
def test_a_clause_in_a_sentence_prints_as_the_sites_own_do(before, typed, number):
    with translation.override("fa"):
        assert printed(f"{before}{typed} است.") == f"{before}{clause_number(number)} است."


@pytest.mark.parametrize(
    "text",
    [
        "۱۴۰۳-۱۲-۳۰",
        "ضریب 7.6 است",
        "۲-۳ طبقه",
        "20 - 5 - 3",
        "$9-11-5$",
        "`9-11-5`",
        "[a](/9-11-5)",
    ],
)
def test_dates_decimals_ranges_and_formulas_are_left_alone(text):
    assert printed(text) == inline(text)


def test_a_telephone_number_keeps_its_order_and_the_rest_stays_text():
    assert numbers_in_order("<b> ۰۲۱-۱۲۳") == '&lt;b&gt; <bdi dir="ltr">۰۲۱-۱۲۳</bdi>'
