import copy
import pickle

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.syntax.tree import Tree

TEXT = "(ROOT (S (NP (DT The) (NN dog)) (VP (VBD left)) (. .)))"
PRETERMINALS = st.builds("({} {})".format, st.sampled_from(["NN", ",", "-LRB-"]), st.text("aé.'[", min_size=1))
BRACKETS = st.recursive(
    PRETERMINALS, lambda inner: st.lists(inner, min_size=1, max_size=4).map(lambda parts: f"(S {' '.join(parts)})")
)


def test_subtrees_come_in_preorder_with_their_spans():
    spans = [(node.label, node.start, node.end) for node in Tree.from_brackets(TEXT).subtrees()]
    assert spans == [
        ("ROOT", 0, 4), ("S", 0, 4), ("NP", 0, 2), ("DT", 0, 1), ("NN", 1, 2), ("VP", 2, 3), ("VBD", 2, 3), (".", 3, 4),
    ]  # fmt: skip


def test_brackets_are_escaped_only_when_printed():
    text = "(ROOT (-LRB- -LRB-) (SYM :-RRB-))"
    tree = Tree.from_brackets(text)
    assert [(leaf.label, leaf.word) for leaf in tree.leaves()] == [("-LRB-", "("), ("SYM", ":)")]
    assert str(tree) == text


def test_an_unlabelled_root_and_any_spacing_are_read():
    assert str(Tree.from_brackets("( (NP\n  (NN  dog) ) )\n")) == "(ROOT (NP (NN dog)))"


def test_trees_that_differ_only_deep_down_are_unequal():
    assert Tree.from_brackets(TEXT) != Tree.from_brackets(TEXT.replace("dog", "cat"))


@pytest.mark.parametrize(
    "text", ["", "dog", "(S (NN a)", "(NN a))", "(S)", "(NN a) (NN b)", "(S a (NN b))", "(NN a b)"]
)
def test_malformed_brackets_are_refused(text):
    with pytest.raises(ValueError, match="not a bracketed tree"):
        Tree.from_brackets(text)


def test_depth_is_no_obstacle():
    text = "(S " * 5000 + "(NN dog)" + ")" * 5000
    tree = Tree.from_brackets(text)
    assert str(tree) == text
    assert [leaf.word for leaf in tree.leaves()] == ["dog"]
    assert {tree} == {pickle.loads(pickle.dumps(tree)), copy.deepcopy(tree)}


@seed(1)
@given(BRACKETS)
def test_printing_and_pickling_lose_nothing(text):
    tree = Tree.from_brackets(text)
    assert str(tree) == text
    assert pickle.loads(pickle.dumps(tree)) == tree
    assert [leaf.start for leaf in tree.leaves()] == list(range(tree.end))
