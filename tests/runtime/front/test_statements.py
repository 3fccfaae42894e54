"""Prepared statements, on connections that change underneath them."""

import os
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psycopg
import pytest
from django.db import DataError, connection, transaction

from mabhas.accounts.models import User
from mabhas.core.statements import Statement, run_together
from mabhas.exams.attempts import answers
from tests.support import needs
from tests.support.factories import make_user
from tests.support.waiting import free_port, wait_for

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


@contextmanager
def through_pgbouncer():
    """Django's connection goes through it, in transaction mode. Gives its address."""
    program, port, direct = needs.program("pgbouncer"), free_port(), connection.settings_dict
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        home.chmod(0o755)
        (home / "ini").write_text(
            f"[databases]\n* = host=/proc/self/cwd port={direct['PORT']} user={direct['USER']}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\n"
        )
        # As the database's own user, who alone may open its socket. It refuses to run as root.
        owner = Path(direct["HOST"]).stat().st_uid if os.geteuid() == 0 else None
        process = stack.enter_context(
            subprocess.Popen([program, "-q", home / "ini"], user=owner, cwd=direct["HOST"])
        )
        stack.callback(process.terminate)
        address = f"host=127.0.0.1 port={port} dbname={direct['NAME']} user={direct['USER']}"

        def answers():
            with suppress(psycopg.OperationalError), psycopg.connect(address):
                return True

        wait_for(answers, 20)
        connection.close()
        connection.settings_dict = direct | {"HOST": "127.0.0.1", "PORT": port}
        try:
            yield address
        finally:
            connection.close()
            connection.settings_dict = direct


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
