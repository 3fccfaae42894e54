import gc
import os
from contextlib import ExitStack

import pytest
from django.utils import translation

from tests.support import database

# A module that is run with several of these is shared out between workers.
APART = ("pgmq", "redis")
# Those that wait longest start first, so that the others fill the cores meanwhile.
FIRST = (
    "resilience",
    "test_queue",
    "test_accessibility",
    "access",
    "runtime",
    "e2e",
)


def pytest_sessionstart():
    # Commands that tests start run on the product's own settings.
    os.environ.pop("DJANGO_SETTINGS_MODULE", None)


def _group(item):
    values = item.callspec.params.values() if hasattr(item, "callspec") else ()
    apart = "".join(each for each in values if isinstance(each, str) and each in APART)
    return f"{item.path.parent.name}-{item.path.stem}{apart}"


def _turn(item):
    names = {item.path.parent.name, item.path.stem}
    return next((turn for turn, name in enumerate(FIRST) if name in names), len(FIRST))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A module stays on one worker, with its fixtures."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_group(item)))
    items.sort(key=_turn)


def pytest_collection_finish():
    # Otherwise the collector walks every imported module and collected test, again and again.
    gc.freeze()
    gc.set_threshold(20_000)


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
