"""The server that `mabhas capacity` measures. `python -m` runs it, given a folder and a port."""

import os
import shutil
import signal
import sys
import threading

from mabhas.cli import main


def _serve(data_dir: str, port: str) -> int:
    """Until standard input closes, as it does even if the measuring process is killed."""

    def stop_when_abandoned() -> None:
        os.read(0, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=stop_when_abandoned, daemon=True).start()
    try:
        return main(["serve", "--data-dir", data_dir, "--port", port])
    finally:
        shutil.rmtree(data_dir, ignore_errors=True)


if __name__ == "__main__":
    sys.exit(_serve(*sys.argv[1:]))
