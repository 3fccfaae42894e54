import logging
from unittest import mock

import pytest
from django.test import override_settings
from django.test.signals import template_rendered

from tests.access.visiting import Visitors, rolled_back
from tests.access.world import World


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back():
        yield World()


@pytest.fixture(scope="module")
def visitors(world):
    logging.disable(logging.ERROR)  # Thousands of refusals; the tests name any crash themselves.
    # The test client would copy the context of every template and widget, for `reply.context`.
    no_contexts = mock.patch.object(template_rendered, "send", lambda **_: None)
    with override_settings(WHITENOISE_AUTOREFRESH=False), no_contexts:
        yield Visitors(world.users)
    logging.disable(logging.NOTSET)
