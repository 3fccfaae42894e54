"""The documented figures follow the formula. test_queue.py holds it to a real server."""

import re
from pathlib import Path

import pytest

from mabhas.runtime.connection_counts import counts

ROOT = Path(__file__).parents[2]
DEFAULTS = {"web_processes": 4, "web_threads": 4, "task_processes": 2}


@pytest.mark.parametrize("part", ["web", "worker", "beat"])
def test_the_table_in_the_docs(part):
    row = re.search(rf"^\| `{part}` \|.*", (ROOT / "docs/operating.md").read_text(), re.MULTILINE)
    expected = [str(getattr(counts(**DEFAULTS, pgmq=pgmq), part)) for pgmq in (True, False)]
    assert re.findall(r"= (\d+) \|", row[0]) == expected


def test_the_containers_that_compose_promises_fit_and_one_more_does_not():
    text = (ROOT / "docker-compose.yml").read_text()
    promise = re.search(r"(\d+) fit (\d+) web containers and (\d+) workers", text)
    allowed, webs, workers = map(int, promise.groups())
    assert f"POSTGRES_MAX_CONNECTIONS:-{allowed}" in text
    each = counts(**DEFAULTS, pgmq=False)
    health_checks, setup, reserved = workers + 1, 3, 3
    needed = webs * each.web + workers * each.worker + each.beat + health_checks + setup + reserved
    assert needed <= allowed < needed + each.web
