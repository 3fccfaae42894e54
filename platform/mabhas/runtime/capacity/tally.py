"""What happened to the simulated candidates' requests."""

import asyncio
import random
import time
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from mabhas.runtime.capacity.client import JSON, Client, Reply

LONGEST_WAIT_SECONDS = 180  # At the waiting page.


class Failed(Exception):
    """The reply was not the one that a candidate needs."""


def require(status: int, reply: Reply) -> Reply:
    if reply.status != status:
        raise Failed(f"status {reply.status}" if reply.status else "no reply")
    return reply


async def expect(status: int, sending: Awaitable[Reply]) -> Reply:
    return require(status, await sending)


@dataclass
class Tally:
    seconds: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    # The last acknowledged option, by attempt and position.
    answers: dict[tuple[int, int], int] = field(default_factory=dict)
    # How often each newcomer was told to wait, when the last was, and when the last got in.
    turned_away: Counter[Client] = field(default_factory=Counter)
    last_turned_away: float = 0
    last_let_in: float = 0

    async def at(self, due: float, kind: str, action: Callable[[], Awaitable[object]]) -> bool:
        """Latency runs from `due`, so a slow server cannot hide by holding the next request up."""
        await asyncio.sleep(due - time.monotonic())
        try:
            await action()
        except Failed as error:
            self.errors[kind][str(error)] += 1
            return False
        finally:
            self.seconds[kind].append(time.monotonic() - due)
        return True

    async def knock(self, client: Client, path: str, data: object, kind: str = JSON) -> Reply:
        """A newcomer's POST, repeated as the waiting page repeats it."""
        gives_up = time.monotonic() + LONGEST_WAIT_SECONDS
        while True:
            reply = await client.send("POST", path, data, kind)
            wait = reply.status == 503 and reply.header("retry-after")
            if not wait or time.monotonic() > gives_up:
                self.last_let_in = time.monotonic()
                return reply
            self.turned_away[client] += 1
            self.last_turned_away = time.monotonic()
            client.hold_cookie(reply.header("set-cookie").partition(";")[0])
            await asyncio.sleep(int(wait) * random.uniform(1, 1.5))
