import pytest

from gec_neural.syntax.top_down.model import load_model
from gec_neural.syntax.top_down.parser import TopDownParser


@pytest.fixture(scope="package")
def model():
    return load_model()


@pytest.fixture(scope="package")
def parser(model):
    return TopDownParser(model)
