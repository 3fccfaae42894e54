"""Kombu's PGMQ transport, adjusted for late acknowledgements, locks and poolers."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import psycopg
from kombu.transport import pgmq
from pgmq.queue import PGMQueue
from psycopg_pool import ConnectionPool

from mabhas.runtime import pooler

BUSY_WAIT_SECONDS = 0.01
CONNECT_SECONDS = 1
POOLED_POLL_SECONDS = 0.2
LOCK_TIMEOUT = "SET LOCAL lock_timeout = '1s'"
# A pooler would lose prepared statements. A send to a host that has gone ends after 10 s.
CONNECTION_OPTIONS = {"prepare_threshold": None, "tcp_user_timeout": 10_000}


class Channel(pgmq.Channel):
    def _new_queue(self, queue: str, **_: Any) -> None:
        """`migrate` made the queue. Declaring it again would lock its table against workers."""

    def _size(self, queue: str) -> int:
        """Every declaration asks, and would wait for a locked table. `broker.backlog` counts."""
        return 0

    def _maybe_enable_notify(self, queue: str, queue_name: str | None = None) -> None:
        """Only listens. Kombu would make a trigger anew, which locks the table behind a backup."""
        transport: Any = self.connection
        with self._borrow() as connection:
            is_pooled = pooler.is_between(connection)
        if is_pooled:  # LISTEN would stay behind on a connection that others are lent.
            transport.client.transport_options = self.transport_options | {"use_notify": False}
            transport.polling_interval = POOLED_POLL_SECONDS
        else:
            transport._register_notify_queue(queue)

    def _put(self, queue: str, message: dict[str, Any], **_: Any) -> None:
        """It wakes the workers itself, in place of that trigger."""
        with self._borrow() as connection:
            connection.execute(LOCK_TIMEOUT)
            self.pgmq.send(queue, message, conn=connection, **self._pgmq_send_kwargs(message))
            connection.execute("SELECT pg_notify(%s, '')", [f"pgmq.q_{queue}.INSERT"])

    def _borrow(self) -> AbstractContextManager[psycopg.Connection[Any]]:
        assert self.pgmq.pool
        return self.pgmq.pool.connection()

    # If the database is away, Kombu goes on counting the message as held, and after two such the
    # worker would take no more. So let go of it here: the queue will deliver it again.

    def basic_ack(self, delivery_tag: Any, multiple: bool = False) -> None:
        with self._letting_go(delivery_tag):
            super().basic_ack(delivery_tag, multiple)  # type: ignore[no-untyped-call]

    def basic_reject(self, delivery_tag: Any, requeue: bool = False) -> None:
        with self._letting_go(delivery_tag):
            super().basic_reject(delivery_tag, requeue)  # type: ignore[no-untyped-call]

    @contextmanager
    def _letting_go(self, delivery_tag: Any) -> Iterator[None]:
        try:
            yield
        except Exception:
            self.qos.ack(delivery_tag)
            raise


class Transport(pgmq.Transport):
    Channel = Channel
    client: Any
    channels: Any

    def drain_events(self, connection: Any, timeout: float | None = None, **_: Any) -> None:
        from celery.worker import state  # Here, so that only a worker loads it.

        # Celery acknowledges finished tasks only between these calls, which last 2 s. A worker
        # that is holding all it may prefetch would stand idle for that long after every batch.
        if not all(channel.qos.can_consume() for channel in self.channels):
            timeout = BUSY_WAIT_SECONDS
        # It also makes one more of them after it has been told to stop.
        if state.should_stop is not None:
            timeout = BUSY_WAIT_SECONDS
        super().drain_events(connection, timeout=timeout)  # type: ignore[no-untyped-call]

    # The pgmq client rebuilds the connection string without quoting and without options such as
    # sslmode, so both kinds of connection are made here from the string as given.

    def _create_pgmq_client(self) -> PGMQueue:
        pool = ConnectionPool(
            self.client.transport_options["conn_string"],
            min_size=1,
            max_size=1,
            kwargs=CONNECTION_OPTIONS,
            timeout=CONNECT_SECONDS,
            open=True,
        )
        client = PGMQueue(conn_string=None, pool=pool, init_extension=False)
        client.close = pool.close  # type: ignore[method-assign]
        return client

    def _get_notify_waiter(self) -> Any:
        if self._notify_waiter is None:
            self._notify_waiter = pgmq._NotifyWaiter(self.client.transport_options["conn_string"])
        return self._notify_waiter
