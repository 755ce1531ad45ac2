import pytest
from hypothesis import given, seed

from gec_neural.syntax.simplification import simplify_sentence
from gec_neural.text.sentences import join_words
from tests.syntax.samples import SPLICE, bracketed, random_parses

IT_RAINED = "(NP (PRP it)) (VP (VBD rained))"
WE_LEFT = "(NP (PRP we)) (VP (VBD left))"


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (SPLICE, "The bus broke down, we walked."),
        (f"(S (PP (IN At) (NP (NN noon))) (, ,) (S {IT_RAINED}) (, ,) {WE_LEFT})", "it rained, we left"),
        (f"(X (IN In) (NN short) (, ,) {WE_LEFT})", "we left"),
        (f"(S (S {IT_RAINED}) (, ,) (CC and) (S {WE_LEFT}))", "it rained"),
        (f"(S (SBAR (IN Since) (S {IT_RAINED})) (, ,) {WE_LEFT})", "we left"),
        (
            "(S (NP (NP (NNP Al)) (, ,) (SBAR (WHNP (WP who)) (S (VP (VBZ sings)))) (, ,)) (VP (VBD left)))",
            "Al left",
        ),
        (f"(S (S {IT_RAINED}) (, ,) (NP (PRP she)) (VP (VBD added)))", "it rained"),
        (f"(S (NP (PRP I)) (VP (VBP know) (SBAR (IN that) (S {IT_RAINED}))))", "I know that it rained"),
        (
            f"(S (NP (PRP I)) (VP (VBD hid) (SBAR (IN as) (S (S {IT_RAINED}) (, ,) {WE_LEFT}))))",
            "I hid, we left",
        ),
        (f"(FRAG (SBAR (IN Since) (S {IT_RAINED})))", "Since it rained"),
    ],
)
def test_what_is_left(tree, expected):
    parsed = bracketed(tree)
    kept, commas = simplify_sentence(parsed)
    assert join_words([parsed.words[index] for index in kept], commas) == expected


@seed(1)
@given(random_parses())
def test_some_words_are_always_left_in_order_and_no_comma_is_invented(parsed):
    kept, commas = simplify_sentence(parsed)
    assert kept and list(kept) == sorted(set(kept))
    assert all(parsed.commas[word - 1] for word, comma in zip(kept[1:], commas, strict=True) if comma)
