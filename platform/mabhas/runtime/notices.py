"""Telling the operator what a command is waiting for."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

PATIENCE_SECONDS = 2.0


def tell(message: str) -> None:
    """On standard error, since a command's output may be read by a program."""
    print(message, file=sys.stderr, flush=True)


@contextmanager
def if_slow(message: str) -> Iterator[None]:
    timer = threading.Timer(PATIENCE_SECONDS, tell, [message])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
