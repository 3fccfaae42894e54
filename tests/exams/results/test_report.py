from datetime import timedelta
from fractions import Fraction

import pytest
from django.http import Http404
from django.utils import timezone

from mabhas.exams.models import Attempt, Release
from mabhas.exams.results.items import filtered, read_filter
from mabhas.exams.results.losses import loss_by
from mabhas.exams.results.report import report_for
from mabhas.practice.mocks.advice import next_steps
from tests.support.factories import (
    answer,
    conceptual_data,
    fall_for,
    finish,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
    start,
)

pytestmark = pytest.mark.django_db


def report_of(attempt):
    return report_for(attempt.candidate, attempt.pk)


def timed(outcomes, seconds, minutes_used):
    """A paper that allows 100 s a question."""
    concepts = [make_version(conceptual_data()) for _ in outcomes]
    attempt = start(make_paper(concepts, minutes=10))
    began = timezone.now() - timedelta(minutes=minutes_used)
    running = Attempt.objects.filter(pk=attempt.pk)
    running.update(started_at=began, deadline=began + timedelta(minutes=10))
    answer(attempt, outcomes)
    for position, spent in enumerate(seconds, 1):
        attempt.items.filter(position=position).update(seconds=spent, flagged=position == 1)
    return report_of(finish(attempt))


def test_every_lost_mark_has_one_cause_and_the_clock_takes_its_share():
    report = timed("rwbwbb", [160, 260, 150, 8, 3, 0], minutes_used=9.8)
    assert [(lost.kind, lost.marks) for lost in report.losses] == [
        ("unreached", 2),
        ("rule", Fraction(4, 3)),
        ("rushed", Fraction(4, 3)),
        ("unsolved", 1),
    ]
    assert sum(lost.marks for lost in report.losses) == report.score.out_of - report.score.points
    assert (report.lost_to_time, report.overtime) == (Fraction(10, 3), 160)
    wanted = {"wrong": [2, 4], "blank": [3, 5, 6], "flagged": [1], "slow": [1, 2], "rushed": [4]}
    for name, positions in wanted.items():
        assert [i.position for i in filtered(report.items, read_filter(name))] == positions
    steps = [(step.name, step.show) for step in next_steps(report)]
    assert steps == [("review", "wrong"), ("practise", ""), ("time", "slow")]


def test_whoever_hands_in_early_has_lost_nothing_to_time():
    report = timed("rwbwbb", [20, 20, 20, 8, 3, 0], minutes_used=2)
    assert {lost.kind: lost.questions for lost in report.losses} == {
        "rule": 2,
        "untried": 2,
        "unsolved": 1,
    }


def test_a_wrong_option_is_put_down_to_its_mistake():
    attempt = start(make_paper(1))
    fall_for(attempt.items.get(), "no-factor")
    assert [item.loss for item in report_of(finish(attempt)).items] == ["omission"]


@pytest.mark.parametrize(
    ("cause", "loss"), [("a+b", "limit"), ("~a+b", "value"), ("~a", "unexplained")]
)
def test_a_compound_cause_goes_by_the_first_mistake_really_made(cause, loss):
    assert loss_by(cause, "computed", {"a": "limit", "b": "value"}) == loss


def test_nothing_but_the_score_tells_how_a_withheld_question_went():
    secret = make_version(conceptual_data())
    paper = make_paper([secret])
    attempts = [sit(outcome, paper) for outcome in "rw"]
    reserve(secret)
    told = [
        (r.items[0].outcome, r.items[0].cause, r.losses, r.counts, r.subjects, next_steps(r))
        for r in map(report_of, attempts)
    ]
    assert told[0] == told[1]


def test_there_is_no_report_of_a_held_result_or_for_a_stranger():
    held, out = sit("r", make_paper(1, release=Release.AFTER_CLOSING)), sit("r")
    for user, attempt in ((held.candidate, held), (make_user(), out)):
        with pytest.raises(Http404):
            report_for(user, attempt.pk)
