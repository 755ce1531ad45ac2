"""Real runs of scripts/train.py, on a tiny encoder so that they take seconds."""

import json
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml
from transformers import AutoConfig, AutoModel, PreTrainedTokenizerFast

from gec_neural import Checker, GecError
from gec_neural.model.checkpoint import load_config
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.training.config import TrainingConfig, load_training_config
from gec_neural.training.run import choose_run

ROOT = Path(__file__).parents[2]
SCRIPT = str(ROOT / "scripts" / "train.py")
LAUNCH = [sys.executable, "-m", "accelerate.commands.launch"]
TEXT = "It was late | we left. When it rains, we stay in. {C Because it is cold.} We like tea.\n"


def write_recipe(folder, encoder_config, stages, **settings):
    AutoModel.from_config(encoder_config).save_pretrained(folder / "encoder")
    PreTrainedTokenizerFast(tokenizer_file=str(SHIPPED_MODEL / "tokenizer.json")).save_pretrained(folder / "encoder")
    (folder / "mine.txt").write_text(TEXT)
    recipe = {
        "encoder": str(folder / "encoder"),
        "sources": [{"kind": "marked", "files": ["mine.txt"]}],
        "stages": [{"learning_rate": 0.003, "head_learning_rate": 0.003, **stage} for stage in stages],
        "batch_tokens": 100,
        "save_every": 10,
        "precision": "no",
        **settings,
    }
    (folder / "tiny.yaml").write_text(yaml.safe_dump(recipe))
    return [SCRIPT, "--config", "tiny.yaml"]


def tiny(model_type, **sizes):
    return AutoConfig.for_model(model_type, vocab_size=load_config(SHIPPED_MODEL).encoder["vocab_size"], **sizes)


def run(command, folder):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr[-2000:]


def assert_has_learnt(model):
    findings = Checker(model=model).check("It was late, we left. When it rains we stay in. Because it is cold.")
    assert [finding.kind for finding in findings] == ["comma-splice", "missing-comma", "fragment"]
    return findings


def test_a_killed_run_resumes_to_the_same_weights(tmp_path):
    encoder = tiny("bert", hidden_size=32, num_hidden_layers=2, num_attention_heads=2, intermediate_size=64)
    deeper = {"words": 2500, "analysed": 1, "pool": 0.5, "layers": 2, "exits": [1], "garbled": 0.1, "batch_tokens": 120}
    arguments = write_recipe(tmp_path, encoder, [{"words": 8000, "analysed": 0, "final_rate": 0.2}, deeper], layers=1)
    run([*LAUNCH, *arguments, "--out", "whole"], tmp_path)

    resumed = tmp_path / "runs" / "tiny"
    with subprocess.Popen([sys.executable, *arguments], cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (resumed / "resume" / "state.pt").exists():
            time.sleep(0.01)
        process.kill()
    assert not (resumed / "resume" / "examples-2").exists()
    run([sys.executable, *arguments], tmp_path)

    assert (resumed / "model.safetensors").read_bytes() == (tmp_path / "whole" / "model.safetensors").read_bytes()
    assert assert_has_learnt(resumed)[1].category == "dependent-clause"
    config = load_config(resumed)
    assert config.features
    assert (config.encoder["num_hidden_layers"], config.exits) == (2, [1])


def test_two_processes_train_another_kind_of_encoder(tmp_path):
    encoder = tiny("distilbert", dim=32, n_layers=2, n_heads=2, hidden_dim=64)
    stage = {"words": 12_000, "analysed": 0, "layers": 2, "exits": [1]}
    arguments = write_recipe(tmp_path, encoder, [stage], layers=1)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    launch = [sys.executable, "-m", "torch.distributed.run", "--nproc-per-node=2", "--master-addr=127.0.0.1"]
    run([*launch, f"--master-port={port}", *arguments], tmp_path)
    assert [path.name for path in (tmp_path / "runs").iterdir()] == ["tiny"]
    assert_has_learnt(tmp_path / "runs" / "tiny")


def test_training_never_writes_over_other_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    recipe = TrainingConfig()
    first = choose_run(recipe, "quick", None)
    first.record(recipe, 1)
    assert choose_run(recipe, "quick", None) == first
    assert choose_run(TrainingConfig(seed=1), "quick", None).folder == Path("runs/quick-2")
    with pytest.raises(GecError, match="not a run of this config"):
        choose_run(TrainingConfig(seed=1), "quick", first.folder)
    first.record(recipe, 1, finished=True)
    assert choose_run(recipe, "quick", None).folder == Path("runs/quick-2")
    with pytest.raises(GecError, match="never trained over"):
        choose_run(recipe, "quick", SHIPPED_MODEL)


def test_a_run_takes_new_sources_only_for_stages_that_have_not_begun(tmp_path):
    def with_source(first_stage):
        later = {"kind": "marked", "files": ["more.txt"], "first_stage": first_stage}
        return TrainingConfig(sources=[{"kind": "corpus"}, later], stages=[{"pool": 0.3}, {}])

    begun = choose_run(TrainingConfig(), "quick", tmp_path)
    begun.record(TrainingConfig(), 1)
    assert begun.continues(with_source(2))
    assert not begun.continues(with_source(1))


def test_a_source_can_be_retired_only_from_stages_that_have_not_begun(tmp_path):
    def ending(last_stage):
        return TrainingConfig(
            sources=[{"kind": "corpus", "last_stage": last_stage}, {"kind": "corpus"}], stages=[{}] * 3
        )

    begun = choose_run(ending(None), "quick", tmp_path)
    begun.record(ending(None), 2)
    assert begun.continues(ending(2))
    assert not begun.continues(ending(1))


def test_a_run_recorded_without_the_newer_settings_still_resumes(tmp_path):
    recipe = {"sources": [{"kind": "corpus", "first_stage": 1}], "stages": [{"words": 300_000, "pool": 0.3}]}
    (tmp_path / "resume").mkdir()
    (tmp_path / "resume" / "progress.json").write_text(json.dumps({"format_version": 1, "recipe": recipe}))
    assert choose_run(TrainingConfig(), "quick", tmp_path).folder == tmp_path


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("sead: 1", "sead"),
        ("stages: [{words: -1}]", "stages.0.words"),
        ("a: [", "YAML"),
        ("sources: [{kind: prose}]", "files"),
        ("sources: [{kind: corpus, first_stage: 2}]", "stage 1 has no sources"),
    ],
)
def test_a_bad_config_is_named(tmp_path, content, cause):
    (tmp_path / "bad.yaml").write_text(content)
    with pytest.raises(GecError, match=cause):
        load_training_config(tmp_path / "bad.yaml")


def test_the_shipped_recipe_matches_the_shipped_checkpoint():
    recipe, config = load_training_config(ROOT / "configs" / "shipped.yaml"), load_config(SHIPPED_MODEL)
    assert max(stage.layers or 0 for stage in recipe.stages) == config.encoder["num_hidden_layers"]
    assert recipe.thresholds == config.thresholds


def test_the_quick_config_spells_out_the_defaults():
    assert load_training_config(ROOT / "configs" / "quick.yaml") == TrainingConfig()
