"""A model of a tiny, ambiguous grammar, small enough to be searched exhaustively."""

import math
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from gec_neural.errors import GecError
from gec_neural.syntax.top_down.derivation import build
from gec_neural.syntax.top_down.model import load_model, save_model
from gec_neural.syntax.top_down.parser import TopDownParser
from gec_neural.syntax.top_down.search import Beam, predict_element, predict_word
from gec_neural.syntax.top_down.states import QUESTIONS, START, extend, history, is_at_root, new_states
from gec_neural.training.top_down.recipe import read_recipe
from gec_neural.training.top_down.training import prepare, train

PROJECT = Path(__file__).parents[3]
CONFIG = PROJECT / "configs" / "top-down.yaml"
RULES = {
    "S": ["NP VP"],
    "NP": ["NN", "NN", "NN", "NN NN", "NP PP"],
    "VP": ["VB", "VB NP", "VB NP", "VB NP PP"],
    "PP": ["IN NP"],
}
WORDS = {"NN": ["fish", "people", "nets"], "VB": ["fish", "like", "catch"], "IN": ["with", "like"]}


def generate(label, rng):
    if label in WORDS:
        return f"({label} {rng.choice(WORDS[label])})"
    return f"({label} {' '.join(generate(child, rng) for child in rng.choice(RULES[label]).split())})"


@pytest.fixture(scope="module")
def recipe(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("treebanks"), random.Random(0)
    (folder / "tiny.mrg").write_text("".join(f"(ROOT {generate('S', rng)})\n" for _ in range(600)))
    (folder / "tiny.conllu").write_text("1\ttrawl\t_\tVERB\tVB" + "\t_" * 5)
    tiny = {"treebanks": folder, "train": ["tiny.mrg"], "tagged": ["tiny.conllu"], "trees": 3, "learner_noise": False}
    return read_recipe(CONFIG).model_copy(update={**tiny, "held_out": 0.2})


@pytest.fixture(scope="module")
def model(recipe):
    return train(recipe, prepare(recipe))


def exhaustive_search(model, tokens):
    """The best tree and its probability, by trying every derivation that could still beat the best so far."""
    grammar, words = model.grammar(), list(model.vocabulary.look_up(tokens))
    states = new_states(500)
    best = None, 0.0

    def visit(state, position, weight, floor):
        nonlocal best
        if state > START and is_at_root(states, state):
            if position == len(words):
                best = build([model.elements.names[element] for element in history(states, state)], tokens), weight
            return
        answers, leaves = np.empty(QUESTIONS, np.int32), np.empty(grammar.structure_roots.shape[1], np.int32)
        following = np.empty(len(grammar.ranks), np.float32)
        predict_element(grammar, states, state, answers, leaves, following)
        for element, chance in enumerate(following.tolist()):
            tag, answer = element - grammar.first_tag, 0
            if tag >= 0:
                if position == len(words):
                    continue
                known, answer = np.zeros(len(grammar.word_nodes), np.float32), words[position].answer
                chance *= predict_word(grammar, words[position], tag, answers, leaves, known)
            if weight * chance > max(best[1], floor):
                extend(states, state, state + 1, element, answer, grammar.first_tag, grammar.ranks)
                visit(state + 1, position + (tag >= 0), weight * chance, floor)

    # Phrases can open for ever, so there is a floor, which sinks until some tree lies above it.
    floor = 1.0
    while best[0] is None:
        visit(START, 0, 1.0, floor := floor / 10)
    return best


@pytest.mark.parametrize(
    "sentence",
    [
        "fish fish",
        "fish fish fish",
        "people like fish like nets",
        "people catch fish with nets with people",
        "fish like people fish fish",
        "fish with nets like fish fish",
        "with catch people",
        "people trawl fish",
    ],
)
def test_a_wide_beam_finds_the_best_parse(model, sentence):
    tree, probability = exhaustive_search(model, sentence.split())
    reading = TopDownParser(model, Beam(1e-18, 0.0, 20_000)).read(sentence.split())
    assert reading.tree == tree
    # The prefix probability sums over that tree and others.
    assert sum(reading.surprisals) <= -math.log2(probability)


def test_surprisal_approaches_that_of_the_grammar(model):
    first, second = TopDownParser(model).read(["nets", "catch"]).surprisals
    assert first == pytest.approx(math.log2(3), abs=0.3)
    # The subject ends after one noun three times in five.
    assert second == pytest.approx(-math.log2(3 / 5 / 3), abs=0.4)


def test_a_beam_too_narrow_for_the_right_parse_still_connects_every_word(model):
    # There is room for two elements before each word, and the verb needs four.
    tokens = ["nets", "with", "people", "catch", "nets"]
    narrow, wide = (TopDownParser(model, beam).read(tokens) for beam in (Beam(states_per_word=6), Beam()))
    assert len(narrow.surprisals) == len(tokens)
    assert sum(narrow.surprisals) > sum(wide.surprisals) + 5


def test_training_is_repeatable_and_a_saved_model_reads_alike(recipe, model, tmp_path):
    save_model(train(recipe, prepare(recipe)), tmp_path)
    tokens = ["people", "trawl", "fish", "with", "nets"]
    reading = TopDownParser(load_model(tmp_path)).read(tokens)
    assert reading == TopDownParser(model).read(tokens)
    assert reading.tree.leaves()[1].label == "VB"


def test_only_the_chosen_questions_are_asked(recipe):
    nodes = train(recipe.model_copy(update={"questions": [1, 7]}), prepare(recipe)).structure.nodes
    assert set(nodes[nodes[:, 1] > 0, 0] + 1) == {1, 7}


def test_a_treebank_with_nothing_to_learn_from_is_refused(recipe, tmp_path):
    (tmp_path / "tiny.mrg").write_text("(ROOT (NN fish))\n" * 5)
    with pytest.raises(GecError, match="at least two trees"):
        prepare(recipe.model_copy(update={"treebanks": tmp_path, "tagged": []}))


def test_the_script_names_a_bad_setting(tmp_path):
    (tmp_path / "bad.yaml").write_text(CONFIG.read_text() + "questions: [34]\n")
    command = [sys.executable, PROJECT / "scripts" / "train_top_down.py", tmp_path / "bad.yaml"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "questions.0" in result.stderr
