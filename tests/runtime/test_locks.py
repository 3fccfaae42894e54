"""Locks and cursors, on a direct connection and through PgBouncer."""

import threading
from contextlib import contextmanager, nullcontext

import psycopg
import pytest
from django.db import connection

from mabhas.accounts.models import User
from mabhas.runtime import addresses, files, locks, notices
from tests.support.factories import make_user
from tests.support.proxies import through_pgbouncer

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(params=[nullcontext, through_pgbouncer], ids=["direct", "pooled"])
def other(request):
    """Another program's connection, which is always direct."""
    address = addresses.conninfo(connection.settings_dict, application_name="pg_dump")
    with psycopg.connect(address) as opened, request.param():
        yield opened


@pytest.fixture
def until_told(monkeypatch):
    """Calls `release` once a notice has these words. Gives the notices."""

    @contextmanager
    def waiting(words, release):
        told, fallback = [], threading.Timer(30, release)

        def tell(message):
            if words in message:
                told.append(message)
                release()

        monkeypatch.setattr(notices, "PATIENCE_SECONDS", 0.05)
        monkeypatch.setattr(notices, "tell", tell)
        fallback.start()
        try:
            yield told
        finally:
            fallback.cancel()

    return waiting


def test_the_schema_lock_shuts_others_out_and_then_leaves_nothing_behind(other):
    def is_free():
        with other.transaction():
            tried = other.execute("SELECT pg_try_advisory_xact_lock(%s)", [locks.SCHEMA_LOCK])
            return tried.fetchone()[0]

    with locks.schema_lock():
        assert not is_free()
    assert is_free()
    with pytest.raises(ZeroDivisionError), locks.schema_lock():
        _ = 1 / 0
    assert is_free()


def test_a_second_setup_says_whom_it_waits_for(other, until_told):
    other.execute("SELECT pg_advisory_xact_lock(%s)", [locks.SCHEMA_LOCK])
    with until_told("another setup", other.rollback) as told, locks.schema_lock():
        assert f"process {other.info.backend_pid} (pg_dump)" in told[0]


def test_a_migration_says_whom_it_waits_for(other, until_told):
    other.execute("SELECT FROM accounts_user")
    with until_told("held by", other.rollback) as told, locks.schema_lock():
        connection.cursor().execute("ALTER TABLE accounts_user ALTER name DROP DEFAULT")
    assert f"process {other.info.backend_pid} (pg_dump)" in told[0]


def test_a_wait_for_a_file_names_it(tmp_path, until_told):
    held = files.open_lock(tmp_path / "a.lock")
    assert files.try_lock(held)
    with until_told("a.lock", held.close) as told, files.locked(tmp_path / "a.lock"):
        assert len(told) == 1


def test_rows_are_read_in_chunks_while_others_take_the_poolers_connections():
    names = [make_user().username for _ in range(3)]
    with through_pgbouncer() as address, psycopg.connect(address) as neighbour:
        read = []
        for user in User.objects.order_by("pk").iterator(chunk_size=1):
            neighbour.execute("SELECT 1")
            read.append(user.username)
    assert read == names
