"""Reads who.txt."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.urls import reverse

ROLES = ("tutor", "candidate", "reviewer", "admin", "rival", "stranger", "anonymous")
GROUPS = {
    "everyone": set(ROLES),
    "users": set(ROLES) - {"anonymous"},
    "authors": {"tutor", "rival", "reviewer", "admin"},
    "teachers": {"tutor", "rival", "admin"},
    "reviewers": {"reviewer", "admin"},
    "owners": {"tutor", "admin"},
    "nobody": set(),
    **{role: {role} for role in ROLES},
}


class Door(NamedTuple):
    route: str
    method: str
    who: set[str]
    arguments: list[str]

    def __str__(self):
        return " ".join([self.method, self.route, *self.arguments])

    @property
    def is_api(self):
        return self.route.startswith("api:")

    @property
    def insider(self):
        """The role that has most to see here."""
        own = "candidate" in self.who and "anonymous" not in self.who
        return "candidate" if own else next((r for r in ROLES if r in self.who), "candidate")

    def path(self, world, **instead):
        ids = world.ids | instead
        return _address(self.route, *(ids.get(name, name) for name in self.arguments))

    def paths(self, world, aims):
        return dict.fromkeys(self.path(world, **aim) for aim in aims)


@cache
def _address(route, *arguments):
    return reverse(route, args=arguments)


def _read():
    for line in Path(__file__).with_name("who.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            route, methods, groups, *arguments = line.split()
            who = {role for group in groups.split(",") for role in GROUPS[group]}
            yield from (Door(route, method, who, arguments) for method in methods.split(","))


DOORS = list(_read())
READABLE = [door for door in DOORS if door.method == "GET" and door.route != "api:schema"]
