import pytest
from django.utils import translation

from tests.support.factories import make_user, make_version


@pytest.fixture
def user(db):
    translation.activate("en")
    return make_user()


@pytest.fixture
def version(db):
    return make_version()


@pytest.fixture
def visitor(client, user):
    client.force_login(user)
    client.cookies["django_language"] = "en"
    return client
