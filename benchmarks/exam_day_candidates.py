"""What one simulated candidate sends, and when."""

import asyncio
import random
import re
import time
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from urllib.parse import urljoin

from benchmarks.exam_day_client import Client, Reply

SYNC_SECONDS = 45  # As in the exam page's session.js.
BOOK_AFTER_SECONDS = 3, 23  # As in book.js.
NOTES_PER_SYNC = 4
ATTEMPT_ID = re.compile(r'^\{"id":(\d+)')


class Failed(Exception):
    """The reply was not the one that a candidate needs."""


@dataclass
class Tally:
    seconds: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    # The last acknowledged option, by attempt and position.
    answers: dict[tuple[int, int], int] = field(default_factory=dict)

    async def at(self, due: float, kind: str, action: Callable[[], Awaitable[None]]) -> bool:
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


async def expect(status: int, sending: Awaitable[Reply]) -> Reply:
    reply = await sending
    if reply.status != status:
        raise Failed(f"status {reply.status}" if reply.status else "no reply")
    return reply


@dataclass(frozen=True)
class Plan:
    paper: int
    questions: int
    save_every: float
    ends_at: float
    submit_within: float
    book: str
    files: Sequence[str]


class ApiCandidate:
    def __init__(self, client: Client, plan: Plan, tally: Tally) -> None:
        self.client, self.plan, self.tally = client, plan, tally
        self.attempt = self.seq = 0

    @property
    def api(self) -> str:
        return f"/api/v1/attempts/{self.attempt}/"

    async def sit(self, arrives_at: float) -> None:
        if await self.tally.at(arrives_at, "start", self.start):
            for due, kind in sorted(self.schedule(arrives_at)):
                await self.tally.at(due, kind, getattr(self, kind))
        self.client.close()

    def schedule(self, started_at: float) -> list[tuple[float, str]]:
        events = [(due, "save") for due in self.every(self.plan.save_every, started_at)]
        if self.plan.submit_within:
            events.append(
                (self.plan.ends_at + random.uniform(0, self.plan.submit_within), "submit")
            )
        return events

    def every(self, period: float, since: float) -> list[float]:
        return [since + period * n for n in range(1, int((self.plan.ends_at - since) / period) + 1)]

    async def start(self) -> None:
        body = {"paper": self.plan.paper}
        text = (await expect(201, self.client.send("POST", "/api/v1/attempts/", body))).text()
        self.require_whole_paper(text)
        self.attempt = int(ATTEMPT_ID.findall(text)[0])

    def require_whole_paper(self, text: str) -> None:
        if text.count('"stem_html"') != self.plan.questions:
            raise Failed("questions missing")

    async def save(self) -> None:
        self.seq += 1
        position = random.randint(1, self.plan.questions)
        answer = {"option": random.randint(1, 4), "seq": self.seq}
        # Until this one is acknowledged, the server may rightly hold either.
        self.tally.answers.pop((self.attempt, position), None)
        reply = await expect(200, self.client.send("PUT", f"{self.api}answers/{position}/", answer))
        if reply.json() != answer:
            raise Failed("another answer held")
        self.tally.answers[self.attempt, position] = answer["option"]

    async def submit(self) -> None:
        await expect(200, self.client.send("POST", f"{self.api}submit/"))


class BrowserCandidate(ApiCandidate):
    def schedule(self, started_at: float) -> list[tuple[float, str]]:
        syncs = [(due, "sync") for due in self.every(SYNC_SECONDS, started_at)]
        book = (started_at + random.uniform(*BOOK_AFTER_SECONDS), "book")
        return [*super().schedule(started_at), *syncs, book]

    async def start(self) -> None:
        started = await expect(302, self.client.send("POST", f"/papers/{self.plan.paper}/"))
        address = started.headers["location"]
        self.require_whole_paper((await expect(200, self.client.send("GET", address))).text())
        self.attempt = int(address.split("/")[-2])
        for path in self.plan.files:
            await expect(200, self.client.send("GET", path))

    async def book(self) -> None:
        await expect(200, self.client.send("GET", self.plan.book))

    async def sync(self) -> None:
        positions = random.sample(range(1, self.plan.questions + 1), NOTES_PER_SYNC)
        notes = [{"position": position, "seconds": 10 * self.seq} for position in positions]
        await expect(200, self.client.send("POST", f"{self.api}sync/", {"notes": notes}))

    async def submit(self) -> None:
        await self.sync()
        await super().submit()
        await expect(200, self.client.send("GET", f"/attempts/{self.attempt}/"))


async def uncached_files(client: Client, paper: int) -> list[str]:
    """The scripts and styles that the exam page adds to those of the paper's page."""

    async def used_by(page: str) -> set[str]:
        html = (await expect(200, client.send("GET", page))).text()
        found = re.findall(r'"(/static/[^" ]+\.(?:js|css))"', html)
        for path in found:
            text = (await expect(200, client.send("GET", path))).text()
            imported = {urljoin(path, name) for name in re.findall(r'from "(\.[^"]+)";', text)}
            found.extend(imported.difference(found))
        return set(found)

    started = await expect(302, client.send("POST", f"/papers/{paper}/"))
    added = await used_by(started.headers["location"]) - await used_by(f"/papers/{paper}/")
    client.close()
    return [*sorted(added), "/attempts/offline.js"]
