"""The CPU time that one candidate's start and handing in take, in bare upserts.

python -m benchmarks.exam_day_costs [--as api|browser] [--candidates N] [--within S]
"""

import argparse
import asyncio
import random
import resource
import time
from collections import Counter
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from django.urls import reverse

from benchmarks import seeding
from benchmarks.saving_yardstick import BARE, CONNECTIONS, SECONDS, serving_with_baseline
from benchmarks.serving import Server, verdict
from mabhas.runtime.capacity.candidates import ApiCandidate, BrowserCandidate, Plan
from mabhas.runtime.capacity.client import Client, as_session, as_token
from mabhas.runtime.capacity.flood import flood
from mabhas.runtime.capacity.hall import Hall, look_at_paper
from mabhas.runtime.capacity.tally import Tally

TARGET = 3
PARTS = ("web", "worker", "database")


async def start(candidate: ApiCandidate) -> None:
    await candidate.start()
    if isinstance(candidate, BrowserCandidate):
        await candidate.book()


async def hand_in(candidate: ApiCandidate) -> None:
    await candidate.submit()
    await candidate.mark()


async def upsert_milliseconds(server: Server, tokens: Sequence[str]) -> float:
    sitters = [(Client(server.port, as_token(token)), n) for n, token in enumerate(tokens)]
    await flood(BARE, sitters, 1)
    before = server.cpu_milliseconds()
    count = await flood(BARE, sitters, SECONDS)
    return (server.cpu_milliseconds() - before).total() / count


async def spread(
    step: Callable[[Any], Awaitable[None]], candidates: Sequence[ApiCandidate], seconds: float
) -> None:
    async def in_time(candidate: ApiCandidate) -> None:
        await asyncio.sleep(random.uniform(0, seconds))
        await step(candidate)

    await asyncio.gather(*map(in_time, candidates))


def print_row(name: str, used: Counter[str], count: int, upsert: float) -> None:
    parts = "".join(f"{used[part] / count:10.2f}" for part in PARTS)
    ratio = used.total() / count / upsert
    print(f"{name:18}{parts}{ratio:10.1f}  {TARGET}: {verdict(ratio <= TARGET)}", flush=True)


def measure(server: Server, options: argparse.Namespace) -> None:
    paper, tokens = seeding.full_paper(), seeding.add_tokens(seeding.add_candidates(CONNECTIONS))
    book = reverse("codes:book", args=["fa"])
    plan = Plan(paper.pk, paper.question_count, 0, time.monotonic(), 0, book, ())
    with asyncio.Runner() as runner:
        upsert = runner.run(upsert_milliseconds(server, tokens))
        print(f"A bare upsert takes {upsert:.2f} ms of CPU")
        print(f"{'ms a candidate':18}{''.join(f'{part:>10}' for part in PARTS)}{'upserts':>10}")
        for way in options.ways:
            users = seeding.add_candidates(options.candidates)
            if way == "api":
                kind, credentials = ApiCandidate, map(as_token, seeding.add_tokens(users))
            else:
                kind, credentials = BrowserCandidate, map(as_session, seeding.add_sessions(users))
            hall = [kind(Client(server.port, each), plan, Tally()) for each in credentials]
            seeding.settle()
            clients = [candidate.client for candidate in hall]
            runner.run(look_at_paper(Hall(paper.pk, paper.question_count, book), clients))
            for name, step in (("start", start), ("hand in", hand_in)):
                before = server.cpu_milliseconds()
                runner.run(spread(step, hall, options.within))
                print_row(f"{way} {name}", server.cpu_milliseconds() - before, len(hall), upsert)
            for candidate in hall:
                candidate.client.close()
    print(server.memory_report())


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--as", dest="ways", nargs="+", choices=["api", "browser"], default=["browser", "api"])
    add("--candidates", type=int, default=2000)
    add("--within", type=float, default=60, help="seconds in which all start, and all hand in")
    return parser.parse_args()


def main() -> None:
    options = arguments()
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    with seeding.installation(), serving_with_baseline() as server:
        measure(server, options)


if __name__ == "__main__":
    main()
