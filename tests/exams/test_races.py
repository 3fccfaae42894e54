"""Two things at once, on real connections. Each order is forced, not left to luck."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from mabhas.accounts.models import Role
from mabhas.accounts.tokens import issue_token
from mabhas.core.errors import Conflict
from mabhas.exams.attempts import answers, submission
from mabhas.exams.attempts.start import start_attempt
from mabhas.exams.grading import worker
from mabhas.exams.grading.grades import awaiting_grade, grade_attempts
from mabhas.exams.grading.keys import ORIGINAL_KEY, revise_key
from mabhas.exams.locks import lock_attempts, lock_paper
from mabhas.exams.models import Attempt, AttemptStatus, LateAnswer, Paper, PaperStatus
from mabhas.teaching.invigilation.extra_time import set_extension, set_extra_time
from questions.bank import variant_pool
from tests.support.commits import commits as commits
from tests.support.factories import answer, make_paper, make_user, make_version, sit, start
from tests.support.lean import LeanFirstClient
from tests.support.waiting import wait_for

pytestmark = pytest.mark.usefixtures("commits")


def on_own_connection(action):
    """What `action` returns, or the code of its refusal."""
    try:
        return action()
    except Conflict as refusal:
        return refusal.code
    finally:
        connection.close()


def someone_waits():
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
        return cursor.fetchone()[0]


def overlap(first, second, waits=True):
    """`second` starts while `first` is done but not committed. Returns both results."""
    with ThreadPoolExecutor(1) as threads:
        with transaction.atomic():
            result = first()
            other = threads.submit(on_own_connection, second)
            wait_for(lambda: other.done() or someone_waits())
            assert other.done() != waits
        return result, other.result()


def together(*actions):
    gate = threading.Barrier(len(actions))

    def after_the_gate(action):
        gate.wait()
        return on_own_connection(action)

    with ThreadPoolExecutor(len(actions)) as threads:
        return list(threads.map(after_the_gate, actions))


@pytest.fixture(params=["django", "lean"])
def saving(request):
    def prepare(attempt, option=None, seq=1):
        option = option or attempt.items.first().variant.key[0]
        if request.param == "django":
            return lambda: answers.save_answer(attempt.candidate_id, attempt.pk, 1, option, seq)
        send = lean_first(attempt, "put", "answers/1/", {"option": option, "seq": seq})
        return lambda: tuple(send().values())

    return prepare


def lean_first(attempt, method, path, body):
    """A request that takes the lean path, and Django's if that gives way, as in a server."""
    client = LeanFirstClient(headers={"Authorization": f"Token {issue_token(attempt.candidate)}"})

    def send():
        url = f"/api/v1/attempts/{attempt.pk}/{path}"
        reply = getattr(client, method)(url, body, "application/json")
        if reply.status_code != 200:
            raise Conflict(reply.json()["detail"], reply.json()["code"])
        return reply.json()

    return send


@pytest.fixture(params=["django", "lean"])
def submitting_of(request):
    if request.param == "lean":
        return lambda attempt: lean_first(attempt, "post", "submit/", {})
    return lambda attempt: lambda: submission.submit(Attempt.objects.get(pk=attempt.pk))


@pytest.fixture(params=["django", "lean"])
def starting(request):
    """What is prepared gives the attempt, and whether it is new."""

    def prepare(paper, user):
        if request.param == "django":
            return lambda: start_attempt(paper, user)
        client = LeanFirstClient(headers={"Authorization": f"Token {issue_token(user)}"})

        def send():
            reply = client.post("/api/v1/attempts/", {"paper": paper.pk}, "application/json")
            if reply.status_code >= 400:
                raise Conflict(reply.json()["detail"], reply.json().get("code", "not-offered"))
            return Attempt.objects.get(pk=reply.json()["id"]), reply.status_code == 201

        return send

    return prepare


def grading_of(attempt):
    return lambda: grade_attempts(Attempt.objects.filter(pk=attempt.pk))


def ruling_on(attempt, accepted):
    version, reviewer = attempt.items.first().variant.version, make_user(Role.REVIEWER)
    return lambda: revise_key(attempt.paper, version, accepted, "Ruled.", reviewer)


def ungraded(outcomes, paper=None):
    attempt = start(paper or make_paper(len(outcomes)))
    answer(attempt, outcomes)
    Attempt.objects.filter(pk=attempt.pk).update(status=AttemptStatus.SUBMITTED)
    return attempt


def history(attempt):
    """Each grade's outcomes, oldest first. The newest must be the current one."""
    attempt.refresh_from_db()
    grades = list(attempt.grades.all())
    assert attempt.grade == grades[-1]
    return [grade.outcomes for grade in grades]


def test_a_submit_waits_for_a_save_under_way_and_the_answer_counts(saving, submitting_of):
    attempt = start(make_paper(1))
    overlap(saving(attempt), submitting_of(attempt))
    assert history(attempt) == ["r"]


def test_a_save_behind_a_submit_is_refused_and_kept_unmarked(saving, submitting_of):
    attempt = start(make_paper(1))
    assert overlap(submitting_of(attempt), saving(attempt))[1] == "late"
    worker.grade_waiting(60)  # The sweep: the first try passes over a row that the save still held.
    assert (history(attempt), LateAnswer.objects.count()) == (["b"], 1)


@pytest.mark.parametrize(("first", "second"), [(1, 2), (2, 1)])
def test_of_two_saves_at_once_the_higher_seq_stays(saving, first, second):
    attempt = start(make_paper(1))
    _, held = overlap(saving(attempt, first, seq=first), saving(attempt, second, seq=second))
    assert (held, attempt.items.get().answer) == ((2, 2), 2)


def test_a_late_answer_delivered_twice_at_once_is_kept_once(saving):
    save = saving(sit("b"))
    with ThreadPoolExecutor(1) as threads, transaction.atomic():
        with pytest.raises(Conflict):
            save()
        repeat = threads.submit(on_own_connection, save)
        wait_for(someone_waits)
    assert (repeat.result(), LateAnswer.objects.count()) == ("late", 1)


def test_a_double_submit_gives_one_grade(submitting_of):
    attempt = start(make_paper(1))
    overlap(submitting_of(attempt), submitting_of(attempt))
    assert history(attempt) == ["b"]


def test_a_locked_attempt_does_not_hold_a_batch_up():
    attempt = start(make_paper(1))
    batch = [answers.Sent(attempt.candidate_id, attempt.pk, 1, 1, 1)]
    with ThreadPoolExecutor(1) as threads, transaction.atomic():
        lock_attempts(Attempt.objects.all())
        with pytest.raises(OperationalError, match="lock timeout"):
            threads.submit(on_own_connection, lambda: answers.save_together(batch)).result(60)


@pytest.mark.parametrize("lean", [False, True])
def test_notes_behind_a_submit_change_nothing(lean, submitting_of):
    attempt = start(make_paper(1))
    notes = [{"position": 1, "seconds": 9}]
    syncing = lean_first(attempt, "post", "sync/", {"notes": notes})
    overlap(submitting_of(attempt), syncing if lean else lambda: answers.save_notes(attempt, notes))
    assert attempt.items.get().seconds == 0


@pytest.mark.parametrize("max_attempts", [None, 1])
def test_a_double_start_gives_one_attempt(max_attempts, starting):
    paper, user = make_paper(2, max_attempts=max_attempts), make_user()
    for pick in paper.picks.all():
        variant_pool.fill(pick.question.current_id)
    first, second = overlap(starting(paper, user), starting(paper, user))
    assert (first[1], second) == (True, (Attempt.objects.get(), False))
    assert first[0].items.count() == 2


def test_a_start_cannot_slip_past_the_limit_behind_an_attempt_that_is_already_over(starting):
    paper, user = make_paper(1, max_attempts=1), make_user()
    variant_pool.fill(paper.picks.get().question.current_id)

    def start_and_submit():
        submission.submit(start(paper, user))

    assert overlap(start_and_submit, starting(paper, user))[1] == "no-attempts"


def test_a_start_behind_the_papers_withdrawal_is_refused(starting):
    paper, user = make_paper(1), make_user()
    outcomes = overlap(
        lambda: Paper.objects.update(status=PaperStatus.DRAFT), starting(paper, user)
    )
    assert outcomes[1] in ("closed", "not-offered")
    assert Attempt.objects.count() == 0


@pytest.mark.parametrize("order", [1, -1], ids=["start first", "extension first"])
def test_a_start_gets_an_extension_made_at_the_same_moment(order, starting):
    admin, user = make_user(Role.ADMIN), make_user()
    paper = make_paper(1, minutes=30)
    overlap(*[starting(paper, user), lambda: set_extension(paper, 10, admin)][::order])
    attempt = Attempt.objects.get()
    assert attempt.deadline - attempt.started_at == timedelta(minutes=40)


def test_a_start_gets_extra_time_given_at_the_same_moment(starting):
    admin, user = make_user(Role.ADMIN), make_user()
    paper = make_paper(1, minutes=30)
    overlap(lambda: set_extra_time(paper, user.username, 10, admin), starting(paper, user))
    attempt = Attempt.objects.get()
    assert attempt.deadline - attempt.started_at == timedelta(minutes=40)


@pytest.mark.slow
def test_a_long_wait_for_the_papers_lock_is_not_on_the_candidates_clock():
    paper, user = make_paper(1), make_user()
    with ThreadPoolExecutor(1) as threads:
        with transaction.atomic():
            lock_paper(paper.pk)
            started = threads.submit(on_own_connection, lambda: start(paper, user))
            wait_for(someone_waits)
            time.sleep(1.1)
            freed_at = timezone.now()
        assert started.result().started_at > freed_at


def test_the_sweep_spares_an_attempt_that_is_being_extended():
    admin = make_user(Role.ADMIN)
    attempt = start(make_paper(1, minutes=30))
    ended = timezone.now() - timedelta(minutes=1)
    Attempt.objects.update(started_at=ended - timedelta(minutes=30), deadline=ended, cutoff=ended)
    overlap(
        lambda: set_extension(attempt.paper, 10, admin),
        lambda: submission.submit_overdue(Attempt.objects.all()),
    )
    assert Attempt.objects.get().status == AttemptStatus.OPEN


def test_two_gradings_at_once_give_one_grade():
    attempt = ungraded("r")
    overlap(grading_of(attempt), grading_of(attempt))
    assert history(attempt) == ["r"]


def test_a_ruling_made_during_a_grading_is_applied_by_the_next_sweep():
    attempt = ungraded("w")
    overlap(grading_of(attempt), ruling_on(attempt, []), waits=False)
    assert (history(attempt), list(awaiting_grade())) == (["w"], [attempt])
    worker.grade_waiting(60)
    assert (history(attempt), attempt.candidate.notifications.count()) == (["w", "v"], 1)


def test_a_grading_that_waited_behind_a_regrade_does_not_bring_the_old_key_back():
    attempt = ungraded("w")
    rule = ruling_on(attempt, [])
    overlap(lambda: (rule(), grading_of(attempt)()), grading_of(attempt))
    assert (history(attempt), attempt.key_revision) == (["v"], 1)


def test_a_worker_passes_over_an_attempt_that_another_holds():
    paper = make_paper(1)
    held, free = ungraded("r", paper), ungraded("w", paper)
    overlap(
        lambda: lock_attempts(Attempt.objects.filter(pk=held.pk)),
        lambda: worker.grade_waiting(60),
        waits=False,
    )
    assert (list(awaiting_grade()), history(free)) == ([held], ["w"])


def test_two_processes_filling_one_pool_agree_on_every_slot():
    slots = [variant_pool.Slot(make_version().pk, number) for number in range(3)]
    first, second = overlap(*[lambda: variant_pool.fetch(slots)] * 2)
    assert first == second


def test_a_scramble_of_everything_neither_deadlocks_nor_loses_an_acknowledged_answer(
    saving, submitting_of
):
    admin = make_user(Role.ADMIN)
    paper = make_paper(1)
    attempts = [start(paper) for _ in range(12)]
    void, restore = ruling_on(attempts[0], []), ruling_on(attempts[0], ORIGINAL_KEY)
    saves = [saving(attempt) for attempt in attempts]
    notes = {"notes": [{"position": 1, "seconds": 4}]}
    syncs = [lean_first(attempt, "post", "sync/", notes) for attempt in attempts[:3]]
    replies = together(
        *saves,
        *syncs,
        lambda: [submitting_of(attempt)() for attempt in attempts],
        lambda: [submitting_of(attempt)() for attempt in reversed(attempts)],
        lambda: [answers.save_notes(each, [{"position": 1, "seconds": 5}]) for each in attempts],
        lambda: [(void(), restore()) for _ in range(3)],
        lambda: [set_extension(paper, minutes, admin) for minutes in range(1, 6)],
        lambda: [grade_attempts(Attempt.objects.all()) for _ in range(5)],
        lambda: [worker.grade_waiting(60) for _ in range(5)],
    )
    worker.grade_waiting(60)
    expected = ["b" if reply == "late" else "r" for reply in replies[: len(saves)]]
    assert [history(attempt)[-1] for attempt in attempts] == expected
