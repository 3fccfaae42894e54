import logging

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
    with override_settings(WHITENOISE_AUTOREFRESH=False), pytest.MonkeyPatch.context() as patch:
        # The test client would copy the context of every template and widget, for `reply.context`.
        patch.setattr(template_rendered, "send", lambda **_: None)
        yield Visitors(world.users)
    logging.disable(logging.NOTSET)
