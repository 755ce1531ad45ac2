from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural.classic.mined.matching import Matcher
from gec_neural.classic.mined.mining import mine
from gec_neural.classic.mined.shapes import Pattern, shape_of
from gec_neural.syntax.tree import Tree

FUNCTION_WORDS, TAGS, TIME_WORDS = {"a", "but"}, {"NN", "VB"}, {"today"}


def tree(text):
    """The paper's notation, in which leaves have no words."""
    steps, depth = [], -1
    for piece in text.replace("(", " ( ").replace(")", " ) ").split():
        depth += {"(": 1, ")": -1}.get(piece, 0)
        steps += [] if piece in "()" else [(depth, piece)]
    return tuple(steps)


def sequence(text):
    return tuple((0, item) for item in text.split())


def every_subtree(shape):
    """By the definition: each set of nodes in which all but the first have their parent."""
    parent = [max((p for p in range(n) if shape[p][0] < depth), default=None) for n, (depth, _) in enumerate(shape)]
    for size in range(1, len(shape) + 1):
        for nodes in combinations(range(len(shape)), size):
            if all(parent[node] in nodes for node in nodes[1:]):
                yield tuple((shape[node][0] - shape[nodes[0]][0], shape[node][1]) for node in nodes)


def every_subsequence(shape):
    for size in range(1, len(shape) + 1):
        for places in combinations(range(len(shape)), size):
            apart = [{shape[left][1], shape[right][1]} for left, right in pairwise(places) if right > left + 1]
            if not any(pair & FUNCTION_WORDS and pair & TAGS for pair in apart):
                yield tuple(shape[place] for place in places)


@st.composite
def trees(draw):
    steps = [(0, draw(st.sampled_from("AB")))]
    for _ in range(draw(st.integers(0, 7))):
        steps.append((draw(st.integers(1, steps[-1][0] + 1)), draw(st.sampled_from("AB"))))
    return tuple(steps)


sequences = st.lists(st.sampled_from(sorted(FUNCTION_WORDS | TAGS | TIME_WORDS)), min_size=1, max_size=8).map(
    lambda items: sequence(" ".join(items))
)
FORMS = {"tree": (trees(), every_subtree), "sequence": (sequences, every_subsequence)}


@pytest.mark.parametrize("form", FORMS)
@given(st.data(), st.integers(1, 3), st.integers(1, 4), st.none() | st.integers(1, 4))
def test_the_miner_agrees_with_brute_force(form, data, min_count, k, largest):
    strategy, enumerate_patterns = FORMS[form]
    shapes, classes = zip(
        *data.draw(st.lists(st.tuples(strategy, st.booleans()), min_size=4, max_size=14)), strict=True
    )
    held = [set(enumerate_patterns(shape)) for shape in shapes]

    def counted(shape, faulty):
        holders = [label for patterns, label in zip(held, classes, strict=True) if shape in patterns]
        return Pattern(form, shape, faulty, holders.count(faulty), len(holders))

    mined = mine(shapes, classes, form, min_count=min_count, k=k, largest=largest)
    for best, patterns, faulty in zip(mined, held, classes, strict=True):
        everything = [counted(shape, faulty) for shape in patterns if len(shape) <= (largest or 99)]
        frequent = [each for each in everything if each.hits >= min_count]
        ranks = sorted(
            ((Fraction(each.hits, each.total), each.hits, -len(each.shape)) for each in frequent), reverse=True
        )
        # Patterns that tie may come in any order.
        assert [each.significance for each in best] == ranks[:k]
        assert len(set(best)) == len(best)
        assert set(best) <= set(frequent)


@pytest.mark.parametrize("form", FORMS)
@given(st.data())
def test_the_matcher_agrees_with_brute_force(form, data):
    strategy, enumerate_patterns = FORMS[form]
    shape, other = data.draw(strategy), data.draw(strategy)
    held = set(enumerate_patterns(shape))
    candidates = sorted(held | set(enumerate_patterns(other)))
    matcher = Matcher([Pattern(form, each, True, 1, 1) for each in candidates])
    assert sorted(candidates[number] for number in matcher.in_shape(shape, form)) == sorted(held)


def test_the_papers_worked_example():
    shapes = [
        tree("(S (NP (DT) (JJ) (NNP)) (VP (VBD) (PP) (.)))"),
        tree("(S (NP (NNP)) (VP (VBD) (NP) (PP (IN) (NPB) (.))))"),
        tree("(S (NP (PRP) (PRP) (NN) (.)))"),
    ]
    first, second, third = mine(shapes, [False, False, True], "tree", min_count=1, k=1000)
    top = Pattern("tree", tree("(S (NP (NNP)) (VP (VBD) (PP)))"), False, hits=2, total=2)
    for best in (first, second):
        assert top in best
        assert (best[0].hits, best[0].total) == (2, 2)
        assert best.index(top) < best.index(Pattern("tree", tree("(S (NP))"), False, hits=2, total=3))
    assert first.index(top) < first.index(Pattern("tree", tree("(S (NP (DT)))"), False, hits=1, total=1))
    assert Pattern("tree", tree("(S (NP (PRP)))"), True, third[0].hits, third[0].total) in third
    assert (third[0].hits, third[0].total) == (1, 1)


def test_confidence_pruning_cuts_a_search_that_could_never_finish():
    # Copies of 50 different items share 2 ** 50 frequent patterns.
    copies = [sequence(" ".join(f"T{number}" for number in range(50)))] * 3
    best = mine([*copies, sequence("NN")], [True, True, True, False], "sequence", min_count=3, k=3)
    assert [(len(pattern.shape), pattern.hits) for pattern in best[0]] == [(1, 3)] * 3


@pytest.mark.parametrize(
    ("pattern", "sentence", "is_held"),
    [
        ("although but", "although he VBZ it , but he can not VB it", True),
        ("VB yesterday", "he VB here yesterday", True),
        ("a NNS", "he has a NNS", True),
        ("a NNS", "a NN VBZ NNS", False),
    ],
)
def test_only_a_function_word_and_a_tag_must_touch(pattern, sentence, is_held):
    matcher = Matcher([Pattern("sequence", sequence(pattern), True, 1, 1)])
    assert bool(list(matcher.in_shape(sequence(sentence), "sequence"))) == is_held


def test_a_sentence_keeps_its_function_words_and_time_words_as_in_the_paper():
    parsed = Tree.from_brackets(
        "(ROOT (S (PP (IN In) (NP (DT the) (NN past))) (, ,) (NP (NNP John))"
        " (VP (VBD was) (ADJP (JJ kind) (PP (IN to) (NP (PRP$ his) (NN sister)))))))"
    )
    assert shape_of(parsed, "sequence") == sequence("in the past , NNP was JJ to his NN")
    assert shape_of(parsed, "tree")[:5] == tree("(S (PP (IN) (NP (DT))))")


def test_patterns_are_written_with_their_nesting_and_their_gaps():
    assert str(Pattern("tree", tree("(S(NP(NNP))(VP))"), True, 1, 1)) == "(S (NP (NNP)) (VP))"
    assert str(Pattern("sequence", sequence("although he VBZ but"), True, 1, 1)) == "<although ... he VBZ but>"
