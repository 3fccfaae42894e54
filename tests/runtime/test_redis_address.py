"""Tasks and the probe, against one real Redis with a self-signed certificate."""

import os
import runpy
from unittest import mock

import pytest
import redis
from celery import Celery
from kombu.exceptions import OperationalError

from mabhas.runtime import broker
from mabhas.settings import deployment
from tests.support.services import RedisServer


@pytest.fixture(scope="module")
def server():
    with RedisServer(tls=True) as running:
        yield running


def reaches(attempt):
    try:
        attempt()
    except (OperationalError, redis.ConnectionError) as error:
        if "certificate verify failed" not in str(error):
            raise
        return False
    return True


@pytest.mark.parametrize(
    ("host", "options", "trusted"),
    [
        ("localhost", "", False),
        ("localhost", "ssl_cert_reqs=CERT_REQUIRED", False),
        ("localhost", "socket_timeout=5", False),
        ("localhost", "ssl_ca_certs={ca}&socket_timeout=5&client_name=exam&db=2", True),
        ("localhost", "ssl_cert_reqs=CERT_REQUIRED&ssl_ca_certs={ca}", True),
        ("localhost", "ssl_cert_reqs=required&ssl_ca_certs={ca}", True),
        ("127.0.0.1", "ssl_ca_certs={ca}", False),
        ("127.0.0.1", "ssl_ca_certs={ca}&ssl_check_hostname=false", True),
        ("127.0.0.1", "ssl_cert_reqs=CERT_NONE", True),
        ("127.0.0.1", "ssl_cert_reqs=none", True),
    ],
)
def test_both_trust_a_certificate_or_neither(server, settings, tmp_path, host, options, trusted):
    url = f"rediss://{host}:{server.port}/0?{options.format(ca=server.certificate)}"
    with mock.patch.dict(os.environ, CELERY_BROKER_URL=url, MABHAS_DATA_DIR=str(tmp_path)):
        found = runpy.run_path(deployment.__file__)
        settings.CELERY_BROKER_URL = found["CELERY_BROKER_URL"]
        settings.REDIS_ADDRESS = found["REDIS_ADDRESS"]
        broker._redis.cache_clear()
        with Celery(set_as_current=False, fixups=[]) as app:
            app.config_from_object(found, namespace="CELERY")
            with app.connection_for_write() as sender:
                sent = reaches(lambda: sender.ensure_connection(max_retries=0))
    assert (sent, reaches(broker.backlog)) == (trusted, trusted)
