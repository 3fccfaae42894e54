"""The first `mabhas serve --demo`, in a new Python and an empty directory."""

import re
import stat
from contextlib import closing

import pytest

from tests.support.crowd import database
from tests.support.site import AWKWARD_DIR, Site
from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site():
    with Site(data_dir=AWKWARD_DIR, fresh=True) as running:
        yield running


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_it_prints_a_working_sign_in_for_each_role_and_nothing_alarming(site):
    roles = [account.role for account in site.sign_ins.values()]
    assert roles == ["candidate", "tutor", "reviewer", "reviewer", "admin"]
    assert len({site.token(username) for username in site.sign_ins}) == 5
    assert site.request("GET", "/healthz").json() == {
        "database": True,
        "queue": True,
        "worker": True,
    }
    assert re.findall(r'.*(?:"level"|Warning|Traceback).*', site.output) == []


def test_a_first_start_names_each_step(site):
    steps = re.findall(r"^- (\w+ the \w+)", site.output, re.MULTILINE)
    assert steps == [
        "Creating the database",
        "Making the tables",
        "Loading the codes",
        "Starting the web",
    ]


def test_the_whole_bank_is_soon_searchable(site):
    missing = """
        SELECT id FROM questions_question WHERE status = 'published'
        EXCEPT SELECT question_id FROM questions_questionterms
    """
    with closing(database(site)) as connection:
        wait_for(lambda: not connection.execute(missing).fetchall(), 45)


def test_secrets_and_data_are_private_and_no_permission_was_loosened(site):
    assert [mode(site.data_dir / name) for name in ("secret-key", "demo-sign-ins.json")] == [
        0o600
    ] * 2
    assert [mode(path) for path in (site.home, site.data_dir, site.data_dir / "postgres")] == [
        0o700
    ] * 3


def test_the_database_is_durable_and_off_the_network(site):
    found = site.run("""
        from django.db import connection
        result = [
            connection.cursor().execute(f"SHOW {name}").fetchone()[0]
            for name in ("fsync", "synchronous_commit", "listen_addresses")
        ]
    """)
    assert found == ["on", "on", ""]


def test_static_files_are_hashed_compressed_and_collected_only_once(site):
    path = re.search(
        r'/static/[^"]+\.[0-9a-f]{12}\.css', site.request("GET", "/account/sign-in/").text
    )
    headers = site.request("GET", path[0]).headers
    assert (headers["Content-Encoding"], "immutable" in headers["Cache-Control"]) == ("gzip", True)
    assert site.run("from mabhas.runtime.static import collect; result = collect()") is False
