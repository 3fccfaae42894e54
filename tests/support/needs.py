"""Programs that some tests need. Without one a test is skipped, except in CI, where it fails."""

import os
import shutil

import pytest


def program(*names):
    for name in names:
        if path := shutil.which(name):
            return path
    reason = f"{names[0]} is not on PATH"
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)
