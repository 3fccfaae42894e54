"""Every form, sent twice: the second time does nothing, and ends as the first did."""

import re
from urllib.parse import urlsplit

import pytest
from django.urls import resolve

from frontend.common import repeats
from tests.access.bodies import BODIES
from tests.access.table import DOORS, READABLE
from tests.access.visiting import is_html, page_of, rolled_back, statements

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
POSTS = [door for door in DOORS if door.method == "POST" and door.who and not door.is_api]
IDEMPOTENT = {"language", "account:sign-in", "account:sign-out", "exam:paper"}
TOKEN = {repeats.TOKEN_FIELD: "t" * 64}
WORK = re.compile(r'\s*(INSERT INTO|UPDATE|DELETE FROM) (?!"?(accounts_throttle|django_session))')
ACCOUNT = {"username": "newcomer", "password": "a long new phrase", "role": "candidate"}
SOUND = BODIES | {
    "account:new-user": ACCOUNT,
    "account:sign-up": ACCOUNT,
    "teaching:roster": {"previewed": "dXNlcm5hbWUKczAx"},
}


def bodies_by_route(seen, world):
    """What the pages' own forms would send."""
    found = {}
    for door in READABLE:
        if not door.is_api and is_html(reply := seen(door.insider, door.path(world))):
            for attributes, fields in page_of(reply).forms:
                if attributes.get("method") == "post":
                    path = urlsplit(attributes.get("action") or "").path or door.path(world)
                    filled = {name: value for name, value in fields.items() if value}
                    found.setdefault(resolve(path).view_name, {})[tuple(filled)] = filled
    return found


def send(visitors, door, path, body):
    """By a new client each time, as if the reply and its cookies had been lost."""
    with statements() as sent:
        reply = visitors.client(door.insider).post(path, body | TOKEN)
    return reply, [sql for sql in sent if WORK.match(sql)]


def test_no_form_repeats_or_loses_its_work(visitors, world, seen, monkeypatch, settings):
    settings.OPEN_SIGNUP = True
    found, guarded, worked, faults = bodies_by_route(seen, world), set(), set(), []
    once = repeats.once

    def watched(request, view):
        guarded.add(request.resolver_match.view_name)
        return once(request, view)

    monkeypatch.setattr(repeats, "once", watched)
    for door in POSTS:
        for body in [SOUND.get(door.route, {}), *found.get(door.route, {}).values()]:
            with rolled_back():
                (first, work), (second, again) = (
                    send(visitors, door, door.path(world), body) for _ in range(2)
                )
            ends = [(reply.status_code, reply.get("Location")) for reply in (first, second)]
            done = bool(work) and first.status_code < 400 and door.route not in IDEMPOTENT
            if done:
                worked.add(door.route)
            if done and first.content != second.content:
                faults.append(f"{door} {body}: another page")
            if (
                ends[0] != ends[1]
                or first.status_code == 500
                or (again and first.status_code < 400)
            ):
                faults.append(f"{door} {body}: {ends} {[sql[:60] for sql in again]}")
    assert not faults, "\n".join(faults)
    assert {door.route for door in POSTS} - guarded == IDEMPOTENT
    assert len(worked) >= 50, "Too few of the forms were sound enough to do anything."
