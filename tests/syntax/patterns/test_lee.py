from dataclasses import replace

import pytest

from gec_neural.syntax.parsed import Simplified
from gec_neural.syntax.patterns import lee
from tests.syntax.samples import SPLICE, bracketed, tagged

TWO_CLAUSES = "(S (S (NP (PRP I)) (VP (VBD sang))) (, ,) (S (NP (PRP he)) (VP (VBD left))))"
TWO_VERBS = "(S (NP (PRP I)) (VP (VP (VBD sang)) (, ,) (VP (VBD left))))"


def gaps_with(pattern, tree):
    return [gap for gap, found in enumerate(lee.find_patterns(bracketed(tree))) if getattr(found, pattern)]


@pytest.mark.parametrize("comma", ["(, ,)", ""])
@pytest.mark.parametrize(
    ("pattern", "tree", "gaps"),
    [
        ("s_np_vp", SPLICE, [3]),
        ("s_np_vp", TWO_CLAUSES, []),
        ("s_np_vp", "(S (S (VP (VBG Smiling))) (, ,) (NP (PRP he)) (VP (VBD left)))", []),
        ("s_s", TWO_CLAUSES, [1]),
        ("s_s", SPLICE, []),
        ("vp_vp", TWO_VERBS, [1]),
        ("vp_vp", "(S (NP (PRP I)) (VP (VP (VBD sang)) (, ,) (CC and) (VP (VBD left))))", []),
    ],
)
def test_full_patterns_match_with_or_without_a_comma(pattern, tree, gaps, comma):
    assert gaps_with(pattern, tree.replace("(, ,)", comma)) == gaps


def test_partial_patterns_stop_at_other_commas():
    assert gaps_with("s_left", SPLICE) == [3]
    assert gaps_with("s_left", SPLICE.replace("(, ,)", "")) == [3, 4]
    assert gaps_with("np_vp_right", SPLICE) == [3]
    assert gaps_with("np_vp_right", SPLICE.replace("(, ,)", "")) == [0, 1, 2, 3]


def test_clause_features_count_up_to_the_nearest_commas():
    rows = lee.clause_features(tagged("My/PRP$ aunt/NN , a/DT bus/NN driver/NN , thinks/VBZ it/PRP 's/VBZ fun/JJ"))
    assert rows[1] == ("nouns_left=1", "nouns_right=2", "verb_left=no", "verb_right=no")
    assert rows[4] == ("nouns_left=2", "nouns_right=1", "verb_left=no", "verb_right=yes")
    assert rows[5] == ("nouns_left=0", "nouns_right=1", "verb_left=yes", "verb_right=yes")


def test_simplification_recovers_a_pattern_that_the_first_parse_missed():
    misparsed = tagged("Then/RB , I/PRP sang/VBD , he/PRP left/VBD")
    parsed = replace(misparsed, simplified=Simplified((1, 2, 3, 4), bracketed(TWO_CLAUSES)))
    assert "s_s=no" in lee.parse_features(parsed)[2]
    assert "s_s=yes" in lee.parse_features(parsed, simplify=True)[2]
    paired = lee.paired_parse_features(parsed)
    assert "removed=yes" in paired[0]
    assert {"s_s=no", "removed=no", "simple_s_s=yes"} <= set(paired[2])


def test_without_a_second_tree_the_gaps_that_are_left_keep_their_patterns():
    parsed = replace(bracketed(SPLICE), simplified=Simplified((0, 1, 2, 4, 5), None))
    assert lee.parse_features(parsed, simplify=True)[3] == lee.parse_features(parsed)[3]
    assert ["removed=yes" in row for row in lee.paired_parse_features(parsed)] == [False, False, True, False, False]
