import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.access.table import READABLE

pytestmark = pytest.mark.django_db


def query_counts(visitors, world, paths):
    counts = {}
    for door, path in paths:
        client = visitors.client(door.insider)
        client.get(path)  # The first visit fills caches.
        with CaptureQueriesContext(connection) as queries:
            client.get(path)
        counts[f"{door.route} {path}"] = len(queries)
        connection.queries_log.clear()
    return counts


def test_no_page_or_reply_needs_more_queries_for_more_rows(visitors, world):
    paths = [(door, door.path(world)) for door in READABLE]
    world.grow()
    before = query_counts(visitors, world, paths)
    world.grow()
    world.grow()
    after = query_counts(visitors, world, paths)
    assert {path: (before[path], after[path]) for path in after if after[path] > before[path]} == {}
