from datetime import timedelta

import pytest
from django.utils import timezone

from mabhas.appeals import rules, tasks
from mabhas.appeals.models import PastAttempt
from mabhas.appeals.official import past_attempts, past_results
from mabhas.appeals.official.pdfs import uploads
from mabhas.core.errors import Conflict, Refused
from tests.appeals import factories as make
from tests.appeals.official import past_papers as past
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db


@pytest.fixture
def pdf():
    sitting = make.make_sitting("1 2 3 4")
    return past.make_pdf(sitting, make.make_booklet(sitting, "B", "4-1"))


def age(attempt, past_deadline):
    shift = attempt.deadline - timezone.now() + past_deadline
    times = {name: getattr(attempt, name) - shift for name in ("started_at", "deadline", "cutoff")}
    PastAttempt.objects.filter(pk=attempt.pk).update(**times)
    attempt.refresh_from_db()


def test_it_is_marked_in_the_booklets_order_under_each_key_with_best_and_worst(pdf):
    attempt = past.sit(pdf, [4, 3, 1, None])
    make.make_key(pdf.sitting, "2: 1|2")
    make.make_official_objection(pdf.sitting, 1)
    outlook = past_results.outlook(attempt)
    assert [round(float(score.percent), 1) for _key, score in outlook.marks] == [41.7, 75]
    assert (outlook.worst.percent, outlook.best.percent) == (75, 100)
    assert attempt.candidate.notifications.get().values["new"] == 75


def test_a_retake_and_a_typed_sheet_disturb_nothing(pdf):
    sheet = make.make_sheet(pdf.sitting, "1 1 1 1", "B")
    first = past.sit(pdf, [4], sheet.candidate)
    second = past.sit(pdf, [4, 3], sheet.candidate, submit=False)
    assert past_attempts.start(pdf.sitting, sheet.candidate) == (second, False)
    assert past_results.outlook(first) is None
    past_attempts.submit(second)
    assert [past_results.mark(each).right for each in (first, second)] == [1, 2]
    assert pdf.sitting.sheets.get().marks == [[1]] * 4


def test_a_lower_seq_never_overwrites_a_higher_one(pdf):
    attempt = past.sit(pdf, submit=False)
    assert past_attempts.save_answer(attempt, 1, 2, 10) == (2, 10)
    assert past_attempts.save_answer(attempt, 1, 3, 9) == (2, 10)
    assert past_attempts.save_answer(attempt, 1, None, 11) == (None, 11)
    with pytest.raises(Refused, match="4 options"):
        past_attempts.save_answer(attempt, 1, 5, 12)


def test_the_servers_clock_decides(pdf):
    attempt = past.sit(pdf, submit=False)
    assert attempt.deadline - attempt.started_at == timedelta(minutes=150)
    age(attempt, timedelta(seconds=1))
    assert past_attempts.save_answer(attempt, 1, 4, 1) == (4, 1)  # Within the grace period.
    age(attempt, timedelta(hours=1))
    with pytest.raises(Conflict) as refused:
        past_attempts.save_answer(attempt, 2, 3, 1)
    tasks.sweep_past_papers()
    attempt.refresh_from_db()
    assert (refused.value.code, attempt.status, attempt.submitted_at) == (
        "late",
        "graded",
        attempt.deadline,
    )
    assert (past_results.mark(attempt).right, attempt.items.get(position=2).late_answer) == (1, 3)


def test_an_overdue_attempt_is_not_resumed(pdf):
    attempt = past.sit(pdf, submit=False)
    age(attempt, timedelta(hours=1))
    assert not rules.is_sitting(attempt.candidate, pdf.sitting)
    assert past_attempts.start(pdf.sitting, attempt.candidate)[1]


def test_notes_are_kept_and_time_only_grows(pdf):
    attempt = past.sit(pdf, submit=False)
    past_attempts.save_notes(
        attempt, [{"position": 1, "flagged": True, "seconds": 9}, {"position": 99}]
    )
    past_attempts.save_notes(
        attempt, [{"position": 1, "seconds": 4}, {"position": 2, "seconds": 10**12}]
    )
    first, second, *_ = past_attempts.item_states(attempt)
    assert (first["flagged"], first["seconds"]) == (True, 9)
    assert second["seconds"] == (attempt.cutoff - attempt.started_at).total_seconds()


def test_a_withdrawn_paper_can_be_finished_but_not_started(pdf):
    attempt = past.sit(pdf, submit=False)
    uploads.remove(pdf.sitting, pdf.sitting.created_by)
    assert past_attempts.start(pdf.sitting, attempt.candidate) == (attempt, False)
    with pytest.raises(Conflict):
        past_attempts.start(pdf.sitting, make_user())


def test_objections_and_reasons_are_withheld_while_it_is_being_sat(pdf):
    def seen():
        explained = rules.rulings_shown_to(user).filter(explained=True)
        return [
            each.exists()
            for each in (rules.objections_readable_by(user), explained, rules.printed_for(user))
        ]

    make.make_ruling(make.make_official_objection(pdf.sitting, 1))
    attempt = past.sit(pdf, submit=False)
    user = attempt.candidate
    assert seen() == [False] * 3
    past_attempts.submit(attempt)
    assert seen() == [True] * 3
