"""`mabhas serve` as its operator meets it."""

import os
import signal
import socket
from contextlib import closing

import psutil
import pytest

from mabhas.runtime import addresses
from tests.support.services import RedisServer
from tests.support.site import AWKWARD_DIR, Site
from tests.support.waiting import free_port, wait_for

pytestmark = pytest.mark.slow

PARTS = ("web", "worker", "beat", "database")


@pytest.fixture(scope="module")
def site():
    with Site(data_dir=AWKWARD_DIR) as running:
        yield running


def alive(pids):
    return [
        process.pid
        for process in psutil.process_iter(["status"])
        if process.pid in pids and process.info["status"] != psutil.STATUS_ZOMBIE
    ]


def test_the_link_to_the_socket_comes_back_when_it_is_cleaned_away(site):
    link = addresses.socket_dir(site.data_dir)
    link.unlink()
    wait_for(link.exists, 10)
    assert link.resolve() == site.data_dir / "postgres"


def test_a_second_server_on_the_same_data_is_refused(site):
    done = site.command("serve", "--port", free_port())
    assert done.returncode == 1
    assert f"already running on {site.data_dir} (process {site.process.pid})" in done.stderr
    assert site.health() == 200


def test_a_taken_port_is_refused(site, tmp_path):
    done = site.command("serve", "--port", site.port, "--data-dir", tmp_path)
    message = f"mabhas: Port {site.port} is in use. Choose another with --port.\n"
    assert (done.returncode, done.stderr) == (1, message)


def test_a_start_that_fails_after_forking_its_parts_ends_and_leaves_none():
    with RedisServer() as redis, closing(Site(demo=False)) as site:
        redis.kill()
        site.env["CELERY_BROKER_URL"] = redis.url
        site.copy_installation()
        done = site.command("serve", "--port", site.port)
        places = [process.info["cwd"] for process in psutil.process_iter(["cwd"])]
        assert (done.returncode, "Cannot reach the queue" in done.stderr) == (1, True)
        assert str(site.home) not in places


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
