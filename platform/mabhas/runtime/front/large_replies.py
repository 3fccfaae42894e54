"""Large replies are sent from files, so that slow readers hold none of the process's memory."""

import hashlib
import logging
import threading
import time
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from mabhas.runtime.front.gateway import Reply

LARGE = 256 * 1024  # Bytes.
# Granian opens the file just after it is told its name, and then no longer needs the name.
KEPT_SECONDS = 10
PREFIX = ".reply-"

logger = logging.getLogger(__name__)


class LargeReplies:
    """All who download the same thing share one file."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[bytes, tuple[IO[bytes], float]] = {}
        self._lock = threading.Lock()
        self._timer: threading.Timer | None = None
        for path in folder.glob(f"{PREFIX}*"):  # Left by a process that was killed.
            with suppress(OSError):
                if time.time() - path.stat().st_mtime > 24 * 3600:
                    path.unlink()

    def put_aside(self, reply: Reply) -> Reply:
        """In the thread that made the reply."""
        if len(reply.body) <= LARGE:
            return reply
        digest = hashlib.sha256(reply.body).digest()
        try:
            with self._lock:
                file = (
                    self._files[digest][0] if digest in self._files else self._written(reply.body)
                )
                self._files[digest] = file, time.monotonic()
                self._tidy_later()
        except OSError as error:
            logger.warning("A large reply is sent from memory: %s", error)
            return reply
        return reply._replace(body=b"", file=file.name)

    def tidy(self, kept_seconds: float = KEPT_SECONDS) -> None:
        with self._lock:
            self._timer, now = None, time.monotonic()
            for digest, (file, used_at) in list(self._files.items()):
                if now - used_at >= kept_seconds:
                    del self._files[digest]
                    file.close()
            self._tidy_later()

    def _tidy_later(self) -> None:
        if self._files and not self._timer:
            self._timer = threading.Timer(KEPT_SECONDS / 2, self.tidy)
            self._timer.daemon = True
            self._timer.start()

    def _written(self, body: bytes) -> IO[bytes]:
        file = NamedTemporaryFile(prefix=PREFIX, dir=self._folder)  # noqa: SIM115
        file.write(body)
        file.flush()
        return file
