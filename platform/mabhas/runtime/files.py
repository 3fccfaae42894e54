"""The data directory, and the locks and private files in it."""

import fcntl
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from mabhas.runtime import environment, notices
from mabhas.runtime.errors import SetupError


def data_dir(chosen: Path | None = None) -> Path:
    """The directory in use, made if it is missing."""
    path = Path(chosen or environment.text("MABHAS_DATA_DIR") or _default_data_dir())
    named = "the data directory (--data-dir or MABHAS_DATA_DIR)"
    try:
        path = path.expanduser().resolve()
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or str(error).rstrip(".")
        raise SetupError(f"Cannot use {path} as {named}: {reason}.") from None
    if not os.access(path, os.R_OK | os.W_OK | os.X_OK):
        raise SetupError(f"Cannot use {path} as {named}: this user may not write to it.")
    return path


def _default_data_dir() -> Path:
    source_root = Path(__file__).parents[2]
    if source_root.name == "platform" and (source_root.parent / "manage.py").exists():
        return source_root.parent / ".data"
    return Path(environment.text("XDG_DATA_HOME", "~/.local/share")) / "mabhas"


@contextmanager
def private_file(path: Path, *, replace: bool = False) -> Iterator[IO[bytes]]:
    """Write a mode-600 file that appears whole or not at all."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".partial-", delete=False) as draft:
        try:
            yield draft
            draft.flush()
            os.fsync(draft.fileno())
            if not replace and path.exists():
                raise FileExistsError(path)
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)


def secret_key() -> str:
    path = data_dir() / "secret-key"
    if not path.exists():
        lock = locked(path.with_suffix(".lock"))
        with lock, suppress(FileExistsError), private_file(path) as file:
            file.write(secrets.token_urlsafe(50).encode())
    if not (key := path.read_text(errors="replace").strip()):
        raise SetupError(f"{path} is empty. Remove it, or set MABHAS_SECRET_KEY.")
    return key


def open_lock(path: Path) -> IO[bytes]:
    return os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+b", buffering=0)


def try_lock(file: IO[bytes]) -> bool:
    """The kernel drops such a lock when its holders die, so it is never stale."""
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


@contextmanager
def locked(path: Path) -> Iterator[None]:
    with open_lock(path) as file:
        if not try_lock(file):
            with notices.if_slow(f"Waiting for another Mabhas process, which holds {path}."):
                fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def claim(directory: Path) -> Iterator[None]:
    """Be the only server on a data directory."""
    with open_lock(directory / "serve.lock") as file:
        if not try_lock(file):
            raise SetupError(
                f"Mabhas is already running on {directory} (process {file.read().decode()}). "
                "Stop it, or choose another --data-dir."
            )
        file.truncate()
        file.write(str(os.getpid()).encode())
        yield
