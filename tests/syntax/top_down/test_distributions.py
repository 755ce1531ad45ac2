"""Each distribution of the shipped model sums to one."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.syntax.top_down.forest import probability
from gec_neural.syntax.top_down.search import predict_element
from gec_neural.syntax.top_down.states import CLOSE, QUESTIONS, START, extend, is_at_root, new_states
from gec_neural.syntax.top_down.vocabulary import WORD_CLASSES, word_class


@pytest.fixture(scope="module")
def grammar(model):
    return model.grammar()


def test_at_every_node_of_the_structure_forest_and_the_look_ahead_tree(grammar):
    for table in (grammar.structure_table, grammar.look_ahead_table):
        assert table.min() >= 0
        np.testing.assert_allclose(table.sum(axis=1), 1, atol=1e-4)


@given(seed=st.integers(0, 10**6))
def test_over_the_legal_elements_all_along_a_random_derivation(grammar, seed):
    rng, states = np.random.default_rng(seed), new_states(40)
    answers, leaves = np.empty(QUESTIONS, np.int32), np.empty(grammar.structure_roots.shape[1], np.int32)
    following = np.empty(len(grammar.ranks), np.float32)
    for state in range(START, START + 40):
        predict_element(grammar, states, state, answers, leaves, following)
        assert following.sum() == pytest.approx(1, abs=1e-5)
        if state > START and is_at_root(states, state):
            assert following[CLOSE] == pytest.approx(1)
            break
        element = int(rng.choice(len(following), p=following / following.sum()))
        extend(states, state, state + 1, element, int(rng.integers(1, 100)), grammar.first_tag, grammar.ranks)


@given(data=st.data())
def test_over_the_symbols_at_a_node_of_the_word_forest(model, grammar, data):
    node = root = data.draw(st.integers(0, len(model.words.nodes) - 1))
    while model.words.parents[root] >= 0:
        root = model.words.parents[root]
    priors = model.vocabulary.priors[:, np.argwhere(model.words.roots == root)[0, 0]]
    total = sum(probability(grammar.word_distributions, node, symbol, prior) for symbol, prior in enumerate(priors))
    assert total == pytest.approx(1, abs=1e-4)


def test_over_all_words_for_each_tag(model):
    vocabulary = model.vocabulary
    unseen = ["90817263", "zq9", "§§§", "zq-zq", "zqz", "zqzqz", *("zqz" + end[1:] for end in WORD_CLASSES[6:])]
    assert list(map(word_class, unseen)) == list(range(len(WORD_CLASSES)))
    # A first word's case is not predicted.
    words = (next(vocabulary.look_up([word])) for word in vocabulary.words + unseen)
    np.testing.assert_allclose(sum(word.prior * word.spelling for word in words), 1)


@pytest.mark.parametrize("word", ["us", "parsing", "zqzqzing"])
def test_over_the_cases_of_a_word(model, word):
    (caseless,) = model.vocabulary.look_up([word])
    cased = [list(model.vocabulary.look_up(["for", form]))[1] for form in (word, word.title(), word.upper())]
    np.testing.assert_allclose(sum(form.spelling for form in cased), caseless.spelling)
