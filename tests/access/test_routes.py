"""Every route, with every method, as every role."""

import pytest
from django.urls import URLResolver, get_resolver, reverse

from mabhas.runtime.front.routes import ROUTES
from tests.access.bodies import request_for
from tests.access.table import DOORS, ROLES
from tests.access.visiting import crash_of, rolled_back

pytestmark = pytest.mark.django_db
METHODS = {"GET", "POST", "PUT", "PATCH", "DELETE"}


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{prefix}{pattern.namespace}:" if pattern.namespace else prefix
            yield from route_names(pattern.url_patterns, inner)
        else:
            yield f"{prefix}{pattern.name}"


def knock(visitors, world, door, role):
    return visitors.send(role, door.method, door.path(world), **request_for(door, world))


def is_shut_out(response):
    to_sign_in = response.get("Location", "").startswith(f"{reverse('account:sign-in')}?next=")
    return to_sign_in or response.status_code in (401, 403, 404, 405)


def test_the_table_knows_every_route():
    assert set(route_names(get_resolver().url_patterns)) == {door.route for door in DOORS}


@pytest.mark.slow
def test_exactly_those_in_the_table_get_in(visitors, world, seen):
    faults = []
    for door in DOORS:
        if door.method == "GET":
            replies = {role: seen(role, door.path(world)) for role in ROLES}
        else:
            replies = {role: knock(visitors, world, door, role) for role in ROLES}
        wrong = {
            role: crash_of(reply) or reply.status_code
            for role, reply in replies.items()
            if crash_of(reply) or is_shut_out(reply) == (role in door.who)
        }
        if wrong:
            faults.append(f"{door}: {wrong}")
    assert not faults, "\n".join(faults)


def test_the_lean_path_lets_in_exactly_those_in_the_table(visitors, world):
    lean = {key for key, entry in ROUTES.items() if entry.lean}
    doors = [door for door in DOORS if f"{door.method} {door.route}" in lean]
    served = {
        (f"{door.method} {door.route}", role): role in door.who
        for door in doors
        for role in ROLES
        if knock(visitors, world, door, role).lean
    }
    assert all(served.values())
    assert {key for key, _role in served} == lean


def test_no_other_method_is_served(visitors, world):
    """A 405 to one who may come in shows that the route has no such method for anybody."""
    faults = []
    for route, door in {door.route: door for door in DOORS if door.who}.items():
        for method in METHODS - {each.method for each in DOORS if each.route == route}:
            reply = visitors.send(door.insider, method, door.path(world))
            if reply.status_code != 405:
                faults.append(f"{method} {route}: {reply.status_code}")
    assert not faults, "\n".join(faults)


def test_a_cookie_alone_changes_nothing(visitors, world):
    """Signing up and in through the API use no cookie, and so need no CSRF token."""
    served = set()
    for door in DOORS:
        if door.method != "GET":
            client = visitors.client(door.insider, enforce_csrf_checks=True)
            with rolled_back():
                reply = client.generic(door.method, door.path(world))
            if not (b"CSRF Failed" in reply.content or b"form has expired" in reply.content):
                served.add(door.route)
    assert served == {"api:register", "api:token"}
