"""Folders that are slow to make: built once, kept in `.test-cache/`, and copied for each use."""

import hashlib
import os
import shutil
import subprocess
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from mabhas.runtime import files

ROOT = Path(__file__).parents[2]
CACHE = ROOT / ".test-cache" / f"user-{os.geteuid()}"


def copy(*paths):
    """`cp -a` keeps the owner: under root, PostgreSQL's files are another user's."""
    subprocess.run(["cp", "-a", *paths], check=True)


@cache
def fingerprint(*patterns):
    digest = hashlib.sha256()
    for path in sorted({path for pattern in patterns for path in ROOT.glob(pattern)}):
        if path.is_file():
            digest.update(bytes(path.relative_to(ROOT)) + path.read_bytes())
    return digest.hexdigest()[:16]


@contextmanager
def template(name, key, build):
    """The folder that `build(path)` made for this key. Other processes wait while it is held."""
    CACHE.mkdir(parents=True, exist_ok=True)
    path = CACHE / f"{name}-{key}"
    with files.locked(CACHE / f"{name}.lock"):
        if not path.exists():
            for outdated in CACHE.glob(f"{name}-*"):
                shutil.rmtree(outdated)
            draft = CACHE / f"{name}-draft"
            build(draft)
            draft.rename(path)
        yield path
