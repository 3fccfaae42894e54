"""The databases that tests start from."""

from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.management import call_command
from django.db import connections

from mabhas.runtime import addresses
from mabhas.runtime.postgres import EmbeddedPostgres
from tests.support.templates import copy, fingerprint, template

# A change to any of these builds the template again.
SHAPED_BY = (
    "platform/mabhas/*/migrations/*.py",
    "questions/migrations/*.py",
    "platform/mabhas/db.py",
    "platform/mabhas/core/triggers.py",
    "platform/mabhas/runtime/postgres.py",
    "platform/mabhas/settings/*.py",
    "requirements.txt",
    "tests/settings.py",
    "tests/support/database.py",
)


def copy_blank_cluster(data_dir):
    """Spares a new embedded PostgreSQL its `initdb`."""

    def build(path):
        with TemporaryDirectory() as directory:
            server = EmbeddedPostgres(Path(directory), durable=False)
            with server.running():
                pass
            copy(server.cluster, path)

    key = fingerprint("platform/mabhas/runtime/postgres.py", "requirements.txt")
    with template("blank", key, build) as cluster:
        copy(cluster, addresses.cluster_dir(data_dir))


@contextmanager
def migrated():
    """Run this process's own PostgreSQL, on a copy of the template."""
    server = EmbeddedPostgres(settings.DATA_DIR, durable=False)

    def build(path):
        with server.running():
            call_command("migrate", interactive=False, verbosity=0)
            connections.close_all()
        copy(server.cluster, path)

    with template("database", fingerprint(*SHAPED_BY), build) as cluster:
        if not server.cluster.exists():
            copy(cluster, server.cluster)
    with server.running():
        yield
        connections.close_all()
