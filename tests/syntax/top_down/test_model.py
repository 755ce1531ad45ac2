import numpy as np
import pytest

from gec_neural.errors import GecError
from gec_neural.syntax.top_down.model import MODEL_FILE, SHIPPED_TOP_DOWN, load_model

SHIPPED = SHIPPED_TOP_DOWN / MODEL_FILE


@pytest.fixture(scope="module")
def arrays():
    with np.load(SHIPPED) as file:
        return dict(file)


def assert_refused(folder, message):
    with pytest.raises(GecError, match=message) as caught:
        load_model(folder)
    assert "\n" not in str(caught.value)


def test_the_shipped_model_is_a_small_forest(model):
    assert SHIPPED.stat().st_size <= 8_000_000
    assert model.structure.roots.shape[1] >= 8
    assert model.look_ahead.roots.shape == (1, 1)


def test_a_missing_model_is_named(tmp_path):
    assert_refused(tmp_path, r"cannot read .*model\.npz: No such file")


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:100_000], lambda data: data[:5000] + bytes(50) + data[5050:]]
)
def test_a_damaged_file_is_refused(tmp_path, damage):
    (tmp_path / MODEL_FILE).write_bytes(damage(SHIPPED.read_bytes()))
    assert_refused(tmp_path, "is damaged")


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("format_version", lambda version: version + 1, "has format version 2"),
        ("names", lambda names: np.array([{}]), "damaged: Object arrays cannot be loaded"),
        ("sightings", lambda rows: rows + 1, "bad word counts"),
        ("answers", lambda answers: answers * 2, "structure forest is inconsistent"),
        ("structure.nodes", lambda nodes: nodes[::-1], "structure forest is inconsistent"),
        ("look_ahead.trust", lambda trust: trust * np.nan, "look_ahead forest is inconsistent"),
        ("words.roots", lambda roots: roots + 1, "words forest is inconsistent"),
        ("words.outcomes", lambda outcomes: outcomes + 10_000, "is damaged"),
    ],
)
def test_arrays_that_do_not_fit_together_are_refused(tmp_path, arrays, name, change, message):
    np.savez(tmp_path / MODEL_FILE, **{**arrays, name: change(arrays[name])})
    assert_refused(tmp_path, message)
