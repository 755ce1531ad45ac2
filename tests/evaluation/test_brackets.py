import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.evaluation.brackets import score_brackets
from gec_neural.syntax.tree import Tree

GOLD = "(ROOT (S (NP (PRP I)) (VP (VBD saw) (NP (NP (NNS men)) (PP (IN with) (NP (NNS hats))))) (. .)))"


def score(gold, predicted):
    return score_brackets(
        [Tree.from_brackets(text) for text in gold], [text and Tree.from_brackets(text) for text in predicted]
    )


def test_a_wrong_attachment_and_a_wrong_tag():
    result = score(
        [GOLD], ["(ROOT (S (NP (PRP I)) (VP (VBP saw) (NP (NNS men)) (PP (IN with) (NP (NNS hats)))) (. .)))"]
    )
    assert (result.precision, result.exact_match) == (100, 0)
    assert (result.recall, result.f1, result.tagging_accuracy) == pytest.approx((600 / 7, 1200 / 13, 500 / 6))


def test_roots_and_punctuation_do_not_count_and_particles_are_adverb_phrases():
    gold = "(TOP (S (VP (VB Give) (PRT (RP up))) (X (: --)) (. !)))"
    result = score([gold], ["(ROOT (S (VP (VB Give) (ADVP (RP up) (NN --)) (. !))))"])
    assert (result.f1, result.exact_match) == (100, 100)


def test_a_repeated_bracket_matches_once():
    result = score(["(ROOT (NP (NN dog)))"], ["(ROOT (NP (NP (NN dog))))"])
    assert (result.precision, result.recall) == (50, 100)


def test_a_missing_parse_costs_recall():
    result = score([GOLD, GOLD], [GOLD, None])
    assert (result.precision, result.recall, result.sentences, result.failures) == (100, 50, 2, 1)


def test_a_parse_of_other_tokens_is_refused():
    with pytest.raises(ValueError, match="sentence 1 has 6 tokens, but its parse has 1"):
        score([GOLD], ["(ROOT (NP (NN dog)))"])


@seed(1)
@given(st.lists(st.sampled_from(["NP", "VP", "S"]), min_size=1), st.lists(st.sampled_from(["NP", "VP"]), min_size=1))
def test_swapping_the_sides_swaps_precision_and_recall(some, others):
    one, other = ("".join(f"({label} " for label in labels) + "(NN a)" + ")" * len(labels) for labels in (some, others))
    assert score([one], [other]).precision == score([other], [one]).recall
    assert score([one], [one]).f1 == 100
