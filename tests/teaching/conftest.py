import pytest
from django.utils import translation

from tests.teaching.factories import make_class


@pytest.fixture(autouse=True)
def _english(client):
    client.cookies["django_language"] = "en"
    translation.activate("en")


@pytest.fixture
def classroom(db):
    return make_class()


@pytest.fixture
def tutor(classroom, client):
    """The class's tutor, signed in on `client`."""
    client.force_login(classroom.tutor)
    return classroom.tutor
