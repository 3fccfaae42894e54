"""The product's settings, cut off from the developer's environment and data."""

import atexit
import os
import shutil
import tempfile
from unittest import mock

OPERATOR_VARIABLES = ("MABHAS_", "DATABASE_URL", "CELERY_")
for _name in list(os.environ):
    if _name.startswith(OPERATOR_VARIABLES) and _name != "MABHAS_BROWSER_TESTS":
        del os.environ[_name]

_data_dir = tempfile.mkdtemp(prefix="mabhas-test-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)

with mock.patch.dict(os.environ, MABHAS_DATA_DIR=_data_dir, MABHAS_OPEN_SIGNUP="1"):
    from mabhas.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
LOGGING = {"version": 1, "disable_existing_loggers": False}

CELERY_BROKER_URL = CELERY_BROKER_READ_URL = CELERY_BROKER_WRITE_URL = "memory://"
CELERY_BROKER_TRANSPORT = None
CELERY_BROKER_TRANSPORT_OPTIONS = {}
CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True

STATIC_ROOT = None
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
# Or any test that seats twenty would be a rush. One that wants it dates its attempts ahead.
RUSH_SECONDS = 0
