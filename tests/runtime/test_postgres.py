import os

import pytest

from mabhas.runtime.errors import SetupError
from mabhas.runtime.postgres import EmbeddedPostgres


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    made = EmbeddedPostgres(tmp_path_factory.mktemp("data"), durable=False)
    (made.data_dir / "postgres.partial").mkdir()  # What an interrupted first start leaves.
    (made.data_dir / "postgres.partial/PG_VERSION").write_text("16\n")
    with made.running():
        pass
    return made


def test_the_last_user_to_leave_stops_the_server(database):
    first, second = database.running(), EmbeddedPostgres(database.data_dir).running()
    first.__enter__()
    with second:
        first.__exit__(None, None, None)
        assert database.is_alive()
    assert not database.is_alive()


def test_a_pid_file_that_names_somebody_elses_process_is_ignored(database):
    (database.cluster / "postmaster.pid").write_text(f"{os.getpid()}\n")
    with database.running():
        assert database.pid() != os.getpid()


def test_a_failed_start_shows_postgresqls_own_words(database):
    settings = database.cluster / "postgresql.auto.conf"
    settings.write_text("shared_bufers = 1\n")
    try:
        with pytest.raises(SetupError, match=r"(?s)did not start.*shared_bufers"):
            database.start()
    finally:
        settings.write_text("")


def test_a_cluster_of_another_major_version_is_left_alone(tmp_path):
    (tmp_path / "postgres").mkdir()
    (tmp_path / "postgres/PG_VERSION").write_text("12\n")
    with pytest.raises(SetupError, match="is not a PostgreSQL 16 cluster"):
        EmbeddedPostgres(tmp_path).start()
    assert [path.name for path in (tmp_path / "postgres").iterdir()] == ["PG_VERSION"]
