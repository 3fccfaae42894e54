"""Saving as fast as the server will."""

import asyncio
import itertools
import random
import time
from collections.abc import Sequence

from mabhas.runtime.capacity.client import Client
from mabhas.runtime.capacity.tally import expect

QUESTIONS = 60

_seq = itertools.count(1)


async def flood(prefix: str, sitters: Sequence[tuple[Client, int]], seconds: float) -> int:
    """How many saves were acknowledged, each connection sending the next as one comes back.

    `sitters` are clients with their attempts' ids.
    """
    stop = time.monotonic() + seconds

    async def keep_saving(client: Client, attempt: int) -> int:
        done = 0
        while time.monotonic() < stop:
            path = f"{prefix}/attempts/{attempt}/answers/{random.randint(1, QUESTIONS)}/"
            answer = {"option": random.randint(1, 4), "seq": next(_seq)}
            await expect(200, client.send("PUT", path, answer))
            done += 1
        return done

    return sum(await asyncio.gather(*itertools.starmap(keep_saving, sitters)))
