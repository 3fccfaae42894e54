"""A new installation in a temporary folder, served on loopback, that leaves nothing behind."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from mabhas.runtime.errors import SetupError

READY_SECONDS = 300
# The operator's settings that decide speed. All the others could lead to their data or services.
KEPT = {"MABHAS_WEB_PROCESSES", "MABHAS_WEB_THREADS", "MABHAS_TASK_PROCESSES"}
DROPPED = ("MABHAS_", "DATABASE_URL", "CELERY_", "DJANGO_", "PG")


def forget_operators_settings() -> None:
    for name in [name for name in os.environ if name.startswith(DROPPED) and name not in KEPT]:
        del os.environ[name]


class Throwaway:
    def __init__(self, home: Path) -> None:
        self.data_dir, self._output = home / "data", home / "output"
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port: int = probe.getsockname()[1]
        with self._output.open("wb") as output:
            # In a session of its own: Ctrl-C comes here, and things are then stopped in order.
            self._process = subprocess.Popen(
                [
                    sys.executable,
                    "-P",
                    "-m",
                    "mabhas.cli.capacity_server",
                    str(self.data_dir),
                    str(self.port),
                ],
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )

    def wait_until_ready(self, say: Callable[[str], None]) -> None:
        """Passes on the steps that the server announces."""
        gives_up, said = time.monotonic() + READY_SECONDS, set()
        while "Mabhas is ready" not in (text := self._output.read_text(errors="replace")):
            if self._process.poll() is not None or time.monotonic() > gives_up:
                lines = ["The throw-away server did not start:", *text.splitlines()[-8:]]
                raise SetupError("\n".join(lines))
            for line in text.splitlines():
                if line.startswith("- ") and line.endswith("...") and line not in said:
                    said.add(line)
                    say(line)
            time.sleep(0.1)

    def stop(self) -> None:
        self._process.communicate()  # Which closes its input.


@contextmanager
def throwaway(parent: Path | None) -> Iterator[Throwaway]:
    """It is starting when this is entered."""
    try:
        home = Path(tempfile.mkdtemp(prefix="mabhas-capacity-", dir=parent)).resolve()
    except OSError as error:
        where = parent or "the temporary folder"
        raise SetupError(f"Cannot make a folder in {where}: {error.strerror}.") from None
    server = None
    try:
        server = Throwaway(home)
        yield server
    finally:
        # A second Ctrl-C would leave the folder behind.
        before = signal.signal(signal.SIGINT, signal.SIG_IGN)
        if server:
            server.stop()
        shutil.rmtree(home, ignore_errors=True)
        signal.signal(signal.SIGINT, before)
