"""Large replies are sent from files, so that slow readers hold none of the process's memory."""

import hashlib
import logging
import threading
import time
from tempfile import NamedTemporaryFile
from typing import IO

from mabhas.runtime.front.gateway import Reply

LARGE = 256 * 1024  # Bytes.
# Granian opens the file just after it is told its name, and then no longer needs the name.
KEPT_SECONDS = 10

logger = logging.getLogger(__name__)


class LargeReplies:
    """All who download the same thing share one file."""

    def __init__(self) -> None:
        self._files: dict[bytes, tuple[IO[bytes], float]] = {}
        self._lock = threading.Lock()

    def put_aside(self, reply: Reply) -> Reply:
        """In the thread that made the reply."""
        if len(reply.body) <= LARGE:
            return reply
        digest = hashlib.sha256(reply.body).digest()
        try:
            with self._lock:
                file = self._files[digest][0] if digest in self._files else _written(reply.body)
                self._files[digest] = file, time.monotonic()
        except OSError as error:
            logger.warning("A large reply is sent from memory: %s", error)
            return reply
        return reply._replace(body=b"", file=file.name)

    def tidy(self) -> None:
        with self._lock:
            now = time.monotonic()
            for digest, (file, used_at) in list(self._files.items()):
                if now - used_at >= KEPT_SECONDS:
                    del self._files[digest]
                    file.close()


def _written(body: bytes) -> IO[bytes]:
    file = NamedTemporaryFile(prefix="mabhas-reply-")  # noqa: SIM115
    file.write(body)
    file.flush()
    return file
