"""Real runs of the training command, on a few hundred sentences of the corpus."""

import sys
from pathlib import Path

import pytest
import yaml

from gec_neural import Checker
from gec_neural.checking.systems import SYSTEM_KINDS, SYSTEMS
from gec_neural.classic.storage import SHIPPED_MODELS, load_model, model_path
from gec_neural.syntax.parser import load_parser
from gec_neural.training.classic.config import load_classic_config
from gec_neural.training.classic.parses import CachedParser
from gec_neural.training.command import main

CONFIGS = Path(__file__).parents[3] / "configs"
SMALL = {"sources": [{"kind": "corpus", "files": ["school-01.txt", "ell-01.txt"]}], "sentences": 200}
MINING = {"system": "sun2007", "largest_pattern": 3}


@pytest.fixture(scope="module")
def parses(tmp_path_factory):
    return tmp_path_factory.mktemp("parses") / "parses.sqlite"


@pytest.fixture
def train(tmp_path, monkeypatch, parses):
    monkeypatch.chdir(tmp_path)

    def run(settings, *flags):
        Path("mine.yaml").write_text(yaml.safe_dump(SMALL | settings))
        monkeypatch.setattr(sys, "argv", ["train.py", "--config", "mine.yaml", "--parses", str(parses), *flags])
        return main()

    return run


@pytest.mark.parametrize(
    "settings",
    [
        {"system": "israel2012", "features": {"distance": False}},
        {"system": "lee2014"},
        {"system": "yeung2015", "features": "parse"},
        MINING,
        MINING | {"classifier": "svm", "forms": ["sequence"]},
    ],
)
def test_a_trained_system_ranks_a_faulty_text_above_its_correction(train, settings):
    assert train(settings) == 0
    system = settings["system"]
    checker = Checker(system=system, model="runs/mine", min_confidence=0.0)
    faulty = "However I like my school, it is big and it is new but I am tired. Because it was late."
    correct = "In the morning, my teacher reads a book."
    found, alarms = (
        [finding.confidence for finding in checker.check(text) if finding.kind == SYSTEM_KINDS[system][0]]
        for text in (faulty, correct)
    )
    assert max(found) > max(alarms)


def test_training_is_repeatable_and_never_overwrites_a_model(train, capsys):
    settings = {"system": "yeung2015"}
    assert (train(settings), train(settings), train(settings, "--out", "runs/mine")) == (0, 0, 2)
    assert "exists already" in capsys.readouterr().err
    first, second = (model_path(Path("runs", name), "yeung2015").read_bytes() for name in ("mine", "mine-2"))
    assert first == second


@pytest.mark.parametrize(
    ("settings", "flags", "cause"),
    [
        ({"system": "lee"}, [], "system: "),
        ({"system": "lee2014", "features": {"set": "all"}}, [], "features.set: "),
        ({"system": "lee2014", "thresholds": {"fragment": 0.5}}, [], "give one for comma-splice"),
        ({"system": "lee2014", "parser": "none"}, [], "unknown parser"),
        ({"system": "lee2014", "sentences": 1}, [], "too small"),
        ({"system": "lee2014"}, ["--out", str(SHIPPED_MODELS)], "never trained over"),
        ({"system": "lee2014"}, ["--parses", "mine.yaml"], "cannot be used to keep parses"),
    ],
)
def test_a_bad_recipe_gets_one_line(train, capsys, settings, flags, cause):
    assert train(settings, *flags) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line


@pytest.mark.parametrize("system", SYSTEMS[1:])
def test_each_shipped_model_has_the_settings_of_its_recipe(system):
    recipe, model = load_classic_config(CONFIGS / f"{system}.yaml"), load_model(system)
    assert (recipe.system, recipe.thresholds) == (model.system, model.thresholds)
    assert getattr(recipe, "features", None) == getattr(model, "features", None)


def test_kept_parses_are_the_parsers_own_and_need_no_parser(parses):
    sentences = [["It", "(", "really", ")", "works", "."], [], ["Yes"]]
    expected = load_parser("stanza").parse(sentences)
    assert CachedParser("stanza", parses).parse(sentences) == expected
    again = CachedParser("stanza", parses)
    assert again.parse(sentences[::-1]) == expected[::-1]
    assert "_parser" not in vars(again)
