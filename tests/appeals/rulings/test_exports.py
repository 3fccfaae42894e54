"""An export carries the key in force."""

import re

import pytest

from mabhas.core.errors import Refused
from questions.models import Question
from questions.transfer.export import export
from tests.appeals import factories as make


def right_values(version, kind):
    """For each exported variant, the numbers of its right options."""
    text = export(Question.objects.filter(pk=version.question_id), kind, 5, "en").content.decode()
    items, right = {
        "gift": (r"^::.*?^}", r"^\t(?:=|~%100%)(.*?)(?:#|$)"),
        "moodle": (r'<question type="multichoice".*?</question>', r'fraction="100".*\n(.*)'),
    }[kind]
    return [
        sorted(float(re.findall(r"\d[\d.]*", each)[0]) for each in re.findall(right, item, re.M))
        for item in re.findall(items, text, re.M | re.S)
    ]


@pytest.mark.parametrize("kind", ["gift", "moodle"])
def test_a_moved_key_is_exported_until_it_is_reversed(version, ruled, kind):
    before = right_values(version, kind)
    assert [len(each) for each in before] == [1] * 5
    given = ruled("rekeyed", steps="q = q / 2")
    # The nearest option may be a tenth away.
    assert right_values(version, kind) == [[pytest.approx(n / 2, rel=0.1)] for [n] in before]
    make.make_reversal(given)
    assert right_values(version, kind) == before


@pytest.mark.parametrize("kind", ["gift", "moodle"])
def test_both_of_two_accepted_answers_are_right(version, ruled, kind):
    ruled("several", accept=["mistake:no-factor"])
    assert [len(each) for each in right_values(version, kind)] == [2] * 5


def test_a_void_question_is_refused_by_name(version, ruled):
    ruled("voided")
    with pytest.raises(Refused, match=version.question.slug):
        right_values(version, "gift")
