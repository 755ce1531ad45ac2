import json
import runpy
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from huggingface_hub import ModelCard

from gec_neural import GecError
from gec_neural.cli.main import main
from gec_neural.hub.credits import load_credits, record_of
from gec_neural.hub.record import fingerprint, load_record
from gec_neural.model.checkpoint import load_config, save_config
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.syntax.parser import PARSER_NAMES
from gec_neural.training.config import TrainingConfig, load_training_config

ROOT = Path(__file__).parents[2]
SHIPPED_RECIPE = ROOT / "configs" / "shipped.yaml"
SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."


def test_everything_shipped_is_credited():
    credits = load_credits()
    record = record_of(load_training_config(SHIPPED_RECIPE).model_dump(mode="json"), credits)
    assert (record.license, record.encoder.license) == ("mit", "MIT")
    assert all(credit.license != "Not recorded" for credit in record.data)
    assert "model-labelled" in record.data[0].authors
    assert credits.parsers.keys() >= set(PARSER_NAMES)


def test_the_shipped_record_describes_the_shipped_weights():
    record = load_record(SHIPPED_MODEL)
    assert record.results
    assert record.measured == fingerprint(SHIPPED_MODEL), "run scripts/write_card.py; see docs/hub.md"


def test_a_users_data_is_not_given_our_licence_and_their_folders_stay_private(tmp_path):
    sources = [{"kind": "prose", "files": ["/home/ana/letters.txt", "books/*.txt"]}]
    recipe = TrainingConfig(encoder="/home/ana/encoder", sources=sources).model_dump(mode="json")
    (tmp_path / "credits.yaml").write_text("training: {'books/*.txt': {title: My books, license: CC0}}")
    record = record_of(recipe, load_credits(tmp_path / "credits.yaml"))
    assert [(each.title, each.license) for each in record.data] == [
        ("letters.txt", "Not recorded"),
        ("My books", "CC0"),
    ]
    assert record.license == "unknown"
    assert "home" not in record.model_dump_json()


def test_the_card_gives_what_was_measured_until_the_model_changes(tmp_path, monkeypatch, capsys):
    model = shutil.copytree(SHIPPED_MODEL, tmp_path / "model")
    marks = [{"kind": "comma-splice", "start": start, "end": start + 2} for start in (3, SPLICE.index(","))]
    (tmp_path / "mine.jsonl").write_text(json.dumps({"text": SPLICE, "marks": marks}))
    arguments = [model, tmp_path / "mine.jsonl", "--config", SHIPPED_RECIPE]
    monkeypatch.setattr(sys, "argv", ["write_card.py", *map(str, arguments)])
    runpy.run_path(str(ROOT / "scripts" / "write_card.py"), run_name="__main__")

    assert main(["export", str(tmp_path / "out"), "--model", str(model)]) == 0
    for folder in (model, tmp_path / "out"):
        card = ModelCard.load(folder / "README.md")
        assert (card.data.license, card.data.base_model) == ("mit", "FacebookAI/roberta-base")
        scores = {result.metric_name: result.metric_value for result in card.data.eval_results}
        assert scores == {"F0.5, comma-splice": 83.3, "F0.5, all-gaps": 83.3}
        assert "| mine | `comma-splice` | 2 | 100.0 | 50.0 | 83.3 |" in card.text
        assert all(words in card.text for words in ("Access for free at openstax.org", "Zeldes", "## Limits"))

    config = load_config(model)
    save_config(replace(config, thresholds={**config.thresholds, "fragment": 0.123}), model)
    assert main(["export", str(tmp_path / "later"), "--model", str(model)]) == 0
    assert "changed since they were measured" in capsys.readouterr().err
    assert ModelCard.load(tmp_path / "later" / "README.md").data.eval_results is None


@pytest.mark.parametrize(
    ("content", "cause"),
    [("{", "damaged"), ('{"format_version": 2}', "format 2"), ('{"format_version": 1, "data": 3}', "data: ")],
)
def test_a_bad_record_names_the_cause(tmp_path, content, cause):
    (tmp_path / "record.json").write_text(content)
    with pytest.raises(GecError, match=cause):
        load_record(tmp_path)
