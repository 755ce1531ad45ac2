import pytest

from gec_neural.model.checkpoint import load_checkpoint
from gec_neural.resources import SHIPPED_MODEL


@pytest.fixture(scope="session")
def checkpoint():
    return load_checkpoint(SHIPPED_MODEL)
