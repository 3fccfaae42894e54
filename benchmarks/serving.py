"""The real `mabhas serve` on the current installation, and what its processes use."""

import os
import re
import socket
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

import psutil
from django.conf import settings

from mabhas.runtime.addresses import EMBEDDED_NAME, socket_dir
from mabhas.runtime.postgres import EmbeddedPostgres

READY_SECONDS = 180
MEMORY_LIMIT_MB = 300


def wait_until(condition: Callable[[], object], seconds: float, what: str) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit(f"Gave up after {seconds:g} s: {what}.")
        time.sleep(0.1)


def peak_mb(pid: int) -> float:
    """The most resident memory that the process has ever had, shared pages included."""
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 / 1e6 if found else 0


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


class Server:
    def __init__(self, process: subprocess.Popen[bytes], port: int, part: str | None) -> None:
        self.process, self.port, self.part = process, port, part

    def _processes(self) -> Iterator[tuple[str, psutil.Process]]:
        top = psutil.Process(self.process.pid)
        leaders = {"database": psutil.Process(EmbeddedPostgres(settings.DATA_DIR).pid())}
        if self.part:
            leaders[self.part] = top
        else:
            yield "supervisor", top
            for child in top.children():
                if child.name().startswith("mabhas-"):
                    leaders[child.name().removeprefix("mabhas-")] = child
        for part, leader in sorted(leaders.items()):
            for process in [leader, *leader.children(recursive=True)]:
                yield part, process

    def cpu_milliseconds(self) -> Counter[str]:
        used: Counter[str] = Counter()
        for part, process in self._processes():
            with suppress(psutil.NoSuchProcess):
                used[part] += round(1000 * sum(process.cpu_times()[:4]))
        return used

    def memory_report(self) -> str:
        peaks: dict[str, float] = {}
        for part, process in self._processes():
            with suppress(OSError):
                peaks[part] = max(peaks.get(part, 0), peak_mb(process.pid))
        listed = ", ".join(f"{part} {peak:.0f}" for part, peak in peaks.items())
        met = verdict(max(peaks.values()) < MEMORY_LIMIT_MB)
        return f"Peak RSS of the largest process, MB: {listed} (under {MEMORY_LIMIT_MB}: {met})"


@contextmanager
def serving(part: str | None = None, env: Mapping[str, str] = {}) -> Iterator[Server]:
    """The whole platform on a free loopback port, once it is ready; or one part, at once."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "mabhas", "serve", "--port", str(port)]
    if part:
        # A part runs alone only on an outside database, so it is given the embedded one as such.
        host, name = quote(str(socket_dir(settings.DATA_DIR)), safe=""), EMBEDDED_NAME
        command += ["--only", part]
        env = {**env, "DATABASE_URL": f"postgresql://{name}@{host}/{name}"}
    output = settings.DATA_DIR.parent / "output"
    with output.open("wb") as file:
        # In a session of its own, out of reach of signals that are meant for this terminal's jobs.
        process = subprocess.Popen(
            command, env={**os.environ, **env}, stdout=file, start_new_session=True
        )
    try:
        wait_until(
            lambda: part or "is ready" in output.read_text() or process.poll() is not None,
            READY_SECONDS,
            "the server is not ready",
        )
        if process.poll() is not None:
            raise SystemExit("The server did not start.")
        yield Server(process, port, part)
    finally:
        process.terminate()
        process.wait()
