import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.syntax.top_down.derivation import build, derive
from gec_neural.syntax.tree import Tree

# Few labels, so that phrases often begin with their own kind.
phrases = st.recursive(
    st.sampled_from(["(NN dog)", "(POS 's)", "(VBD left)", "(, ,)", "(NP tagged-like-a-phrase)", "(-LRB- -LRB-)"]),
    lambda inner: st.builds(
        lambda label, children: f"({label} {' '.join(children)})",
        st.sampled_from(["NP", "NP", "VP", "S"]),
        st.lists(inner, min_size=1, max_size=3),
    ),
)


@given(phrases)
def test_every_tree_comes_back_from_its_derivation(phrase):
    tree = Tree.from_brackets(f"(ROOT {phrase})")
    assert build(derive(tree), [leaf.word for leaf in tree.leaves()]) == tree


@pytest.mark.parametrize(
    ("phrase", "elements"),
    [
        ("(NP (NP (NP (NN tea)) (PP (IN in))) (VP (VBN made)))", "(NP NN )( (PP IN ) )( (VP VBN ) ) )"),
        ("(S (S (VP (VB go))) (CC and) (S (VP (VB see))))", "(S (VP VB ) )( CC (S (VP VB ) ) ) )"),
        # The first child is not the head of a possessive, nor of a clause whose subject it is.
        ("(NP (NP (NNP Ann) (POS 's)) (NN dog))", "(NP (NP NNP POS ) NN ) )"),
        ("(S (S (VP (VBG going))) (VP (VBZ helps)))", "(S (S (VP VBG ) ) (VP VBZ ) ) )"),
    ],
)
def test_only_left_recursion_with_a_shared_head_is_transformed(phrase, elements):
    assert derive(Tree.from_brackets(f"(ROOT {phrase})")) == elements.split()
