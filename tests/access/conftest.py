import logging
from functools import cache

import pytest
from django.test import override_settings
from django.test.signals import template_rendered
from django.utils import timezone

from mabhas.practice.models import Drill
from tests.access.visiting import Visitors, rolled_back
from tests.access.world import World


@pytest.fixture(scope="package")
def world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back():
        yield World()


@pytest.fixture(scope="module", autouse=True)
def _drill_in_time(world, django_db_blocker):
    """The world outlasts it."""
    with django_db_blocker.unblock():
        Drill.objects.filter(pk=world.ids["drill"]).update(served_at=timezone.now())


@pytest.fixture(scope="package")
def visitors(world):
    logging.disable(logging.ERROR)  # Thousands of refusals; the tests name any crash themselves.
    with override_settings(WHITENOISE_AUTOREFRESH=False), pytest.MonkeyPatch.context() as patch:
        # The test client would copy the context of every template and widget, for `reply.context`.
        patch.setattr(template_rendered, "send", lambda **_: None)
        yield Visitors(world.users)
    logging.disable(logging.NOTSET)


@pytest.fixture(scope="package")
def seen(visitors):
    """`seen(role, path)` is the reply to a GET, asked for once. Use it before changing anything."""
    return cache(lambda role, path: visitors.send(role, "GET", path))
