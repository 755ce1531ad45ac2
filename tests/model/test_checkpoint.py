import json
import shutil

import numpy as np
import pytest

from gec_neural import Checker, GecError
from gec_neural.model.checkpoint import Checkpoint, load_checkpoint, quantize, save_checkpoint
from gec_neural.resources import SHIPPED_MODEL


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(SHIPPED_MODEL, tmp_path / "model")


def edit_config(**changes):
    def edit(folder):
        path = folder / "config.json"
        path.write_text(json.dumps({**json.loads(path.read_text()), **changes}))

    return edit


def truncate(name):
    return lambda folder: (folder / name).write_bytes((folder / name).read_bytes()[:700])


def test_weights_survive_saving_in_eight_bits(checkpoint, tmp_path):
    random = np.random.default_rng(0)
    weights = {"large": random.normal(size=(300, 300)).astype("f"), "small": random.normal(size=(3, 3)).astype("f")}
    save_checkpoint(Checkpoint(checkpoint.config, checkpoint.tokenizer, quantize(weights)), tmp_path)
    loaded = load_checkpoint(tmp_path)

    assert loaded.config == checkpoint.config
    assert loaded.tensors["large"].dtype == np.int8
    assert loaded.weights().keys() == weights.keys()
    assert np.abs(loaded.weight("large") - weights["large"]).max() <= np.abs(weights["large"]).max() / 250
    assert (loaded.weight("small") == weights["small"]).all()


def test_the_shipped_model_is_within_its_size_budget():
    assert sum(path.stat().st_size for path in SHIPPED_MODEL.iterdir()) <= 65 * 2**20


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (shutil.rmtree, "no such model folder"),
        (lambda folder: (folder / "tokenizer.json").unlink(), "tokenizer.json is missing"),
        (truncate("model.safetensors"), "model.safetensors: damaged"),
        (truncate("tokenizer.json"), "tokenizer.json: damaged"),
        (truncate("config.json"), "config.json: damaged"),
        (edit_config(format_version=99), "format 99"),
        (edit_config(format_version=None), "not a gec-neural checkpoint"),
        (edit_config(thresholds={}), "missing-comma is missing"),
        (edit_config(encoder={"model_type": "roberta"}), "damaged"),
        (edit_config(features=["one"]), "damaged"),
    ],
)
def test_a_damaged_checkpoint_gets_one_line_that_names_the_cause(copy, damage, cause):
    damage(copy)
    with pytest.raises(GecError, match=cause) as caught:
        Checker(model=copy)
    assert "\n" not in str(caught.value)
