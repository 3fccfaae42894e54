import pytest

from mabhas.accounts.models import Role
from mabhas.exams import tasks
from mabhas.exams.grading.grades import grade_attempts
from mabhas.exams.grading.keys import revise_key
from mabhas.exams.models import Cohort
from mabhas.exams.results import cohorts
from mabhas.exams.results.report import report_for
from tests.support.factories import (
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
)

pytestmark = pytest.mark.django_db


@pytest.fixture
def version():
    return make_version(conceptual_data())


@pytest.fixture
def paper(version):
    """Nineteen have sat it: 4 right, 5 blank and 10 wrong."""
    paper = make_paper([version])
    for outcome in "r" * 4 + "b" * 5 + "w" * 10:
        sit(outcome, paper)
    tasks.sweep()
    return paper


def seen(attempt):
    report = report_for(attempt.candidate, attempt.pk)
    rank = report.rank and (report.rank.place, report.rank.out_of, report.rank.repeat)
    return rank, report.beside_others()[0].others


def test_ranks_begin_with_the_twentieth_person_and_a_second_attempt_is_nobody_new(paper):
    early = paper.attempts.last()
    sit("r", paper, early.candidate)
    tasks.sweep()
    assert seen(early) == (None, None)

    twentieth = sit("b", paper)
    before_the_sweep = seen(twentieth)
    tasks.sweep()
    tasks.sweep()
    assert before_the_sweep == seen(twentieth) == ((5, 20, False), (4, 19))
    assert seen(early) == ((1, 20, False), (3, 19))
    assert seen(sit("r", paper, twentieth.candidate)) == ((1, 20, True), (4, 19))
    rank = report_for(twentieth.candidate, twentieth.pk).rank
    assert (rank.ahead_of, rank.mean) == pytest.approx((10 / 19, (400 - 1000 / 3) / 19))


def test_a_regrade_moves_the_totals_and_a_withheld_question_shows_none(paper, version):
    attempt = sit("w", paper)
    tasks.sweep()
    assert seen(attempt) == ((10, 20, False), (4, 19))
    secret = reserve(version)
    assert seen(attempt) == ((10, 20, False), None)
    secret.delete()

    revise_key(paper, version, [], {"en": "Void."}, make_user(Role.REVIEWER))
    grade_attempts(paper.attempts.all())
    cohorts.count_waiting(1)
    assert Cohort.objects.values_list("marks", "asked", "right").get() == ({"100": 20}, {}, {})
    assert seen(attempt) == ((1, 20, False), None)


def test_a_comparison_is_one_query(paper, version, django_assert_num_queries):
    attempt = sit("r", paper)
    tasks.sweep()
    assert attempt.grade
    with django_assert_num_queries(1):
        assert cohorts.compare(attempt, [version.pk]).rank.place == 1
