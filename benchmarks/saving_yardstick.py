"""B: the bare upserts a second, against which a machine's capacity is stated."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.db import connection

from benchmarks import seeding
from benchmarks.serving import Server, serving
from mabhas.runtime.capacity.client import Client
from mabhas.runtime.capacity.flood import flood

BARE = "/api/bare"
CONNECTIONS = 16
WARMING_SECONDS, SECONDS = 1, 5


@contextmanager
def serving_with_baseline() -> Iterator[Server]:
    from benchmarks.saving_baseline import CREATE_TABLE
    from mabhas.exams.papers.ready_variants import prepare_variants
    from questions.index import question_terms

    # An installation's worker has done both long before exam day.
    prepare_variants(seconds=600)
    question_terms.index_missing(seconds=600)
    with connection.cursor() as cursor:
        cursor.execute(CREATE_TABLE)
    seeding.settle()
    env = {
        "DJANGO_SETTINGS_MODULE": "benchmarks.saving_settings",
        "PYTHONPATH": str(Path(__file__).parents[1]),
    }
    with serving(env=env) as server:
        yield server


async def bare_rate(clients: list[Client]) -> float:
    sitters = [(client, number) for number, client in enumerate(clients)]
    await flood(BARE, sitters, WARMING_SECONDS)
    began = time.monotonic()
    rate = await flood(BARE, sitters, SECONDS) / (time.monotonic() - began)
    for client in clients:
        client.close()
    return rate
