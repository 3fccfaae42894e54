from copy import deepcopy

import pytest

from mabhas.exams.rulings import ruled_versions
from tests.access.table import READABLE
from tests.access.visiting import statements

pytestmark = [pytest.mark.django_db, pytest.mark.slow]


def query_count(client, path):
    with statements() as sent:
        client.get(path)
    return len(sent)


def test_no_page_or_reply_needs_more_queries_for_more_rows(visitors, world, monkeypatch):
    # Or a visit would make one more query whenever this ran out.
    monkeypatch.setattr(ruled_versions, "FRESH_SECONDS", float("inf"))
    visits = dict.fromkeys((door.insider, door.path(world)) for door in READABLE)
    world, before, grown = deepcopy(world), {}, {}
    world.grow()
    ruled_versions.forget()
    for role, path in visits:
        client = visitors.client(role)
        client.get(path)  # The first visit fills caches.
        before[role, path] = query_count(client, path)
    world.grow()
    world.grow()
    ruled_versions.forget()
    for (role, path), most in before.items():
        client = visitors.client(role)
        # A first visit that needs more may only have been filling caches.
        if query_count(client, path) > most and (count := query_count(client, path)) > most:
            grown[role, path] = most, count
    assert grown == {}
