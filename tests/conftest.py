import pytest
from hypothesis import settings

from gec_neural import Checker

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checker():
    return Checker()
