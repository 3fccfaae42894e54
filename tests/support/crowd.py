"""Overrunning a running site without work: its threads wait for a lock, and others behind them."""

import select
import socket
from contextlib import ExitStack, contextmanager

import psycopg

from mabhas.runtime import addresses
from mabhas.runtime.front.scheduler import CROWD
from tests.support.waiting import wait_for

THREADS = 4
HELD = """
SELECT count(*) FROM pg_locks WHERE NOT granted AND relation = 'accounts_notification'::regclass
"""


def database(site):
    return psycopg.connect(addresses.conninfo(addresses.embedded_database(site.data_dir)))


def send_raw(site, text):
    connection = socket.create_connection(("127.0.0.1", site.port), timeout=60)
    connection.sendall(text.encode())
    return connection


def _has_reply(connection):
    poll = select.poll()
    poll.register(connection, select.POLLIN)
    return bool(poll.poll(0))


@contextmanager
def overrun(site, waiting=CROWD + 2):
    """For a site with one web process."""
    request = (
        "GET /api/v1/notifications/ HTTP/1.1\r\nHost: localhost\r\nX-Forwarded-Proto: https\r\n"
        f"Authorization: Token {site.token('candidate')}\r\n\r\n"
    )
    with ExitStack() as crowd, database(site) as holder:
        holder.execute("LOCK accounts_notification")
        for _ in range(THREADS):
            crowd.enter_context(send_raw(site, request))
        # Only then the rest, or a thread that is busy with other work would shorten the queue.
        wait_for(lambda: holder.execute(HELD).fetchone()[0] >= THREADS)
        queued = [crowd.enter_context(send_raw(site, request)) for _ in range(waiting)]
        if waiting > CROWD:  # The first refusal shows that the server has them all in its queue.
            wait_for(lambda: any(map(_has_reply, queued)))
        yield
