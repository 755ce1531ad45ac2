"""From treebanks to a model."""

import logging
import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gec_neural.errors import GecError
from gec_neural.syntax.top_down.forest import Forest
from gec_neural.syntax.top_down.model import Model, answer_count
from gec_neural.syntax.top_down.states import Elements
from gec_neural.syntax.top_down.vocabulary import Vocabulary
from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.training.top_down.events import Decisions, collect_decisions
from gec_neural.training.top_down.growing import Grower
from gec_neural.training.top_down.lexicon import build_vocabulary
from gec_neural.training.top_down.recipe import Recipe
from gec_neural.training.top_down.smoothing import fill_forest
from gec_neural.training.treebanks.conllu import read_tagged
from gec_neural.training.treebanks.noise import learner_tree
from gec_neural.training.treebanks.trees import is_trainable, read_trees

logger = logging.getLogger(__name__)


class Data(NamedTuple):
    elements: Elements
    vocabulary: Vocabulary
    grown_on: Decisions
    held_out: Decisions


def prepare(recipe: Recipe) -> Data:
    trees = [tree for name in recipe.train for tree in read_trees(recipe.treebanks / name) if is_trainable(tree)]
    tagged = [sentence for name in recipe.tagged for sentence in read_tagged(recipe.treebanks / name)]
    if len(trees) < 2:
        raise GecError("training needs at least two trees whose root holds one phrase")
    rng = random.Random(recipe.seed)
    rng.shuffle(trees)
    cut = max(1, round(recipe.held_out * len(trees)))
    parts = [trees[cut:], trees[:cut]]
    if recipe.learner_noise:
        parts = [[learner_tree(tree, part, rng) for tree in part] for part in parts]
    trees = parts[0] + parts[1]

    elements = _elements_of(trees)
    vocabulary = build_vocabulary(
        ([(leaf.word or "", leaf.label) for leaf in tree.leaves()] for tree in trees),
        ([(word.text, word.penn_tag) for word in sentence if word.text] for sentence in tagged),
        elements.tags,
        recipe.cut_offs,
    )
    data = Data(elements, vocabulary, *(collect_decisions(part, elements, vocabulary) for part in parts))
    logger.info("%d trees of %d tokens survive the transform and its inverse", len(trees), sum(t.end for t in trees))
    return data


def train(recipe: Recipe, data: Data) -> Model:
    elements, vocabulary = data.elements, data.vocabulary
    uniform = np.full((len(elements.names), 1), 1 / len(elements.names))
    structure = train_forest("structure", recipe, data, recipe.trees, uniform)
    look_ahead = train_forest("look_ahead", recipe, data, 1, uniform)
    words = train_forest("words", recipe, data, recipe.trees, vocabulary.priors)
    return Model(elements, vocabulary, structure, look_ahead, words)


def train_forest(name: str, recipe: Recipe, data: Data, trees: int, priors: NDArray[np.float64]) -> Forest:
    """`name` is that of a field of Model, Recipe and Decisions alike."""
    grown_on, held_out = getattr(data.grown_on, name), getattr(data.held_out, name)
    grower = Grower(grown_on, recipe.questions, getattr(recipe, name), answer_count(data.elements, data.vocabulary))
    nodes, roots = grower.grow(trees, priors.shape[1], np.random.default_rng(recipe.seed))
    logger.info("%s: grew %d nodes on %d events", name, len(nodes), len(grown_on.outcomes))
    return fill_forest(nodes, roots, grown_on, held_out, priors)


def _elements_of(trees: Sequence[Tree]) -> Elements:
    labels = {(node.label, bool(node.children)) for tree in trees for node in tree.subtrees()}
    phrases = sorted(label for label, is_phrase in labels if is_phrase and label != ROOT)
    return Elements(phrases, sorted(label for label, is_phrase in labels if not is_phrase))
