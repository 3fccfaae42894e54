"""Holding a crowd's requests for a moment, so that they share a batch.

A request's round trips to the database cost more than the work done in them.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

# It is a crowd for this long after two requests overlap. So a lone sender never waits.
CROWD_SECONDS = 2


class Gate:
    def __init__(self, linger: float) -> None:
        self._linger, self._inside, self._crowded_until = linger, 0, 0.0
        self._opens: asyncio.Event | None = None

    @asynccontextmanager
    async def passed(self) -> AsyncIterator[None]:
        """Those who were held go on in one turn of the event loop."""
        now = time.monotonic()
        if self._inside:
            self._crowded_until = now + CROWD_SECONDS
        self._inside += 1
        try:
            if now < self._crowded_until:
                await self._next_opening().wait()
            yield
        finally:
            self._inside -= 1

    def _next_opening(self) -> asyncio.Event:
        if self._opens is None or self._opens.is_set():
            self._opens = asyncio.Event()
            asyncio.get_running_loop().call_later(self._linger, self._opens.set)
        return self._opens
