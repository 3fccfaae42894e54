from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from mabhas.teaching.invigilation import extra_time, late_answers
from mabhas.teaching.print import answer_sheets
from tests.support.commits import commits as commits
from tests.support.factories import sit, start
from tests.teaching.factories import answer_late, assign, enrol, make_forms

pytestmark = pytest.mark.usefixtures("commits")


def together(*jobs):
    gate = Barrier(len(jobs))

    def run(job):
        try:
            connection.ensure_connection()
            gate.wait()
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as threads:
        return list(threads.map(run, jobs))


def test_no_simultaneous_start_misses_an_extension():
    paper = assign(1)
    for minutes in (5, 10, 15):
        starts = [partial(start, paper, enrol(paper.classroom)) for _ in range(3)]
        together(*starts, partial(extra_time.set_extension, paper, minutes, paper.owner))
        spans = {attempt.deadline - attempt.started_at for attempt in paper.attempts.all()}
        assert spans == {timedelta(minutes=30 + minutes)}


def test_accepting_twice_at_once_regrades_once():
    paper = assign(1)
    attempt = sit("b", paper)
    accept = partial(late_answers.accept, paper, [answer_late(attempt).pk], paper.owner)
    together(accept, accept)
    assert [grade.outcomes for grade in attempt.grades.all()] == ["b", "r"]


def test_importing_twice_at_once_makes_one_attempt():
    paper = assign(2)
    enrol(paper.classroom, username="s01")
    make_forms(paper)
    run = partial(answer_sheets.import_sheets, paper, b"username,form,1,2\ns01,A,1,2", paper.owner)
    assert sorted(lines[0].verdict for lines in together(run, run)) == ["new", "unchanged"]
    assert paper.attempts.count() == 1
