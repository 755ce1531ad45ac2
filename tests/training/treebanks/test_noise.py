import random

from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.syntax.tree import Tree
from gec_neural.training.treebanks.noise import learner_tokens, learner_tree, run_on, with_comma

LEFT = Tree.from_brackets("(ROOT (S (NP (DT The) (NN dog)) (VP (VBD left)) (. .)))")
LIST = Tree.from_brackets("(ROOT (S (NP (PRP I)) (VP (VBP like) (NP (NNS apples) (, ,) (NNS pears))) (. .)))")


def test_a_run_on_is_two_clauses():
    clause = "(S (NP (DT {}) (NN dog)) (VP (VBD left)))"
    expected = f"(ROOT (S {clause.format('The')} (, ,) {clause.format('the')} (. .)))"
    assert run_on(LEFT, LEFT, comma=True) == Tree.from_brackets(expected)
    assert run_on(LEFT, Tree.from_brackets("(ROOT (NP (NN dog)))"), comma=False) is None


def test_a_stray_comma_joins_the_lowest_phrase_around_it():
    assert with_comma(LEFT, 1) == Tree.from_brackets(str(LEFT).replace("(NN dog)", "(, ,) (NN dog)"))
    assert with_comma(LEFT, 2) == Tree.from_brackets(str(LEFT).replace("(VP", "(, ,) (VP"))


def test_every_habit_occurs_but_most_sentences_stay_clean():
    rng, tokens = random.Random(1), ["I", "do", "n't", ",", "Ann", "."]
    typed = [learner_tokens(tokens, rng) for _ in range(500)]
    assert [set(column) for column in zip(*typed, strict=True)] == [
        {"I", "i"}, {"do"}, {"n't", "nt"}, {",", None}, {"Ann", "ann"}, {".", None},
    ]  # fmt: skip
    assert typed.count(tokens) > 250


@seed(1)
@given(st.integers())
def test_noise_keeps_the_words_and_the_spans_in_order(number):
    tree = learner_tree(LIST, [LEFT], random.Random(number))
    assert tree == Tree.from_brackets(str(tree))
    assert [leaf.label for leaf in tree.leaves() if leaf.label.isalpha()][:4] == ["PRP", "VBP", "NNS", "NNS"]
