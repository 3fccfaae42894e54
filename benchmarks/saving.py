"""Saving an answer against a bare authenticated DRF upsert, on one server in one run.

python -m benchmarks.saving [--rounds N] [--seconds S] [--connections N]
"""

import argparse
import time
from collections import Counter
from collections.abc import Sequence

import uvloop

from benchmarks import seeding
from benchmarks.saving_yardstick import BARE, CONNECTIONS, serving_with_baseline
from benchmarks.serving import Server, verdict
from mabhas.runtime.capacity.client import Client, as_session, as_token
from mabhas.runtime.capacity.flood import flood

TARGET = 4

# The route's prefix, and clients with their attempts.
Side = tuple[str, Sequence[tuple[Client, int]]]


async def compare(server: Server, sides: dict[str, Side], rounds: int, seconds: float) -> None:
    totals: dict[str, Counter[str]] = {name: Counter() for name in sides}
    for side in sides.values():
        await flood(*side, seconds)  # Warms it up.
    for number in range(rounds):
        # Short turns in changing order, so that the machine's moods fall on all alike.
        for name in sorted(sides, reverse=bool(number % 2)):
            cpu, own, began = server.cpu_milliseconds(), time.process_time(), time.monotonic()
            totals[name]["saves"] += await flood(*sides[name], seconds)
            totals[name]["ms"] += round(1000 * (time.monotonic() - began))
            totals[name]["own"] += round(1000 * (time.process_time() - own))
            totals[name]["cpu"] += (server.cpu_milliseconds() - cpu).total()
    for _prefix, sitters in sides.values():
        for client, _attempt in sitters:
            client.close()
    rates = {name: 1000 * total["saves"] / total["ms"] for name, total in totals.items()}
    print(f"{'':13}{'requests':>9}{'a second':>10}{'server CPU ms each':>20}")
    for name, total in totals.items():
        print(
            f"{name:13}{total['saves']:9}{rates[name]:10.0f}{total['cpu'] / total['saves']:20.2f}"
        )
    share = rates["saving"] / rates["bare upsert"]
    print(f"Saving runs at {share:.0%} of the bare upsert", end=" ")
    print(f"({TARGET:.0%} or more: {verdict(share >= TARGET)})")
    print(f"With a session and CSRF it runs at {rates['by session'] / rates['bare upsert']:.0%}")
    own_ms = totals["saving"]["own"] / totals["saving"]["saves"]
    print(f"The generator takes {own_ms:.2f} ms of CPU a save")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=1, help="of each side in a round")
    parser.add_argument("--connections", type=int, default=CONNECTIONS)
    options = parser.parse_args()
    with seeding.installation(), serving_with_baseline() as server:
        from mabhas.exams.attempts.start import start_attempt

        users = seeding.add_candidates(options.connections)
        attempts = [start_attempt(seeding.full_paper(), user)[0].pk for user in users]
        tokens = [Client(server.port, as_token(each)) for each in seeding.add_tokens(users)]
        sessions = [Client(server.port, as_session(each)) for each in seeding.add_sessions(users)]
        seeding.settle()
        by_token = list(zip(tokens, attempts, strict=True))
        sides: dict[str, Side] = {
            "bare upsert": (BARE, by_token),
            "saving": ("/api/v1", by_token),
            "by session": ("/api/v1", list(zip(sessions, attempts, strict=True))),
        }
        uvloop.run(compare(server, sides, options.rounds, options.seconds))


if __name__ == "__main__":
    main()
