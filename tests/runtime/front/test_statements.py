"""Prepared statements, on connections that change underneath them."""

from contextlib import ExitStack

import psycopg
import pytest
from django.db import DataError, connection, transaction
from django.test.utils import CaptureQueriesContext

from mabhas.accounts.models import User
from mabhas.core.statements import Query, Statement, read_together, run_together
from mabhas.exams.attempts import answers
from tests.support.factories import make_user
from tests.support.proxies import through_pgbouncer

pytestmark = pytest.mark.django_db(transaction=True)

ECHO = Statement("SELECT %(text)s, 7 %% %(n)s, pg_backend_pid()", text="text", n="int")
RENAME = Statement("UPDATE accounts_user SET name = %(name)s", name="text")


def test_values_stay_values():
    texts = ["'; DROP TABLE x; --", "$1 %s %(n)s \\", "$do$ علی", None]
    results = ECHO.run_each({"text": text, "n": 4} for text in texts)
    assert [result.rows[0][:2] for result in results] == [(text, 3) for text in texts]


def test_a_batch_is_one_transaction():
    make_user(name="before")
    with pytest.raises(DataError):
        run_together([(RENAME, {"name": "after"}), (ECHO, {"text": "", "n": 0})])
    assert User.objects.get().name == "before"
    assert RENAME.run_each([{"name": "after"}])[0].changed == 1


def test_queries_that_run_as_one_each_get_their_own_rows_in_order():
    down = Query("SELECT n, n %% 2, n FROM generate_series(%(a)s, %(b)s) n ORDER BY 1 DESC", *"ab")
    double = Query("SELECT 2 * %(a)s", "a")
    spans = [{"a": 1, "b": 3}, {"a": 5, "b": 4}, {"a": 1, "b": 3}, {"a": 2**62, "b": 2**62}]
    assert down.run_each(spans) == [down.run(span) for span in spans]
    groups = [[(down, span), (double, span)] for span in spans[:3]]
    with CaptureQueriesContext(connection) as sent:
        found, (last,) = read_together(groups, then=[(double, {"a": 21})])
    assert found == [[query.run(span) for query, span in group] for group in groups]
    assert last.rows == [(42,)]
    assert [each["sql"].count("EXECUTE mabhas_") for each in sent] == [2]


def test_a_statement_that_the_connection_has_lost_is_prepared_again():
    for _ in range(2):
        assert ECHO.run_each([{"text": "a", "n": 4}])[0].rows[0][0] == "a"
        with connection.cursor() as cursor:
            cursor.execute("DEALLOCATE ALL")


def test_numbers_come_without_a_cursor_and_errors_are_djangos():
    lengths = Statement("SELECT 6 / length(%(text)s)", text="text")
    for _ in range(2):
        assert [lengths.numbers(text=text) for text in ("'\\", "علی")] == [[3], [2]]
        connection.cursor().execute("DEALLOCATE ALL")
    with pytest.raises(DataError):
        lengths.numbers(text="")


@pytest.mark.parametrize("name", ["SAVE", "SAVE_MANY", "SAVE_NOTES"])
def test_saving_never_searches_among_all_open_attempts(name):
    statement, others = getattr(answers, name), {"now": "2030-01-01", "notes": "[]", "batch": "[]"}
    values = dict.fromkeys(statement.names, 1) | others
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_seqscan = off")
        cursor.execute(f"EXPLAIN {statement.sql}", values)
        plan = str(cursor.fetchall())
    assert "Index Scan" in plan
    assert not any(index in plan for index in ("attempts_unfinished", "one_open_attempt"))


@pytest.mark.slow
def test_batches_work_through_pgbouncer_on_whichever_connection_it_lends():
    backends = set()
    with through_pgbouncer() as address, ExitStack() as others:
        for number in range(3):
            for _ in range(2):
                ((text, _rest, pid),) = ECHO.run_each([{"text": str(number), "n": 4}])[0].rows
                assert text == str(number)
                backends.add(pid)
            # An open transaction keeps the server connection that was just used.
            others.enter_context(psycopg.connect(address)).execute("SELECT 1")
    assert len(backends) == 3
