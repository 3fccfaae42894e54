"""The next question, with 20,000 questions and 1,000,000 past answers.

    python -m benchmarks.next_question [--questions N] [--answers N] [--requests N]

Seeds a throw-away embedded PostgreSQL, refits the model in another process to see its peak memory,
and times whole requests through Django's stack, without a socket. The page's time is the POST and
the GET that it redirects to. Every question is a distinct copy of a shipped one, so nearly each
is compiled afresh. It takes a few minutes, and exits 1 if a target is missed.
"""

import argparse
import random
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

from benchmarks import seeding
from benchmarks.percentiles import percentile

TARGET_MS = 100
TARGET_MB = 300
ANSWERS_EACH = 500

SEED = """
SET session_replication_role = replica;  -- The rows are sound, so foreign keys go unchecked.
-- Learners interleave, and the busiest have several thousand answers.
CREATE TEMP TABLE past AS
    SELECT n, {first_user} + floor({learners} * random() ^ 1.4)::int AS user_id,
        {first_version} + floor(random() * {questions})::int AS id,
        now() - ({answers} - n + 1) * interval '90 days' / {answers} AS at
    FROM generate_series(1, {answers}) AS n;
INSERT INTO practice_exercise (user_id, version_id, scope, shown_fa, shown_en, served_at,
        closed_at, data, mode, typed, reason, stage, hints, entries, guessed, verdict)
    SELECT user_id, id, '', '{{}}', '{{}}', at, at, '{{"params": {{}}}}', 'options', false,
        'weak', 'right', 0, '{{}}', false, '{{}}'
    FROM past;
INSERT INTO practice_evidence (user_id, question_id, skill, outcome, hints, guessed, flagged,
        mistake, seconds, at)
    SELECT user_id, question_id, '',
        CASE WHEN random() < 0.3 + user_id % 7 / 20.0 + id % 5 / 12.0 THEN 'r' ELSE 'w' END,
        (n % 9 = 0)::int, false, false, CASE WHEN n % 20 = 0 THEN 'm1' ELSE '' END, 200, at
    FROM past JOIN questions_questionversion USING (id);
SET session_replication_role = DEFAULT;
ANALYZE;
"""

# On Linux, `ru_maxrss` starts from the peak of the process that seeded the database.
REFIT = """
import os, resource, sys, time, django
django.setup()
from benchmarks.serving import peak_mb
from mabhas.practice import tasks
from mabhas.practice.learner import catalogue
from mabhas.practice.models import Fit
from mabhas.runtime import processes
processes.load("worker")  # As a worker does at its start.
catalogue.current()
tasks.refit()
usage = resource.getrusage(resource.RUSAGE_SELF)
peak = usage.ru_maxrss / 1e6 if sys.platform == "darwin" else peak_mb(os.getpid())
print(Fit.objects.get().answers, peak, time.process_time())
"""


def seed(questions: int, answers: int) -> list[Any]:
    from django.db import connection

    from mabhas.accounts.models import User
    from questions.models import QuestionVersion

    seeding.grow_bank(questions)
    count = max(answers // ANSWERS_EACH, 1)
    users = User.objects.bulk_create(User(username=f"learner{n}") for n in range(count))
    sizes = {
        "first_version": QuestionVersion.objects.earliest("pk").pk,
        "questions": QuestionVersion.objects.count(),
        "answers": answers,
    }
    with connection.cursor() as cursor:
        cursor.execute(SEED.format(first_user=users[0].pk, learners=count, **sizes))
    return users


def refit() -> bool:
    done = subprocess.run([sys.executable, "-c", REFIT], stdout=subprocess.PIPE, check=True)
    answers, megabytes, seconds = map(float, done.stdout.split())
    print(f"Refit on {answers:,.0f} answers: peak {megabytes:.0f} MB, {seconds:.0f} s of CPU")
    return megabytes <= TARGET_MB


def time_requests(users: list[Any], count: int) -> bool:
    from django.test import Client

    from mabhas.accounts.tokens import issue_token
    from mabhas.practice.exercises.answers import reveal
    from mabhas.practice.learner import learner_state, reviews
    from mabhas.practice.models import Exercise, Learner, Stage
    from mabhas.runtime import static

    static.collect()
    client = Client(headers={"host": "localhost"})
    times: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)

    def measure(name: str, user: Any, request: Callable[[], Any]) -> None:
        wall, cpu = time.perf_counter(), time.process_time()
        response = request()
        times[name].append((time.perf_counter() - wall, time.process_time() - cpu))
        assert response.status_code == 200, response.content
        reveal(Exercise.objects.get(user=user, stage=Stage.OPEN))

    def page(scope: str = "") -> Any:
        return client.get(client.post("/practice/next/", {"scope": scope})["Location"])

    picker = random.Random(1)
    for place, user in enumerate(picker.sample(users, min(count + 1, len(users)))):
        with learner_state.standing_of(user.pk) as standing:
            reviews.rebuild(user.pk, standing.replay())
        Learner.objects.filter(user=user).update(fit_number=0)
        client.force_login(user)
        token = {"authorization": f"Token {issue_token(user)}"}
        scope = picker.choice(["m9-1399", "m10-1401:10-3", "m6-1398"])
        measure("Page, first after a refit", user, page)
        measure("Page", user, page)
        measure("Page, within a scope", user, partial(page, scope))
        measure("API", user, partial(client.post, "/api/v1/practice/next/", headers=token))
        if not place:
            start = times["Page, first after a refit"][0][0]
            print(f"A process's first request, which loads bank and model: {1000 * start:.0f} ms")
            times.clear()
    return report(times)


def report(times: dict[str, list[tuple[float, float]]]) -> bool:
    print(f"{'ms':28}{'median':>8}{'p95':>8}{'p95 of Python CPU':>20}")
    worst = 0.0
    for name, rows in times.items():
        wall, cpu = ([1000 * each for each in column] for column in zip(*rows, strict=True))
        tail = percentile(wall, 95)
        print(f"{name:28}{percentile(wall, 50):8.1f}{tail:8.1f}{percentile(cpu, 95):20.1f}")
        worst = max(worst, tail)
    return worst <= TARGET_MS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--questions", type=int, default=20_000)
    parser.add_argument("--answers", type=int, default=1_000_000)
    parser.add_argument("--requests", type=int, default=200, help="of each kind")
    options = parser.parse_args()
    with seeding.installation():
        users = seed(options.questions, options.answers)
        met = [refit(), time_requests(users, options.requests)]
    print(f"Targets, {TARGET_MB} MB and {TARGET_MS} ms at p95:", "met" if all(met) else "MISSED")
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
