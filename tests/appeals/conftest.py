import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def _in_english(db, settings):
    settings.LANGUAGE_CODE = "en"
    with translation.override("en"):
        yield
