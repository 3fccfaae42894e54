"""Outside services of a test's own, for CELERY_BROKER_URL and DATABASE_URL."""

import os
import secrets
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import quote, urlsplit

import psycopg
import redis

from mabhas.runtime import addresses
from mabhas.runtime.postgres import EmbeddedPostgres
from tests.support import database, needs
from tests.support.proxies import self_signed
from tests.support.waiting import free_port, wait_for


class RedisServer:
    """Keeps nothing on disk, so `kill` loses every message. With `tls`, `url` trusts it."""

    def __init__(self, tls=False):
        self.program = needs.program("redis-server")
        self.port, self.home = free_port(), tempfile.TemporaryDirectory()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.options = ["--port", str(self.port)]
        if tls:
            self.certificate, key = self_signed(Path(self.home.name))
            self.url = f"rediss://localhost:{self.port}/0?ssl_ca_certs={self.certificate}"
            self.options = ["--port", "0", "--tls-port", str(self.port), "--tls-auth-clients", "no"]
            self.options += ["--tls-cert-file", self.certificate, "--tls-key-file", key]

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()
        self.home.cleanup()

    def start(self):
        self.process = subprocess.Popen(
            [self.program, "--bind", "127.0.0.1", *self.options, "--save", ""],
            cwd=self.home.name,
            stdout=subprocess.DEVNULL,
        )
        wait_for(self._answers)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        try:
            with redis.Redis.from_url(self.url) as client:
                return client.ping()
        except redis.ConnectionError:
            return False


@contextmanager
def outside_database():
    """The URL of an empty database: on TEST_DATABASE_URL's server, or else on a private one."""
    with ExitStack() as stack:
        server = os.environ.get("TEST_DATABASE_URL")
        if not server:
            directory = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            database.copy_blank_cluster(directory)
            stack.enter_context(EmbeddedPostgres(directory, durable=False).running())
            host = quote(str(addresses.socket_dir(directory)), safe="")
            server = f"postgresql://{addresses.EMBEDDED_NAME}@{host}/postgres"
        name = f"mabhas_test_{secrets.token_hex(6)}"
        admin = stack.enter_context(psycopg.connect(server, autocommit=True))
        admin.execute(f"CREATE DATABASE {name}")
        stack.callback(admin.execute, f"DROP DATABASE {name} WITH (FORCE)")
        parts = urlsplit(server)
        yield f"postgresql://{parts.netloc}/{name}?{parts.query}".rstrip("?")
