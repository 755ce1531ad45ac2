import os
import shutil

import pytest
from hypothesis import settings

from gec_neural import Checker

# For the tests that import ONNX Runtime themselves, before the package can turn this off.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checker():
    return Checker()


@pytest.fixture(scope="session")
def chromium():
    """The browser's path. Without one its tests are skipped, except in CI."""
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium on PATH")
    return path
