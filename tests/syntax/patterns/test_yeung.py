from gec_neural.syntax.patterns import yeung
from tests.syntax.samples import SPLICE, bracketed

FRAGMENT = bracketed("(FRAG (SBAR (IN Unless) (S (NP (PRP it)) (VP (VBZ snows)))) (. .))")


def test_the_root_is_the_phrase_below_the_formal_one():
    assert yeung.root_features(FRAGMENT) == ["root=FRAG"]


def test_trigrams_mark_the_edges_and_skip_punctuation():
    assert yeung.trigram_features(FRAGMENT) == ["children=^_SBAR_$"]
    assert yeung.trigram_features(bracketed(SPLICE)) == ["children=^_S_NP", "children=S_NP_VP", "children=NP_VP_$"]


def test_first_tags_expose_a_verb_phrase_without_a_verb():
    parsed = bracketed("(S (NP (DT A) (NN cat)) (VP (IN on) (NP (DT the) (NN roof))))")
    assert yeung.first_tag_features(parsed) == ["NP_first=DT", "VP_first=IN"]
