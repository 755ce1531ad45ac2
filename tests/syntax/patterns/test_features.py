from hypothesis import given, seed

from gec_neural.syntax.patterns import gap_features, sentence_features
from gec_neural.syntax.patterns.constituents import boundary_features
from tests.syntax.samples import SPLICE, bracketed, random_parses


def names(row):
    return [feature.partition("=")[0] for feature in row]


def test_the_constituents_that_meet_at_a_gap():
    rows = boundary_features(bracketed(SPLICE))
    assert rows[0] == ("ends=DT", "starts=NN", "parent=NP")
    assert rows[3] == ("ends=S", "starts=NP", "parent=S")


def test_a_splice_shows_in_every_group():
    assert {"tag+1=PRP", "to_end=2", "verb_right=yes", "s_np_vp=yes", "ends=S"} <= set(
        gap_features(bracketed(SPLICE))[3]
    )


@seed(1)
@given(random_parses())
def test_every_gap_has_the_same_names_and_no_feature_holds_a_word(parsed):
    expected = names(gap_features(bracketed(SPLICE))[0])
    rows = gap_features(parsed)
    assert len(set(expected)) == 28
    assert [names(row) for row in rows] == [expected] * len(parsed.commas)
    whole = sentence_features(parsed)
    assert len(set(whole)) == len(whole)
    assert not any("dog" in feature for row in [*rows, whole] for feature in row)
