"""Real workers, on both brokers."""

import os
import signal
import time
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import pytest

from mabhas.runtime.connection_counts import counts
from tests.support.crowd import database, send_raw
from tests.support.services import RedisServer
from tests.support.site import Site
from tests.support.waiting import free_port, wait_for

pytestmark = pytest.mark.slow

REDELIVERY_SECONDS = 3
TICKS_MISSED = 4  # The probe's task is due once a second.
STATUS = """
from dataclasses import asdict
from mabhas.runtime.health import queue_status
result = asdict(queue_status())
"""
QUEUED_TASKS = """
import json
from django.db import connection
from mabhas.runtime import broker
if broker.name() == "redis":
    messages = broker._redis().lrange("mabhas", 0, -1)
else:
    rows = connection.cursor().execute("SELECT message::text FROM pgmq.q_mabhas WHERE read_ct = 0")
    messages = [message for (message,) in rows]
result = [json.loads(message)["headers"]["task"] for message in messages]
"""


@pytest.fixture(scope="module", params=["pgmq", "redis"])
def site(request):
    env = {
        "DJANGO_SETTINGS_MODULE": "tests.runtime.probe",
        "PYTHONPATH": str(Path(__file__).parents[2]),
        "MABHAS_REDELIVERY_SECONDS": str(REDELIVERY_SECONDS),
        "MABHAS_EMAIL_URL": f"smtp://127.0.0.1:{free_port()}",
    }
    with ExitStack() as stack:
        redis = stack.enter_context(RedisServer(tls=True)) if request.param == "redis" else None
        env |= {"CELERY_BROKER_URL": redis.url} if redis else {}
        # A space in the path is lost by the pgmq client's own connection string.
        running = stack.enter_context(Site(demo=False, env=env, data_dir="my data"))
        running.broker, running.redis = request.param, redis
        yield running


def enqueue(site, task, name, times=1):
    return site.run(f"""
        from mabhas.core.queue import enqueue
        from tests.runtime.probe import {task}
        for _ in range({times}):
            enqueue({task}, {name!r})
        result = "returned"
    """)


def marks(site, name):
    path = site.data_dir / name
    return [int(pid) for pid in path.read_text().split()] if path.exists() else []


def wait_for_ticks(site):
    before = len(marks(site, "ticks"))
    wait_for(lambda: len(marks(site, "ticks")) > before + 1)


@contextmanager
def frozen(pids):
    for pid in pids:
        os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        for pid in pids:
            os.kill(pid, signal.SIGCONT)


def send_from_a_request(site):
    site.request("GET", "/account/forgot/")
    form = {"username": "nobody", "csrfmiddlewaretoken": site.http.cookies["csrftoken"]}
    return site.request("POST", "/account/forgot/", data=form, allow_redirects=False).status_code


def test_a_server_that_is_busy_in_every_part_holds_the_documented_connections(site):
    def count():
        return watcher.execute(
            "SELECT count(*) - 2 FROM pg_stat_activity WHERE backend_type = 'client backend'"
        ).fetchone()[0]

    most = counts(web_processes=1, web_threads=4, task_processes=2, pgmq=site.broker == "pgmq")
    assert send_from_a_request(site) == 302
    enqueue(site, "hold", "holding", times=2)
    wait_for(lambda: len(set(marks(site, "holding"))) == 2)
    with ExitStack() as stack:
        stack.callback((site.data_dir / "released").touch)
        watcher, locker = (stack.enter_context(closing(database(site))) for _ in range(2))
        watcher.autocommit = True
        locker.execute("LOCK accounts_token")
        rest = "HTTP/1.1\r\nHost: localhost\r\nAuthorization: Token unknown\r\n\r\n"
        for line in ("GET /api/v1/me/", "PUT /api/v1/attempts/1/answers/1/") * 10:
            stack.enter_context(send_raw(site, f"{line} {rest}"))
        wait_for(lambda: count() >= sum(most))
        time.sleep(1)
        assert count() == sum(most)


@pytest.mark.parametrize("site", ["pgmq"], indirect=True)
def test_a_worker_starts_and_works_during_a_dump(site):
    with closing(database(site)) as dump:
        tables = "SELECT oid::regclass::text FROM pg_class WHERE relkind = 'r' AND oid > 16383"
        for (table,) in dump.execute(tables).fetchall():
            dump.execute(f"LOCK {table} IN ACCESS SHARE MODE")
        site.kill("worker")
        enqueue(site, "mark", "dump")
        wait_for(lambda: marks(site, "dump"))


@pytest.mark.parametrize("site", ["pgmq"], indirect=True)
def test_a_locked_queue_holds_no_request_and_no_command(site):
    with closing(database(site)) as locker:
        locker.execute("LOCK pgmq.q_mabhas")
        assert [send_from_a_request(site) for _ in range(2)] == [302, 302]
        assert site.health() == 503
        assert enqueue(site, "mark", "locked", times=500) == "returned"
    wait_for_ticks(site)


def test_a_burst_of_hints_is_worked_off_by_the_workers_processes(site):
    enqueue(site, "mark", "burst", times=200)
    wait_for(lambda: len(marks(site, "burst")) >= 200)
    assert set(marks(site, "burst")) <= set(site.pids("worker")[1:])


def test_with_no_worker_the_lag_grows_and_periodic_messages_do_not_pile_up(site):
    periodic_tasks = site.run("""
        from mabhas.core.queue import PERIODS, app
        app.loader.import_default_modules()
        result = len(PERIODS)
    """)
    with frozen(site.pids("worker")):
        enqueue(site, "mark", "waiting", times=2)  # Redis may still owe the worker one message.
        time.sleep(TICKS_MISSED)
        status, queued = site.run(STATUS), site.run(QUEUED_TASKS)
    assert (status["broker"], status["reachable"]) == (site.broker, True)
    periodic = sorted(task for task in queued if task != "probe.mark")
    assert 1 <= status["length"] <= periodic_tasks + queued.count("probe.mark")
    assert ("probe.mark" in queued, periodic) == (True, sorted(set(periodic)))
    assert status["lag_seconds"] > TICKS_MISSED
    wait_for(lambda: marks(site, "waiting"))


def test_a_task_whose_process_is_killed_runs_again(site):
    enqueue(site, "hang_once", "process")
    (pid,) = wait_for(lambda: marks(site, "process"))
    os.kill(pid, signal.SIGKILL)
    assert wait_for(lambda: marks(site, "process")[1:])[0] != pid


def test_a_task_whose_whole_worker_is_killed_runs_again(site):
    enqueue(site, "hang_once", "worker")
    (pid,) = wait_for(lambda: marks(site, "worker"))
    # Redis's overdue messages are looked for at a worker's start, and then only every 100 s.
    for frozen_pid in site.pids("worker"):
        os.kill(frozen_pid, signal.SIGSTOP)
    time.sleep(REDELIVERY_SECONDS + 1)
    site.kill("worker")
    again = wait_for(lambda: marks(site, "worker")[1:], 150)[0]
    assert (again != pid, again in site.pids("worker")) == (True, True)


def test_tasks_go_on_after_the_database_is_killed(site):
    before = site.pids("web"), site.pids("worker")[0]
    assert site.health() == 200
    site.kill("database")
    wait_for(lambda: site.health() == 200)
    enqueue(site, "mark", "after")
    wait_for(lambda: marks(site, "after"))
    wait_for_ticks(site)
    assert (site.pids("web"), site.pids("worker")[0]) == before


@pytest.mark.parametrize("site", ["redis"], indirect=True)
def test_while_redis_is_down_hints_are_dropped_and_afterwards_periodic_tasks_go_on(site):
    site.redis.kill()
    try:
        assert site.health() == 503
        assert site.run(STATUS)["reachable"] is False
        assert enqueue(site, "mark", "lost", times=500) == "returned"
    finally:
        site.redis.start()
    wait_for_ticks(site)
    assert (site.health(), marks(site, "lost")) == (200, [])


@pytest.mark.parametrize("site", ["redis"], indirect=True)
def test_a_hint_does_not_wait_for_a_redis_that_hangs(site):
    with frozen([site.redis.process.pid]):
        assert enqueue(site, "mark", "hung", times=500) == "returned"
        assert site.health() == 503
    wait_for_ticks(site)
