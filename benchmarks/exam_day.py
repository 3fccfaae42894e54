"""A hall of candidates starts the 60-question paper and keeps saving, against `mabhas serve`.

python -m benchmarks.exam_day [--as api|browser] [--candidates N|8B] [--overload] [--sign-ins N]
    [--submit-within S]
"""

import argparse
import os
import resource
import sys
import time
from typing import NamedTuple

import uvloop
from django.urls import reverse

from benchmarks import exam_day_report as report
from benchmarks import seeding
from benchmarks.saving_yardstick import CONNECTIONS, bare_rate, serving_with_baseline
from benchmarks.serving import Server, wait_until
from mabhas.runtime.capacity.candidates import ApiCandidate, BrowserCandidate, uncached_files
from mabhas.runtime.capacity.client import Client, as_session, as_token
from mabhas.runtime.capacity.hall import Hall, sit
from mabhas.runtime.capacity.targets import OVERLOAD_TARGETS, TARGETS
from mabhas.runtime.processes import OTHER_FILES

STALLED = 100  # In an overload.
# Once half of an address's 28,000 ports are taken, Linux searches them all for each connection.
CLIENTS_AN_ADDRESS = 8000


class Size(NamedTuple):
    number: float
    in_b: bool = False

    def given(self, b: float) -> int:
        return round(self.number * b if self.in_b else self.number)


def size(text: str) -> Size:
    return Size(float(text[:-1]), in_b=True) if text.upper().endswith("B") else Size(int(text))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--as", dest="ways", nargs="+", choices=["api", "browser"], default=["api", "browser"])
    add(
        "--candidates",
        type=size,
        nargs="+",
        default=[Size(2000)],
        help="one run for each number; 8B is eight times the bare upserts a second",
    )
    add("--start-within", type=float, default=60, help="seconds in which all start")
    add("--hold", type=float, default=60, help="seconds of saving after the last start")
    add("--save-every", type=float, default=10, help="seconds")
    add("--submit-within", type=float, default=0, help="then all submit within these seconds")
    add("--sign-ins", type=size, default=Size(0), help="others who sign in while the hall saves")
    add("--sign-in-within", type=float, default=30, help="seconds")
    add("--files", action="store_true", help="browsers also fetch the exam page's own scripts")
    add("--overload", action="store_true", help=f"twice as many come, and {STALLED} senders stall")
    return parser.parse_args()


def source_of(place: int) -> str:
    """The address that a candidate connects from, if it is not the usual one."""
    more = place // CLIENTS_AN_ADDRESS
    return f"127.0.0.{1 + more}" if more and sys.platform == "linux" else ""


def require_room(connections: int) -> None:
    """Or the generator's own failures would count as the server's."""
    needed, allowed = connections + OTHER_FILES, resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    if 0 <= allowed < needed:
        raise SystemExit(
            f"This hall needs {needed} open files, and `ulimit -Hn` allows {allowed}. For the same "
            "load, halve --candidates, --start-within and --save-every."
        )


def run(server: Server, way: str, count: int, b: float, options: argparse.Namespace) -> None:
    from mabhas.exams.grading.grades import awaiting_grade

    stalled = STALLED if options.overload else 0
    require_room(count + options.sign_ins.given(b) + stalled)
    paper, users = seeding.full_paper(), seeding.add_candidates(count + 1)
    if way == "api":
        credentials = map(as_token, seeding.add_tokens(users))
    else:
        credentials = map(as_session, seeding.add_sessions(users))
    scout, *clients = [
        Client(server.port, each, source_of(place)) for place, each in enumerate(credentials)
    ]
    fetches_files = options.files and way == "browser"
    latecomers = seeding.add_candidates(options.sign_ins.given(b))
    hall = Hall(
        paper=paper.pk,
        questions=paper.question_count,
        book=reverse("codes:book", args=["fa"]),
        start_within=options.start_within,
        hold=options.hold,
        save_every=options.save_every,
        submit_within=options.submit_within,
        files=uvloop.run(uncached_files(scout, paper.pk)) if fetches_files else [],
        sign_ins={user.username: seeding.PASSWORD for user in latecomers},
        sign_in_within=options.sign_in_within,
        stalled=stalled,
    )
    seeding.settle()
    before, own, began = server.cpu_milliseconds(), time.process_time(), time.monotonic()
    outcome = uvloop.run(sit(hall, ApiCandidate if way == "api" else BrowserCandidate, clients))
    ended, used = time.monotonic(), server.cpu_milliseconds() - before
    used["generator"] = round(1000 * (time.process_time() - own))
    print(
        f"\n{count} candidates by {way} start within {hall.start_within:g} s and save every "
        f"{hall.save_every:g} s" + (f"; {len(hall.files)} files each" if hall.files else "")
    )
    print(f"That is {count / b:.1f} B")
    overloaded = options.overload or hall.sign_ins
    report.print_latencies(outcome.tally, OVERLOAD_TARGETS if overloaded else TARGETS)
    report.print_waiting(outcome)
    if hall.submit_within:
        wait_until(lambda: not awaiting_grade().exists(), 120, "attempts are still ungraded")
        print(f"All graded {time.monotonic() - ended:.1f} s after the last reply")
    report.print_losses(outcome.tally)
    shares = ", ".join(f"{part} {ms / 1000:.1f}" for part, ms in used.most_common())
    print(f"CPU seconds in {ended - began:.0f} s on {os.cpu_count()} cores: {shares}")
    print(server.memory_report(), flush=True)


def main() -> None:
    options = arguments()
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    with seeding.installation(), serving_with_baseline() as server:
        tokens = seeding.add_tokens(seeding.add_candidates(CONNECTIONS))
        b = uvloop.run(bare_rate([Client(server.port, as_token(token)) for token in tokens]))
        print(f"B is {b:.0f} bare upserts a second", flush=True)
        for wanted in options.candidates:
            for way in options.ways:
                run(server, way, wanted.given(b) * (2 if options.overload else 1), b, options)


if __name__ == "__main__":
    main()
