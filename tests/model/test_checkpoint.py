import json
import shutil

import numpy as np
import pytest
from safetensors.numpy import save_file

from gec_neural import Checker, GecError
from gec_neural.model.checkpoint import SCALE, Checkpoint, load_checkpoint, quantize, save_checkpoint
from gec_neural.model.config import ModelConfig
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
    assert np.abs(loaded.weight("large") - weights["large"]).max() <= np.abs(weights["large"]).max() / 125
    assert (loaded.weight("small") == weights["small"]).all()


def test_the_shipped_model_is_within_its_size_budget():
    assert max(path.stat().st_size for path in SHIPPED_MODEL.iterdir()) < 95_000_000


def test_a_style_has_its_own_thresholds_where_it_names_them():
    shared = {"missing-comma": 0.9, "missing-comma/list": 0.8, "fragment": 0.7}
    config = ModelConfig({}, thresholds={**shared, "exam:missing-comma": 0.6, "strict:missing-comma/date": 0.5})
    assert config.thresholds_in("standard") == shared
    assert config.thresholds_in("exam") == {"missing-comma": 0.6, "fragment": 0.7}
    assert config.thresholds_in("strict") == {**shared, "missing-comma/date": 0.5}


def test_a_checkpoint_with_no_exits_and_all_eight_bits_gives_the_same_findings(copy, checkpoint):
    stored = json.loads((copy / "config.json").read_text())
    del stored["exits"]
    (copy / "config.json").write_text(json.dumps(stored))
    tensors = {name: each for name, each in checkpoint.tensors.items() if not name.startswith("exits.")}
    for name in [name for name, each in tensors.items() if each.dtype == np.int8 and "embeddings" not in name]:
        tensors[name], tensors[name + SCALE] = tensors[name] * 2, tensors[name + SCALE] / 2
    save_file(tensors, copy / "model.safetensors")
    fixed = Checker(model=copy, parser="none").fix("When I got home I slept. It was late, we left.")
    assert fixed == "When I got home, I slept. It was late. We left."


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
        (edit_config(exits=[99]), "exit lies outside"),
        (edit_config(exits=[1]), "exits.1.weight is missing"),
        (edit_config(features=["one"]), "damaged"),
    ],
)
def test_a_damaged_checkpoint_gets_one_line_that_names_the_cause(copy, damage, cause):
    damage(copy)
    with pytest.raises(GecError, match=cause) as caught:
        Checker(model=copy)
    assert "\n" not in str(caught.value)
