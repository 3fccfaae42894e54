"""A program written against any release keeps working."""

import inspect
import re
import runpy
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest
from django.urls import URLResolver, get_resolver

from mabhas.celery import app
from tests.access.table import DOORS
from tests.releases.records import lines

MANUAL = Path(__file__).parents[2] / "docs" / "public-names.md"


@pytest.mark.parametrize("line", lines("names.txt"))
def test_a_public_name_takes_the_arguments_that_it_took(line):
    module, name, *arguments = line.split()
    found = reduce(getattr, name.split("."), import_module(module))
    if not arguments:
        return  # It is there, which is all that was promised.
    signature = inspect.signature(found)
    fixed = [each for each in arguments if not each.startswith("*")]
    names = [each.rstrip(":=") for each in fixed]
    in_order = [each.rstrip("=") for each in fixed if ":" not in each]

    assert list(signature.bind_partial(*in_order).arguments) == in_order
    for given in (names, [each.rstrip(":") for each in fixed if not each.endswith("=")]):
        assert set(signature.bind(**dict.fromkeys(given)).arguments) == set(given)


def test_the_manual_lists_every_public_name():
    rows = [set(re.findall(r"`([\w.]+)`", row)) for row in MANUAL.read_text("utf-8").splitlines()]
    wanted = {(line.split()[0], line.split()[1].split(".")[0]) for line in lines("names.txt")}

    assert [pair for pair in wanted if not any(row.issuperset(pair) for row in rows)] == []


def addresses(patterns, path="/", namespace=""):
    for each in patterns:
        here = path + re.sub("<[^>]*>", "<>", str(each.pattern))
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from addresses(each.url_patterns, here, inner)
        else:
            yield f"{namespace}{each.name}", here


def served_routes():
    # tests/access shows that each method in the table is really served.
    return {
        f"{address} {door.method}"
        for route, address in addresses(get_resolver().url_patterns)
        for door in DOORS
        if door.route == route
    }


def test_every_route_keeps_its_address_and_methods():
    assert set(lines("routes.txt")) - served_routes() == set()


@pytest.mark.parametrize("line", lines("flags.txt"))
def test_a_command_keeps_its_flags(line, monkeypatch, capsys):
    command, flags = line.split(":")
    module, *words = command.split()
    monkeypatch.setattr(sys, "argv", [module, *words, "--help"])
    monkeypatch.delitem(sys.modules, module if not words else f"{module}.__main__", raising=False)
    with pytest.raises(SystemExit):
        runpy.run_module(module, run_name="__main__")

    assert set(flags.split()) - set(re.findall(r"--[\w-]+", capsys.readouterr().out)) == set()


def test_a_queued_message_still_finds_its_task():
    app.loader.import_default_modules()

    assert set(lines("tasks.txt")) - set(app.tasks) == set()
