"""The examples are the papers' own."""

import pytest

from gec_neural.classic.israel import IsraelFeatures
from gec_neural.classic.lee import LeeFeatures
from gec_neural.classic.yeung import fragment_features

TEACHER = """(ROOT (S (SBAR (IN If) (S (NP (DT the) (NN teacher)) (ADVP (RB easily)) (VP (VBZ gets) (JJ mad)))) (, ,)
    (RB then) (NP (DT the) (NN child)) (VP (MD will) (RB always) (VP (VB fear) (VBG going)
    (PP (TO to) (NP (NN school) (CC and) (NN class))))) (. .)))"""
RAIN = """(ROOT (S (S (NP (PRP It)) (VP (VBD was) (VP (VBG raining)))) (, ,)
    (NP (PRP we)) (VP (VBD stayed) (NP (NN home))) (. .)))"""
SUBJECTLESS = "(ROOT (S (NP (RB Certainly)) (VP (VBD was) (RB not) (ADJP (JJ true))) (. .)))"


def values(features):
    return [feature.partition("=")[2] for feature in features]


def test_israel_sees_a_window_of_five_words_and_four_distances(parsed):
    full, lexical, plain = (
        set(IsraelFeatures(combination=combination, distance=distance).of(parsed(TEACHER))[5])
        for combination, distance in ((True, True), (True, False), (False, False))
    )
    assert len(plain) == 2 * (5 + 4 + 3)
    assert {"easily", "the", "mad then", "easily gets mad", "RB VBZ", "VBZ JJ RB"} <= set(values(plain))
    assert sorted(values(lexical - plain)) == ["easily+RB", "gets+VBZ", "if+IN", "mad+JJ", "the+DT", "then+RB"]
    assert full - lexical == {"bos=6", "eos=11", "previous_cc=None", "next_cc=10"}


def test_lee_has_the_features_of_the_papers_table(parsed):
    baseline, clause, full = (LeeFeatures(set=name).of(parsed(RAIN)) for name in ("baseline", "clause", "parse"))
    assert list(baseline) == [2]
    assert sorted(values(baseline[2])) == sorted(
        [
            *("was", "raining", "we", "stayed", "it", "VBD", "VBG", "PRP", "VBD", "PRP"),
            *("was+VBD", "raining+VBG", "we+PRP", "stayed+VBD", "it+PRP"),
            *("was raining", "we stayed", "VBD VBG", "PRP VBD", "3", "3", "None", "None"),
        ]
    )
    assert values(clause[2][len(baseline[2]) :]) == ["1", "2", "yes", "yes"]
    assert values(full[2][len(clause[2]) :]) == ["no", "yes", "no", "yes", "yes"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("word-trigrams", "words=certainly was not"),
        ("tags", "tag=JJ"),
        ("tag-trigrams", "tags=RB JJ ."),
        ("parse", "NP_first=NNP"),
        ("parse+tag", "NP_first=RB"),
    ],
)
def test_yeung_has_three_baselines_and_two_parse_models(parsed, name, expected):
    features = fragment_features(parsed(SUBJECTLESS), name, {"NP -ly": "NNP", "NP": "DT"})
    assert expected in features
    assert ("children=^_NP_VP" in features) == name.startswith("parse")
