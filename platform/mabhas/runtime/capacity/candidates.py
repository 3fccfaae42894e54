"""What one simulated candidate sends, and when."""

import asyncio
import random
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import urljoin

from mabhas.runtime.capacity.client import FORM, Client, Reply
from mabhas.runtime.capacity.tally import Failed, Tally, expect, require

SYNC_SECONDS = 45  # As in the exam page's session.js.
BOOK_AFTER_SECONDS = 3, 23  # As in book.js.
GRADING_SECONDS = 1.5  # As in running.js.
POLL_GROWTH = 1.3  # As in finished.js.
LONGEST_MARK_SECONDS = 120
NOTES_PER_SYNC = 4
# Unpacking every paper would cost a good part of what sending it does.
CHECKED_PAPERS = 0.1
ATTEMPT_ID = re.compile(rb'^\{"id":(\d+)')
POLL_MS = re.compile(rb'data-poll-ms="(\d+)"')


@dataclass(frozen=True)
class Plan:
    paper: int
    questions: int
    save_every: float
    ends_at: float
    submit_within: float
    book: str
    files: Sequence[str]
    speed: float = 1


class ApiCandidate:
    def __init__(self, client: Client, plan: Plan, tally: Tally) -> None:
        self.client, self.plan, self.tally = client, plan, tally
        self.attempt = self.seq = 0
        self.poll_seconds = 0.0  # While the mark is awaited.
        self.mark_page = ""  # Given in a rush.

    @property
    def api(self) -> str:
        return f"/api/v1/attempts/{self.attempt}/"

    async def sit(self, arrives_at: float) -> None:
        if await self.tally.at(arrives_at, "start", self.start):
            started_at = time.monotonic()
            for due, kind in sorted(self.schedule(started_at)):
                await self.tally.at(due, kind, getattr(self, kind))
            if self.plan.submit_within:
                due = self.plan.ends_at + random.uniform(0, self.plan.submit_within)
                due = max(due, started_at)
                if await self.tally.at(due, "submit", self.submit):
                    await self.tally.at(due, "mark", self.mark)
        self.client.close()

    def schedule(self, started_at: float) -> list[tuple[float, str]]:
        return [(due, "save") for due in self.every(self.plan.save_every, started_at)]

    def every(self, period: float, since: float) -> list[float]:
        return [since + period * n for n in range(1, int((self.plan.ends_at - since) / period) + 1)]

    async def start(self) -> None:
        body = {"paper": self.plan.paper}
        reply = require(201, await self.tally.knock(self.client, "/api/v1/attempts/", body))
        self.require_whole_paper(reply)
        self.attempt = int(ATTEMPT_ID.findall(reply.beginning())[0])

    def require_whole_paper(self, reply: Reply) -> None:
        checked = random.random() < CHECKED_PAPERS
        if checked and reply.content().count(b'"stem_html"') != self.plan.questions:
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
        reply = await expect(200, self.client.send("POST", f"{self.api}submit/"))
        self.poll_seconds = 0 if reply.json()["result"] else 1
        self.mark_page = reply.header("mark-page")

    async def mark(self) -> None:
        gives_up, wait = time.monotonic() + LONGEST_MARK_SECONDS, self.poll_seconds
        while wait:
            if time.monotonic() > gives_up:
                raise Failed("no mark")
            await asyncio.sleep(wait)
            reply = await expect(200, self.client.send("GET", f"{self.api}summary/"))
            wait = 0 if reply.json()["result"] else wait * POLL_GROWTH


class BrowserCandidate(ApiCandidate):
    def schedule(self, started_at: float) -> list[tuple[float, str]]:
        syncs = [(due, "sync") for due in self.every(SYNC_SECONDS / self.plan.speed, started_at)]
        book = (started_at + random.uniform(*BOOK_AFTER_SECONDS) / self.plan.speed, "book")
        if self.plan.submit_within:  # Or it would hold the handing in up, as no browser's does.
            book = min(book, (self.plan.ends_at, "book"))
        return [*super().schedule(started_at), *syncs, book]

    async def start(self) -> None:
        started = await self.tally.knock(self.client, f"/papers/{self.plan.paper}/", None, FORM)
        address = require(302, started).header("location")
        self.require_whole_paper(await expect(200, self.client.send("GET", address)))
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

    async def mark(self) -> None:
        """Until a page shows it. One that has none yet asks at once, and then now and again."""
        if self.mark_page:
            await asyncio.sleep(GRADING_SECONDS)
        polling = POLL_MS.search((await self.finished_page()).content())
        self.poll_seconds = int(polling[1]) / 1000 if polling else 0
        if self.poll_seconds:
            reply = await expect(200, self.client.send("GET", f"{self.api}summary/"))
            if not reply.json()["result"]:
                await super().mark()
            await self.finished_page()

    async def finished_page(self) -> Reply:
        address = self.mark_page or f"/attempts/{self.attempt}/"
        return await expect(200, self.client.send("GET", address))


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

    started = await expect(302, client.send("POST", f"/papers/{paper}/", None, FORM))
    added = await used_by(started.header("location")) - await used_by(f"/papers/{paper}/")
    client.close()
    return [*sorted(added), "/attempts/offline.js"]
