import gc
import os
from contextlib import ExitStack

import pytest
from django.utils import translation

from tests.support import database

# The tests on a real broker mostly wait. They take one worker, from the start, and leave the
# cores to the others.
BROKERS = ("pgmq", "redis")
# These share a worker, and so the compiled bank.
WHOLE_BANK = ("test_bank", "test_solutions", "test_walkthroughs", "test_solution_layout")
# And these their world, and the replies that it gave. The other access tests share a second one.
SAME_REPLIES = ("test_routes", "test_text", "test_keys", "test_repeats", "test_junk")
# The longest start first, and the quick modules fill the cores at the end.
FIRST = ("resilience", "test_queue", "test_accessibility", "e2e", "access", "runtime", "bank")


def pytest_sessionstart():
    # Commands that tests start run on the product's own settings.
    os.environ.pop("DJANGO_SETTINGS_MODULE", None)


def _group(item):
    folder, module = item.path.parent.name, item.path.stem
    values = item.callspec.params.values() if hasattr(item, "callspec") else ()
    if any(isinstance(each, str) and each in BROKERS for each in values):
        return "brokers"
    if folder in ("bank", "e2e") and module in WHOLE_BANK:
        return "bank"
    if (folder, module) == ("papers", "test_shipped"):  # It stores the compiled bank.
        return "bank"
    # Each worker starts a site and a browser, so the tour has one worker and the rest another.
    if folder == "e2e" and module != "test_accessibility":
        return folder
    if folder == "access":
        return folder if module in SAME_REPLIES else "access-others"
    return f"{folder}-{module}"


def _turn(path):
    names = {path.parent.name, path.stem}
    return next((turn for turn, name in enumerate(FIRST) if name in names), len(FIRST))


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """A module stays on one worker, with its fixtures."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group(item)))
    yield  # pytest-django puts the tests of the database first, so this order comes after its.
    slow = {item.path for item in items if {"slow", "browser"} & {*item.keywords}}
    items.sort(key=lambda item: (_turn(item.path), item.path not in slow))


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    # Otherwise the collector walks every imported module and collected test, again and again.
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.set_threshold(20_000)
        gc.enable()


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item, nextitem):
    return item.config.pluginmanager.get_plugin("runner").pytest_runtest_protocol(item, nextitem)


# CPython keeps frames in blocks of 16 KB. It maps a new block for each call that crosses the end of
# one, and unmaps it on return. A frame of half a megabyte gets a block with as much again to spare.
pytest_runtest_protocol.__code__ = pytest_runtest_protocol.__code__.replace(co_stacksize=2**16)


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """pytest-django asks for this only when a test needs the database."""
    with ExitStack() as stack:
        with django_db_blocker.unblock():
            stack.enter_context(database.migrated())
        yield


@pytest.fixture(autouse=True)
def _default_language():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()
