from fractions import Fraction

import pytest

from mabhas.psychometrics.scoring import Outcome, Rule, Score, outcome, score


@pytest.mark.parametrize(
    ("marked", "key", "expected"),
    [
        ([2], [2], "r"),
        ([3], [1, 3], "r"),
        ([1], [2], "w"),
        ([1, 3], [1, 3], "w"),
        ([], [2], "b"),
        ([], [], "v"),
        ([1, 2], [], "v"),
    ],
)
def test_an_outcome_follows_the_marks_and_the_key(marked, key, expected):
    assert outcome(marked, key) is Outcome(expected)


def test_33_right_and_9_wrong_passes_exactly():
    assert score("r" * 33 + "w" * 9 + "b" * 18) == Score(33, 9, 18, 0, 30, 60, 50, True, 3)


def test_one_more_wrong_answer_fails():
    result = score("r" * 33 + "w" * 10 + "b" * 17)
    assert (result.percent, result.passed) == (Fraction(445, 9), False)


def test_a_void_question_is_credited_or_dropped():
    assert score("rbbv") == Score(2, 0, 2, 1, 2, 4, 50, True, 0)
    assert score("rbbv", Rule(void="drop")) == Score(1, 0, 2, 1, 1, 3, Fraction(100, 3), False, 0)


def test_nobody_passes_a_paper_with_no_questions_left():
    assert score("vv", Rule(pass_percent=Fraction(0), void="drop")).passed is False


@pytest.mark.parametrize("fields", [{"penalty": -1}, {"pass_percent": 101}, {"void": "keep"}])
def test_an_impossible_rule_is_refused(fields):
    with pytest.raises(ValueError, match=r"penalty|pass mark|void"):
        Rule(**fields)
