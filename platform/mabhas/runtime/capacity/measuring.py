"""How many candidates the machine can seat, found by running halls on a throw-away server."""

import asyncio
import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import uvloop
from django.conf import settings
from django.db import connection
from django.urls import reverse

from mabhas.runtime.capacity import content, search
from mabhas.runtime.capacity.candidates import BrowserCandidate
from mabhas.runtime.capacity.client import Client, as_session
from mabhas.runtime.capacity.hall import Hall, first_prompt_reply, look_at_paper, sit
from mabhas.runtime.capacity.search import Step
from mabhas.runtime.capacity.tally import Tally
from mabhas.runtime.capacity.targets import TARGETS, percentile
from mabhas.runtime.processes import room_for_connections

QUESTIONS, BANK = 60, 90
# A step is the real hall played this many times as fast by as many times fewer candidates. So the
# server gets the real number of each kind of request a second, for a tenth of the time.
SPEED = 10
START_WITHIN, SAVE_EVERY, HOLD, SUBMIT_WITHIN = 60, 10, 15, 60  # The real hall's seconds.
WARMING = 300
LATE_SECONDS = 3  # A step that overruns by this much has failed, and is cut short.
LAST_STEP_SECONDS = 22  # With stopping the server.


@dataclass(frozen=True)
class Capacity:
    seats: int
    bound: str  # What kept it from more: "speed", "connections", "time" or "asked".
    steps: list[Step]
    handing_in: Step | None  # A hall of `seats` that also hands in.


def measure(port: int, up_to: int | None, ends_at: float, show: Callable[[Step], None]) -> Capacity:
    paper, steps = content.add_paper(QUESTIONS, BANK), []

    def run(size: int, hands_in: bool = False) -> Step:
        steps.append(_step(port, paper.pk, size, SPEED, hands_in))
        show(steps[-1])
        return steps[-1]

    # The first requests open connections and fill caches, as those before a real exam do.
    _step(port, paper.pk, WARMING, 3 * SPEED, hands_in=False)
    room = settings.WEB_PROCESSES * room_for_connections()
    wanted = min(up_to or room, room)
    most = math.ceil(wanted / search.MARGIN)
    passed, failed = search.largest_passing(run, most, ends_at - LAST_STEP_SECONDS)
    if passed == most:
        seats, bound = wanted, "asked" if wanted == up_to else "connections"
    else:
        seats, bound = search.seats_for(passed), "speed" if failed else "time"
    last = run(seats, hands_in=True) if seats else None
    if last and not _sat_well(last):
        seats, bound = search.seats_for(seats), "speed"
    return Capacity(seats, bound, steps, last)


def _sat_well(step: Step) -> bool:
    """Slow marks may have cut it short, and they do not cost a seat."""
    return replace(step, finished=True).passed


def _step(port: int, paper: int, size: int, speed: float, hands_in: bool) -> Step:
    users = content.add_candidates(math.ceil(size / speed))
    clients = [Client(port, as_session(session)) for session in content.add_sessions(users)]
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE accounts_user, django_session")
    hall = Hall(
        paper,
        QUESTIONS,
        reverse("codes:book", args=["fa"]),
        start_within=START_WITHIN / speed,
        hold=HOLD / speed,
        save_every=SAVE_EVERY / speed,
        submit_within=SUBMIT_WITHIN / speed if hands_in else 0,
        speed=speed,
    )
    tally = Tally()
    finished = uvloop.run(_sit_briefly(hall, clients, tally))
    return Step(
        size,
        {
            kind: round(percentile(tally.seconds[kind], 95), 3)
            for kind in TARGETS & tally.seconds.keys()
        },
        requests=sum(map(len, tally.seconds.values())),
        errors=sum(errors.total() for errors in tally.errors.values()),
        finished=finished,
    )


async def _sit_briefly(hall: Hall, clients: list[Client], tally: Tally) -> bool:
    """False if it had to be cut short. Either way the server is free again afterwards."""
    seconds = 1 + hall.start_within + hall.hold + LATE_SECONDS
    seconds += hall.submit_within and hall.submit_within + TARGETS["mark"]
    await look_at_paper(hall, clients)  # The first look is slow, and no part of the step.
    try:
        async with asyncio.timeout(seconds):
            await sit(hall, BrowserCandidate, clients, tally)
    except TimeoutError:
        for client in clients:
            client.close()
        await first_prompt_reply(clients[0].port, time.monotonic())
        return False
    return True
