import itertools
import os
import socket
import time
from contextlib import suppress

# A port stays unbound while its server starts or restarts. So each process has a run of its own,
# below those that the system hands out.
FIRST_PORT, PORTS_EACH, RUNS = 12_000, 100, 200
_turns = itertools.count()


def wait_for(condition, seconds=60):
    """The first true value of `condition()`. The limit is generous: it is no measure of speed."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} s: {condition}"
        time.sleep(0.1)
    return value


def free_port():
    first = FIRST_PORT + os.getpid() % RUNS * PORTS_EACH
    for turn in itertools.islice(_turns, PORTS_EACH):
        port = first + turn % PORTS_EACH
        with suppress(OSError), socket.socket() as probe:
            probe.bind(("127.0.0.1", port))
            return port
    raise OSError(f"No port from {first} to {first + PORTS_EACH - 1} is free.")
