from datetime import timedelta

import pytest
from django.utils import timezone

from mabhas.core.errors import Conflict, Refused
from mabhas.practice.exercises import answers, selection
from mabhas.practice.learner import catalogue
from mabhas.practice.models import Evidence, Exercise, Review
from questions.bank import variant_pool
from questions.models import Question, Status
from tests.practice.factories import answered, make_exercise, mistaken, reserve
from tests.solver.factories import adequacy
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_code,
    make_paper,
    make_version,
    start,
)


def served(user, count, **wish):
    """The versions that come, when each is given up in turn."""
    versions = set()
    for _ in range(count):
        exercise = selection.next_exercise(user, **wish)
        answers.reveal(exercise)
        versions.add(exercise.version)
    return versions


def test_an_empty_bank_has_nothing_to_ask(user):
    with pytest.raises(Conflict, match="no question to practise"):
        selection.next_exercise(user)


def test_asking_twice_gives_the_same_exercise(user, version):
    assert selection.next_exercise(user) == selection.next_exercise(user)
    assert Exercise.objects.count() == 1


def test_a_scope_narrows_to_a_code_a_chapter_or_a_clause(user, version):
    beams = make_version(computed_data(clauses=["t1:1-2"]))
    make_code("t2")
    other = make_version(computed_data(clauses=["t2:1-2"]))
    assert served(user, 3, scope="t1:1-1-3") == served(user, 3, scope="t1:1-1") == {version}
    assert served(user, 4, scope="t1") == {version, beams}
    assert served(user, 2, scope="t2") == {other}


@pytest.mark.parametrize("scope", ["t9", "t1:", "t1:7", ":", "t1\0"])
def test_an_unknown_scope_is_refused(user, version, scope):
    with pytest.raises(Refused, match="no such code or clause"):
        selection.next_exercise(user, scope)


def test_a_superseded_edition_comes_only_when_asked_for(user, version):
    make_code("old", superseded=True)
    old = make_version(computed_data(clauses=["old:1-2"]))
    assert served(user, 4) == {version}
    assert served(user, 1, scope="old") == {old}


def test_reserved_retired_and_running_questions_are_never_served(user, version):
    reserve(make_version())
    start(make_paper(1), user)
    Question.objects.filter(current=make_version()).update(status=Status.RETIRED)
    assert served(user, 6) == {version}


def test_numbers_differ_from_recent_ones_and_from_the_exam_pool(user, version):
    variant_pool.fill(version.pk)
    in_exams = [variant.data["params"] for variant in version.variants.all()]
    drawn = [answered(user, version).data["params"] for _ in range(15)]
    assert len({str(params) for params in drawn}) == 15
    assert [params for params in drawn if params in in_exams] == []


def test_a_question_with_two_sets_of_numbers_alternates(user):
    params = {"q": {"values": [10, 20], "unit": "kN/m"}, "L": {"values": [5], "unit": "m"}}
    version = make_version(computed_data(params=params))
    first, second, third = (answered(user, version).data["params"] for _ in range(3))
    assert first == third != second


def test_a_question_that_cannot_be_drawn_is_passed_over(user, version):
    make_version(computed_data(require=["L > 99[m]"]))
    assert served(user, 2) == {version}


def test_a_due_review_comes_first_and_says_so(user, version):
    answered(user, version, right=False)
    for _ in range(10):
        answered(user)
    Review.objects.update(due=timezone.localdate() - timedelta(days=1))
    exercise = selection.next_exercise(user)
    assert (exercise.version, exercise.reason) == (version, "due")


def backlog(user, count):
    missed = {answered(user, right=False).version for _ in range(count)}
    for _ in range(10):
        answered(user)
    Review.objects.update(due=timezone.localdate(), mistaken=False)
    return missed


def test_a_backlog_of_reviews_leaves_room_for_other_chapters(user):
    backlog(user, 6)
    make_code("t2")
    for _ in range(3):
        make_version(computed_data(clauses=["t2:1-2"]))
    make_paper([], slug="design", blueprint=[{"from": ["t2"], "count": 1}])
    served(user, 6)
    reasons = Exercise.objects.values_list("reason", flat=True)[:6]
    assert [reason == "due" for reason in reasons] == [True, False, False, False, True, True]


def test_reviews_can_be_taken_together_until_none_is_left(user):
    missed = backlog(user, 4)
    assert served(user, 4, scope="@due") == missed
    with pytest.raises(Conflict, match="No more reviews"):
        selection.next_exercise(user, "@due")


def test_a_past_mistake_is_given_as_the_reason(user, version):
    mistaken(user, version)
    assert selection.next_exercise(user).reason == "mistake"


def test_past_mistakes_wait_a_while_and_then_keep_to_the_share_of_reviews(user):
    slips = {mistaken(user, make_version()).version for _ in range(4)}
    for _ in range(16):
        make_version()
    assert served(user, 10, mode="options").isdisjoint(slips)
    Evidence.objects.update(at=timezone.now() - timedelta(hours=7))
    Review.objects.filter(mistaken=True).update(due=timezone.localdate())
    assert len(served(user, 5) & slips) == 2


def test_practice_leaves_new_questions_for_a_mock_and_the_mock_asks_them(user):
    bank = {make_version() for _ in range(6)}
    paper = make_paper([], slug="design", blueprint=[{"from": ["t1"], "count": 2}])
    unseen = bank - served(user, 8)
    assert len(unseen) == 2
    assert {item.variant.version for item in start(paper, user).items.all()} == unseen


def test_a_skipped_question_stays_away_unless_it_is_the_only_one(user, version):
    answers.skip(make_exercise(user, version))
    assert served(user, 1) == {version}
    other = make_version()
    assert served(user, 3) == {other}


def test_typed_practice_prefers_calculations_and_falls_back_on_options(user, version):
    make_version(conceptual_data())
    assert served(user, 3, mode="typed") == {version}
    exercise = selection.next_exercise(user, "t1:1-2")
    assert (exercise.mode, exercise.typed, len(exercise.shown["options"])) == ("typed", False, 4)


def with_verdict():
    verdict = [{"text": "adequate", "when": "M <= 200[kN.m]"}, {"text": "not adequate"}]
    return computed_data(answer={"steps": ["M"], "verdict": verdict})


@pytest.mark.parametrize("data", [adequacy, with_verdict])
def test_typed_practice_passes_over_computed_questions_that_need_options(user, version, data):
    for number in range(6):
        make_version(data() | {"id": f"choice-{number}", "clauses": ["t1:1-2"]})
    assert served(user, 4, mode="typed") == {version}
    exercise = selection.next_exercise(user, "t1:1-2")
    assert (exercise.mode, exercise.typed) == ("typed", False)


def test_what_was_seen_outlives_an_edit(user, version):
    exercise = make_exercise(user, version)
    seen = exercise.shown
    newer = make_version(version.data | {"stem": "Now [[q]] over [[L]]."})
    exercise.refresh_from_db()
    assert exercise.shown == seen
    assert selection.next_exercise(user).version == newer


def test_chapters_weigh_as_in_the_reference_paper_or_else_as_in_the_bank(version):
    make_version()
    make_version(conceptual_data())
    assert catalogue.current().blueprint == {"t1:1-1": 2, "t1:1-2": 1}
    parts = [{"from": ["t1:1-2"], "count": 7}, {"from": ["t1"], "count": 3}]
    make_paper([], slug="design", blueprint=parts)
    assert catalogue.current().blueprint == {"t1:1-1": 2, "t1:1-2": 8}
