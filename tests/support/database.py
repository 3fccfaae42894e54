"""The migrated database that tests start from, built once and kept in `.test-cache/`."""

import hashlib
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connections

from mabhas.runtime import files
from mabhas.runtime.postgres import EmbeddedPostgres

ROOT = Path(__file__).parents[2]
CACHE = ROOT / ".test-cache"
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


def copy(*paths):
    """`cp -a` keeps the owner: under root, PostgreSQL's files are another user's."""
    subprocess.run(["cp", "-a", *paths], check=True)


@contextmanager
def migrated(*, rebuild=False):
    """Run this process's own PostgreSQL, on a copy of the template."""
    server = EmbeddedPostgres(settings.DATA_DIR, durable=False)
    cache = CACHE / f"user-{os.geteuid()}"
    cache.mkdir(parents=True, exist_ok=True)
    template = cache / f"database-{_fingerprint()}"
    with files.locked(cache / "database.lock"):
        if template.exists() and not rebuild:
            copy(template, server.cluster)
        else:
            for outdated in cache.glob("database-*"):
                shutil.rmtree(outdated)
            with server.running():
                call_command("migrate", interactive=False, verbosity=0)
                connections.close_all()
            draft = cache / "database-draft"
            copy(server.cluster, draft)
            draft.rename(template)
    with server.running():
        yield
        connections.close_all()


def _fingerprint():
    digest = hashlib.sha256()
    for path in sorted(path for pattern in SHAPED_BY for path in ROOT.glob(pattern)):
        digest.update(bytes(path.relative_to(ROOT)) + path.read_bytes())
    return digest.hexdigest()[:16]
