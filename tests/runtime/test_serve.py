"""`mabhas serve` as its operator meets it."""

import os
import re
import signal
import socket
import stat
from contextlib import closing

import psutil
import pytest

from mabhas.runtime import addresses
from tests.support.crowd import database
from tests.support.site import Site
from tests.support.waiting import free_port, wait_for

pytestmark = pytest.mark.slow

PARTS = ("web", "worker", "beat", "database")


@pytest.fixture(scope="module")
def site():
    # Too long for a socket's path, and under a directory that only its owner may enter.
    with Site(data_dir="داده‌ها, with a long name/" + "x" * 100, fresh=True) as running:
        yield running


def alive(pids):
    return [
        process.pid
        for process in psutil.process_iter(["status"])
        if process.pid in pids and process.info["status"] != psutil.STATUS_ZOMBIE
    ]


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


def test_the_link_to_the_socket_comes_back_when_it_is_cleaned_away(site):
    link = addresses.socket_dir(site.data_dir)
    link.unlink()
    wait_for(link.exists, 10)
    assert link.resolve() == site.data_dir / "postgres"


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


def test_a_second_server_on_the_same_data_is_refused(site):
    done = site.command("serve", "--port", free_port())
    assert done.returncode == 1
    assert f"already running on {site.data_dir} (process {site.process.pid})" in done.stderr
    assert site.health() == 200


def test_a_taken_port_is_refused(site, tmp_path):
    done = site.command("serve", "--port", site.port, "--data-dir", tmp_path)
    message = f"mabhas: Port {site.port} is in use. Choose another with --port.\n"
    assert (done.returncode, done.stderr) == (1, message)


def test_a_command_uses_the_servers_database_and_leaves_it_running(site):
    postmaster = site.pids("database")[0]
    assert site.command("manage", "queue_status").returncode == 0
    assert site.pids("database")[0] == postmaster


@pytest.mark.parametrize("part", PARTS)
def test_a_part_that_dies_is_replaced_and_leaves_no_orphans(site, part):
    old = wait_for(lambda: site.pids(part))
    os.kill(old[0], signal.SIGKILL)
    wait_for(lambda: not alive(old) and site.pids(part))
    wait_for(lambda: site.health() == 200)


def test_after_kill_9_the_next_start_adopts_the_database(site):
    postmaster, sign_ins = site.pids("database")[0], site.sign_ins
    children = [pid for part in PARTS[:3] for pid in site.pids(part)]
    site.stop(signal.SIGKILL)
    wait_for(lambda: not alive(children))
    site.start()
    assert (site.pids("database")[0], site.sign_ins) == (postmaster, sign_ins)


def test_ctrl_c_stops_everything_and_the_next_start_keeps_the_data(site):
    token = site.token("candidate")
    everything = [pid for part in PARTS for pid in site.pids(part)]
    assert site.stop(signal.SIGINT) == 0
    assert site.output.splitlines()[-1] == "Stopping Mabhas..."
    wait_for(lambda: not alive(everything), 5)
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", site.port))
    site.start()
    assert site.request("GET", "/api/v1/papers/", token=token).status_code == 200
