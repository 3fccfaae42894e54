import os

import pytest
from django.conf import settings
from django.utils import translation

from mabhas.runtime.postgres import EmbeddedPostgres


def pytest_sessionstart():
    # Commands that tests start run on the product's own settings.
    os.environ.pop("DJANGO_SETTINGS_MODULE", None)


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """pytest-django asks for this only when a test needs the database."""
    with EmbeddedPostgres(settings.DATA_DIR, durable=False).running():
        yield


@pytest.fixture(autouse=True)
def _default_language():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()
