"""A whole hall's sitting, and what else may happen to the server meanwhile."""

import asyncio
import random
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from mabhas.runtime.capacity.candidates import ApiCandidate, Plan
from mabhas.runtime.capacity.client import Client
from mabhas.runtime.capacity.tally import LONGEST_WAIT_SECONDS, Tally, require
from mabhas.runtime.garbage import no_collecting

PROMPT_SECONDS = 1
EARLY = 16


@dataclass(frozen=True)
class Hall:
    """Times are in seconds."""

    paper: int
    questions: int
    book: str  # The address of the clause index.
    start_within: float = 60
    hold: float = 60  # After the last could start.
    save_every: float = 10
    submit_within: float = 0  # Nobody hands in if it is 0.
    files: Sequence[str] = ()
    # Passwords by username, of others who sign in once the hall has started.
    sign_ins: Mapping[str, str] = field(default_factory=dict)
    sign_in_within: float = 30
    stalled: int = 0  # Connections that keep sending a save's headers and no body.
    speed: float = 1  # How many times as fast as a real one a browser's own timers run.


@dataclass(frozen=True)
class Outcome:
    tally: Tally
    # Seconds from the last arrival until all were in, and until a new visitor was served promptly.
    all_in_after: float
    prompt_after: float
    # Until both held, from the end of the excess: the last arrival or refusal, whichever was later.
    recovered_after: float


async def look_at_paper(hall: Hall, clients: Sequence[Client]) -> None:
    """Some open the paper's page ahead, as all do in a real hall. That readies the clause index."""
    for path in (f"/papers/{hall.paper}/", hall.book):
        await asyncio.gather(*(client.send("GET", path) for client in clients[:EARLY]))
    for client in clients[:EARLY]:
        client.close()


async def sit(
    hall: Hall, way: type[ApiCandidate], clients: Sequence[Client], tally: Tally | None = None
) -> Outcome:
    await look_at_paper(hall, clients)
    begins = time.monotonic() + 1
    all_started = begins + hall.start_within
    ends_at = all_started + hall.hold
    plan = Plan(
        hall.paper,
        hall.questions,
        hall.save_every,
        ends_at,
        hall.submit_within,
        hall.book,
        hall.files,
        hall.speed,
    )
    tally, port = tally or Tally(), clients[0].port
    all_came = all_started + (hall.sign_in_within if hall.sign_ins else 0)
    stalling = [asyncio.create_task(_stall(port)) for _ in range(hall.stalled)]
    with no_collecting():  # The generator's own pauses would count as the server's.
        async with asyncio.TaskGroup() as group:
            for client in clients:
                group.create_task(way(client, plan, tally).sit(random.uniform(begins, all_started)))
            for account in hall.sign_ins.items():
                sign_in = partial(_sign_in, tally, port, *account)
                due = random.uniform(all_started, all_came)
                group.create_task(tally.at(due, "sign-in", sign_in))
            prompt = group.create_task(first_prompt_reply(port, all_came))
    for task in stalling:
        task.cancel()
    await asyncio.gather(*stalling, return_exceptions=True)
    all_in, prompt_at = max(tally.last_let_in, all_came), prompt.result()
    recovered_after = max(all_in, prompt_at) - max(tally.last_turned_away, all_came)
    return Outcome(tally, all_in - all_came, prompt_at - all_came, recovered_after)


async def _sign_in(tally: Tally, port: int, username: str, password: str) -> None:
    client, body = Client(port), {"username": username, "password": password}
    try:
        require(200, await tally.knock(client, "/api/v1/auth/token/", body))
    finally:
        client.close()


async def _stall(port: int) -> None:
    client = Client(port)
    try:
        while True:
            await client.stall("PUT", "/api/v1/attempts/1/answers/1/")
            await asyncio.sleep(0.1)
    finally:
        client.close()


async def first_prompt_reply(port: int, since: float) -> float:
    """When a visitor who had not waited before first got the sign-in page at once."""
    await asyncio.sleep(since - time.monotonic())
    client = Client(port)
    while (asked := time.monotonic()) < since + LONGEST_WAIT_SECONDS:
        reply = await client.send("GET", "/account/sign-in/")
        if reply.status == 200 and time.monotonic() - asked < PROMPT_SECONDS:
            break
        await asyncio.sleep(0.5)
    client.close()
    return time.monotonic()
