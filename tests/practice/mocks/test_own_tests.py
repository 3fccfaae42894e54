import pytest

from mabhas.accounts.models import Role
from mabhas.core.errors import Refused
from mabhas.exams import rules
from mabhas.practice.exercises import selection
from mabhas.practice.mocks import own_tests
from tests.support.factories import (
    answer,
    conceptual_data,
    finish,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
    start,
)

URL = "/api/v1/practice/tests/"


def concepts(count, clause="t1:1-2"):
    return [make_version(conceptual_data(clauses=[clause])) for _ in range(count)]


def asked(user, **wish):
    attempt = finish(own_tests.build(user, **wish)[0])
    return [item.variant.version for item in attempt.items.all()]


def test_subjects_take_turns_and_a_test_is_shorter_than_its_bank(user):
    loads, beams = concepts(2, "t1:1-1"), concepts(6)
    assert set(asked(user, subjects=["t1:1-1", "t1:1-2"], length=4)) > set(loads)
    assert sorted(v.pk for v in asked(user, subjects=["t1:1-2"])) == [v.pk for v in beams]


def test_unseen_and_missed_follow_exams_and_practice(user):
    fresh, opened, missed, mended = concepts(4)
    selection.exercise_on(user, opened.question)
    sit("ww", make_paper([missed, mended]), user)
    sit("r", make_paper([mended]), user)
    assert [row[1:] for row in own_tests.supply_for(user)] == [(4, 1, 1)]
    assert asked(user, source="missed") == [missed]
    assert asked(user, source="unseen") == [fresh]
    with pytest.raises(Refused, match="No question fits"):
        own_tests.build(user, source="unseen")


@pytest.mark.parametrize("subjects", [[], ["t1"]])
def test_it_never_holds_a_reserved_or_awaited_question(user, subjects):
    free, reserved, awaited = concepts(3)
    reserve(reserved)
    start(make_paper([awaited]), user)
    assert own_tests.supply_for(user)[0].any == 1
    assert asked(user, subjects=subjects) == [free]


def test_a_test_begun_beforehand_cannot_try_out_the_answers_to_a_paper(user):
    versions = concepts(1)
    test, _ = own_tests.build(user)
    start(make_paper(versions, max_attempts=1), user)
    answer(test, "r")
    assert not rules.result_is_visible(finish(test), user)


def test_nobody_else_is_offered_it_or_can_read_it(user):
    concepts(1)
    finish(own_tests.build(user)[0])
    admin = make_user(Role.ADMIN)
    assert not rules.papers_offered_to(user)
    for shown_to in (
        rules.papers_managed_by,
        rules.papers_analysable_by,
        rules.attempts_readable_by,
    ):
        assert not shown_to(admin)


def test_asking_twice_by_page_or_api_gives_one_test(visitor, user):
    concepts(3)
    made = visitor.post(URL, {"length": 2, "questions": "unseen"}, content_type="application/json")
    assert (made.status_code, len(made.json()["items"])) == (201, 2)
    again = visitor.post("/papers/own/", {"length": "۵", "source": "any"})
    assert again.url == f"/attempts/{made.json()['id']}/"
    assert user.attempts.get().paper.minutes == 9


@pytest.mark.parametrize(
    "wish",
    [{"length": 0}, {"length": 61}, {"minutes": 0}, {"questions": "easy"}]
    + [{"subjects": [name]} for name in ("t9", "@due", "@attempt:1:all")],
)
def test_a_bad_wish_is_refused(visitor, wish):
    concepts(1)
    assert visitor.post(URL, wish, content_type="application/json").status_code == 400
