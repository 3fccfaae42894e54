import pytest

from mabhas.practice.exercises import answers
from mabhas.practice.exercises.walkthroughs import CLAUSE, answer_step
from tests.practice.factories import answered, make_exercise, mistaken, moment_of, reserve
from tests.support.factories import computed_data, make_version

URL = "/api/v1/practice/mistakes/"


@pytest.fixture
def version(db):
    steps = computed_data()["steps"] | {"M": {"formula": "qu * L^2 / k", "unit": "kN.m"}}
    return make_version(computed_data(steps=steps))


def unexplained(user, version):
    exercise = make_exercise(user, version, "typed")
    answers.answer(exercise, entries=[str(moment_of(exercise, factor=7.3))])
    return exercise


def go_through(exercise, clause="t1:1-1-3", load=1.6, k=8, moment=1.6):
    answer_step(exercise, CLAUSE, [clause], show=not clause)
    answer_step(exercise, "qu", [str(load * exercise.data["params"]["q"])], show=not load)
    answer_step(exercise, "k", [str(k)])
    answer_step(exercise, "M", [str(moment_of(exercise, moment))])


def listed(visitor):
    slips = visitor.get(URL).json()["results"]
    return {(s["step"] and s["step"]["asked"]["name"], s["kind"], s["times"]) for s in slips}


@pytest.mark.parametrize(
    ("working", "found"),
    [
        ({}, set()),
        ({"clause": "", "load": 0}, set()),
        ({"clause": "t1:1-2"}, {(CLAUSE, "rule", 1)}),
        ({"load": 1, "moment": 5}, {("qu", "omission", 1)}),
        ({"k": 3}, {("k", "value", 1)}),
        ({"clause": "t1:1-2", "moment": 7.3}, {(CLAUSE, "rule", 1), ("M", "unexplained", 1)}),
    ],
)
def test_a_wrong_clause_and_the_first_departure_are_listed(visitor, user, version, working, found):
    go_through(unexplained(user, version), **working)
    assert listed(visitor) == found


def test_a_mistake_counts_once_for_each_answer_however_it_was_found(visitor, user, version):
    go_through(unexplained(user, version), load=1, moment=1)
    go_through(mistaken(user, version), load=1, moment=1)
    assert listed(visitor) == {("qu", "omission", 2)}


def test_it_is_listed_at_once_with_its_context_until_withheld(visitor, user, version):
    answered(user, version)
    exercise = unexplained(user, version)
    answer_step(exercise, CLAUSE, ["t1:1-2"])
    page = visitor.get("/practice/mistakes/", {"kind": "rule"})
    (slip,) = page.context["slips"]
    (cell,) = slip.step.cells
    assert all(part in page.text for part in (cell.given_html, cell.right_html, slip.answer))
    assert f"/practice/{exercise.pk}/steps/" in page.text
    assert not slip.put_right
    answered(user, version)
    assert visitor.get(URL).json()["results"][0]["put_right"]
    reserve(version)
    assert not listed(visitor)
