"""For how long a paper keeps its tutor's own questions secret."""

import pytest

from mabhas.accounts.models import Role
from mabhas.exams import secrecy
from mabhas.exams.models import Paper
from mabhas.teaching.papers import lifecycle
from tests.support.factories import finish, make_user, make_version, start
from tests.teaching.factories import assign, enrol, held, hours, make_class, make_forms, make_sheet

pytestmark = pytest.mark.django_db


@pytest.fixture
def classroom():
    return make_class()


@pytest.fixture
def own(classroom):
    return make_version(by=classroom.tutor)


def close(paper):
    Paper.objects.filter(pk=paper.pk).update(closes_at=hours(-1))


@pytest.mark.parametrize(
    ("settings", "reserved"),
    [
        ({"status": "draft"}, True),
        ({"status": "draft", "closes_at": -1}, True),
        ({}, True),
        ({"opens_at": 1, "closes_at": 2}, True),
        ({"max_attempts": 1, "closes_at": 1}, True),
        ({"closes_at": -1}, False),
        ({"closes_at": -1, "extension_minutes": 90}, True),
        ({"closes_at": -1, "release": "after_closing"}, True),
        ({"closes_at": 1, "release": "after_closing", "released_at": -1}, False),
        ({"status": "archived"}, False),
    ],
)
def test_a_paper_reserves_its_tutors_own_and_no_others(classroom, own, settings, reserved):
    times = {name: hours(value) for name, value in settings.items() if name.endswith("_at")}
    others = [make_version(), make_version(by=make_user(Role.TUTOR))]
    assign([own, *others], classroom, **settings | times)
    assert secrecy.withheld_question_ids(make_user()) == ({own.question_id} if reserved else set())


def test_extra_time_and_a_running_attempt_outlast_the_closing(classroom, own):
    paper = assign([own], classroom)
    attempt = start(paper)
    close(paper)
    assert secrecy.reserved_question_ids() == {own.question_id}
    finish(attempt)
    assert secrecy.reserved_question_ids() == set()
    paper.extra_times.create(candidate=make_user(), minutes=90)
    assert secrecy.reserved_question_ids() == {own.question_id}


@pytest.mark.parametrize("by_blueprint", [False, True])
def test_printed_forms_stay_secret_until_their_sheets_are_in(classroom, own, by_blueprint):
    drawn = {"blueprint": [{"from": ["t1"], "count": 1}], "question_count": 1}
    paper = assign([], classroom, **drawn) if by_blueprint else assign([own], classroom)
    make_forms(paper)
    close(paper)
    assert secrecy.reserved_question_ids() == {own.question_id}
    make_sheet(paper, enrol(classroom))
    assert secrecy.reserved_question_ids() == set()


def test_only_held_results_seal_and_the_last_paper_frees(classroom, own):
    timed = assign([own], classroom, max_attempts=1)
    assert secrecy.sealed_question_ids() == set()
    final = assign([own], classroom, **held())
    assert secrecy.sealed_question_ids() == {own.question_id}
    lifecycle.release_results(final, classroom.tutor)
    assert (secrecy.sealed_question_ids(), len(secrecy.reserved_question_ids())) == (set(), 1)
    lifecycle.archive(timed, classroom.tutor)
    assert secrecy.reserved_question_ids() == set()
