"""The commands of docker-compose.yml, run as plain processes on outside services."""

import secrets
import signal
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import yaml

from tests.support import sitting
from tests.support.factories import PASSWORD
from tests.support.services import RedisServer, outside_database
from tests.support.site import Site
from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow

COMPOSE = Path(__file__).parents[2] / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]


def command(service):
    """Its words after `mabhas`, kept on loopback."""
    return [word.replace("0.0.0.0", "127.0.0.1") for word in SERVICES[service]["command"][1:]]


def is_healthy(host, service):
    _, program, *words = SERVICES[service]["healthcheck"]["test"]
    if program == "mabhas":
        return host.command(*words).returncode == 0
    words = [word.replace("8000", str(host.port)) for word in words]
    return subprocess.run([sys.executable, *words], capture_output=True).returncode == 0


def test_two_web_servers_and_two_workers_share_nothing_but_postgresql_and_redis():
    with ExitStack() as stack:
        env = {
            "DATABASE_URL": stack.enter_context(outside_database()),
            "CELERY_BROKER_URL": stack.enter_context(RedisServer()).url,
            "MABHAS_SECRET_KEY": secrets.token_hex(32),
            "MABHAS_OPEN_SIGNUP": "1",
        }
        first, second = (stack.enter_context(closing(Site(env=env))) for _ in range(2))

        def start(host, service, *words):
            process = host.launch(*command(service), *words)
            stack.callback(process.wait, 60)
            stack.callback(process.send_signal, signal.SIGTERM)
            return process

        setups = [start(first, "setup"), start(second, "setup")]
        assert [setup.wait(240) for setup in setups] == [0, 0]
        first.run("from tests.support.factories import make_paper; make_paper()")
        assert [is_healthy(first, "web"), is_healthy(first, "worker")] == [False, False]
        running = [start(first, "beat")]
        for host in (first, second):
            running += [start(host, "worker"), start(host, "web", "--port", str(host.port))]
        wait_for(lambda: first.health() == second.health() == 200, 120)
        wait_for(lambda: second.request("GET", "/healthz").json()["worker"])
        wait_for(lambda: all(is_healthy(second, service) for service in ("web", "worker", "beat")))

        account = {"username": "candidate", "password": PASSWORD}
        token = first.request("POST", "/api/v1/auth/register/", json=account).json()["token"]
        attempt = sitting.submit_and_wait(second, token, sitting.start_and_answer(first, token))
        assert (attempt["items"][0]["answer"], attempt["result"]["blank"]) == (
            2,
            len(attempt["items"]) - 1,
        )

        for process in running:
            process.send_signal(signal.SIGTERM)
        assert [process.wait(60) for process in running] == [0] * 5
