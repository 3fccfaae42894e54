"""The embedded PostgreSQL, shared by every command that works on one data directory.

Three file locks keep order. `control` is held while starting or stopping. `users` is held, shared,
by each command, and the last to leave stops the server. `alive` is inherited by PostgreSQL's own
processes, so it tells whether any of them still runs, whoever started it.
"""

import fcntl
import logging
import os
import shutil
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg

from mabhas.runtime import addresses, binaries, files
from mabhas.runtime.errors import SetupError

START_SECONDS = 120  # Replaying the write-ahead log after a crash can take a while.
STOP_SECONDS = 30
LINK_SECONDS = 0.5
LOG_BYTES = 10_000_000
SETTINGS = {
    "listen_addresses": "",
    "port": addresses.EMBEDDED_PORT,
    "unix_socket_directories": ".",
    "unix_socket_permissions": "0700",
    "max_connections": 200,
    "jit": "off",
    "log_lock_waits": "on",
}

logger = logging.getLogger(__name__)


class EmbeddedPostgres:
    def __init__(self, data_dir: Path, *, durable: bool = True) -> None:
        self.data_dir = data_dir
        self.cluster = addresses.cluster_dir(data_dir)
        self.log = data_dir / "postgres.log"
        self.durable = durable

    @contextmanager
    def running(self) -> Iterator[None]:
        """Join the running server, or start it."""
        with files.open_lock(self._lock("users")) as users:
            fcntl.flock(users, fcntl.LOCK_SH)
            try:
                self.start()
                with self._keeping_link():
                    yield
            finally:
                with files.locked(self._lock("control")):
                    fcntl.flock(users, fcntl.LOCK_UN)
                    if files.try_lock(users):
                        self._stop()

    def is_alive(self) -> bool:
        with files.open_lock(self._lock("alive")) as alive:
            return not files.try_lock(alive)

    def pid(self) -> int:
        return int((self.cluster / "postmaster.pid").read_text().partition("\n")[0])

    def start(self) -> None:
        """Return once the server takes connections."""
        with files.locked(self._lock("control")):
            self._initialise()
            launched = False
            deadline = time.monotonic() + START_SECONDS
            while not self._create_database():
                if time.monotonic() > deadline or (launched and not self.is_alive()):
                    raise self._failure("did not start")
                launched = launched or self._launch()
                time.sleep(0.05)

    @contextmanager
    def _keeping_link(self) -> Iterator[None]:
        """The link to the socket lies in /tmp, which the system may clean at any time."""
        if addresses.socket_dir(self.data_dir) == self.cluster:
            yield
            return
        done = threading.Event()

        def keep() -> None:
            pause = LINK_SECONDS
            while not done.wait(pause):
                try:
                    addresses.socket_dir(self.data_dir)
                    pause = LINK_SECONDS
                except (OSError, SetupError) as error:
                    logger.error("Cannot link to the database's socket: %s", error)
                    pause = 10 * LINK_SECONDS

        keeper = threading.Thread(target=keep, daemon=True)
        keeper.start()
        try:
            yield
        finally:
            done.set()
            keeper.join()

    def _lock(self, name: str) -> Path:
        return self.data_dir / f"postgres-{name}.lock"

    def _initialise(self) -> None:
        version = self.cluster / "PG_VERSION"
        if self.cluster.exists():
            if not os.access(self.cluster, os.R_OK):
                raise SetupError(
                    f"{self.cluster} belongs to another user. Run mabhas as that user."
                )
            if not version.exists() or version.read_text().strip() != binaries.MAJOR_VERSION:
                raise SetupError(
                    f"{self.cluster} is not a PostgreSQL {binaries.MAJOR_VERSION} cluster."
                )
            return
        # Built aside, so that an interrupted first start leaves no half-made cluster.
        draft = self.data_dir / "postgres.partial"
        arguments = [f"--username={addresses.EMBEDDED_NAME}", "--auth=trust", "--encoding=UTF8"]
        arguments += ["--data-checksums"] if self.durable else ["--no-sync"]
        for locale in ("C.UTF-8", "en_US.UTF-8", "C"):
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir(mode=0o700)
            with self.log.open("ab") as log:
                initdb = binaries.launch(
                    "initdb", draft, *arguments, f"--locale={locale}", stdout=log
                )
            try:
                if initdb.wait() == 0:
                    draft.rename(self.cluster)
                    return
            finally:
                initdb.terminate()
                initdb.wait()
        raise self._failure("could not create its files")

    def _launch(self) -> bool:
        """False while processes of an earlier server are still there."""
        with files.open_lock(self._lock("alive")) as alive:
            if not files.try_lock(alive):
                return False
            # After a crash these name a process id that something else may have taken since.
            for stale in ("postmaster.pid", f".s.PGSQL.{addresses.EMBEDDED_PORT}.lock"):
                (self.cluster / stale).unlink(missing_ok=True)
            if self.log.exists() and self.log.stat().st_size > LOG_BYTES:
                self.log.replace(self.log.with_suffix(".log.1"))
            settings = {**SETTINGS, "fsync": "on" if self.durable else "off"}
            arguments = [f"--{name}={value}" for name, value in settings.items()]
            with os.fdopen(os.open(self.log, os.O_WRONLY | os.O_CREAT | os.O_APPEND), "ab") as log:
                os.fchmod(log.fileno(), 0o600)  # Failed statements are logged with their values.
                process = binaries.launch(
                    "postgres", self.cluster, *arguments, stdout=log, pass_fds=[alive.fileno()]
                )
        threading.Thread(target=process.wait, daemon=True).start()  # Leaves no zombie.
        return True

    def _create_database(self) -> bool:
        """False until the server answers."""
        entry = addresses.embedded_database(self.data_dir)
        try:
            address = addresses.conninfo(entry, dbname="postgres", connect_timeout=5)
            with psycopg.connect(address, autocommit=True) as connection:
                query = "SELECT 1 FROM pg_database WHERE datname = %s"
                if not connection.execute(query, [addresses.EMBEDDED_NAME]).fetchone():
                    connection.execute(f"CREATE DATABASE {addresses.EMBEDDED_NAME}")
        except psycopg.OperationalError:
            return False
        return True

    def _stop(self) -> None:
        # A fast shutdown first, then an immediate one. Neither loses a committed row.
        for request in (signal.SIGINT, signal.SIGQUIT):
            deadline = time.monotonic() + STOP_SECONDS
            sent = False
            while self.is_alive() and time.monotonic() < deadline:
                if not sent:
                    with suppress(FileNotFoundError, ProcessLookupError, ValueError):
                        os.kill(self.pid(), request)
                        sent = True
                time.sleep(0.02)
        link = addresses.socket_dir(self.data_dir)
        if link != self.cluster:
            link.unlink(missing_ok=True)

    def _failure(self, what: str) -> SetupError:
        last_lines = self.log.read_text(errors="replace").splitlines()[-8:]
        return SetupError("\n".join([f"PostgreSQL {what}. {self.log} ends:", *last_lines]))
