from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.resilience.hall import Hall
from tests.support.services import RedisServer
from tests.support.site import Site


@pytest.fixture(scope="module", params=["pgmq", "redis"])
def hall(request):
    # Messages are not delivered again in these tests' time: recovery must not depend on it.
    env = {"PYTHONPATH": str(Path(__file__).parents[2]), "MABHAS_REDELIVERY_SECONDS": "3600"}
    with ExitStack() as stack:
        redis = stack.enter_context(RedisServer()) if request.param == "redis" else None
        env |= {"CELERY_BROKER_URL": redis.url} if redis else {}
        yield Hall(stack.enter_context(Site(demo=False, env=env)), redis)
