"""Calling the API and pages in this process."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient


def api(user=None, lang=None):
    client = APIClient(headers={"Accept-Language": lang} if lang else None)
    if user:
        client.force_authenticate(user)
    return client


def count_queries(client, path):
    """Of a GET, which must succeed."""
    with CaptureQueriesContext(connection) as queries:
        assert client.get(path).status_code == 200
    return len(queries)
