from random import Random

import numpy as np
import pycrfsuite
import pytest
from sklearn.naive_bayes import BernoulliNB

from gec_neural.classic.mined.shapes import Pattern
from gec_neural.classic.mined.survey import Survey
from gec_neural.training.classic.config import CrfSettings, SunConfig
from gec_neural.training.classic.learners import fit_crf, fit_maxent
from gec_neural.training.classic.sentences import build_classifier, pattern_vote


def test_the_exported_crf_has_crfsuites_own_marginals(tmp_path):
    random = Random(1)
    chains = []
    for _ in range(60):
        rows = [random.sample("abcdef", 2) for _ in range(random.randint(1, 6))]
        chains.append((rows, [random.random() < (0.8 if "a" in row else 0.2) for row in rows]))
    trainer = pycrfsuite.Trainer(verbose=False, params={"c2": 0.5, "feature.possible_states": True})
    for rows, labels in chains:
        trainer.append(rows, list(map(str, labels)))
    trainer.train(str(tmp_path / "crf"))
    tagger = pycrfsuite.Tagger()
    tagger.open(str(tmp_path / "crf"))
    crf = fit_crf(chains, CrfSettings())
    for rows, _ in chains:
        tagger.set(rows)
        assert crf.probabilities(rows) == pytest.approx(
            [tagger.marginal("True", n) for n in range(len(rows))], abs=2e-3
        )


@pytest.mark.parametrize("classes", ["ab", "abc"])
def test_maxent_learns_two_classes_or_more(classes):
    maxent = fit_maxent([[name.upper(), "both"] for name in classes * 30], list(classes * 30))
    for number, name in enumerate(classes):
        chances = maxent.probabilities([name.upper(), "unseen"], [*classes, "z"])
        assert chances[number] > 0.8
        assert (chances.sum(), chances[-1]) == pytest.approx((1, 0))


@pytest.fixture
def mined():
    counts = [(True, 2, 2), (False, 2, 2), (True, 3, 4), (False, 2, 3), (True, 1, 2)]
    patterns = [Pattern("tree", ((0, f"P{number}"),), *each) for number, each in enumerate(counts)]
    faulty = [True, True, True, False, False, False]
    held = [[0, 2], [0, 2, 4], [2, 3], [1, 3, 4], [1, 2, 3], []]
    return Survey([], faulty, patterns, {"tree": [[0, 2], [0, 2], [2], [1, 3], [1, 3], []]}, held)


def test_standby_classifiers_answer_only_where_the_main_one_has_no_pattern(mined):
    vote = pattern_vote(mined, SunConfig(system="sun2007", k=2, balanced=False))
    # Each score is confidence times support, as a share of its class's scores.
    assert vote.classifiers[0] == pytest.approx({0: 2 / 4.25, 2: 2.25 / 4.25, 1: -1}, abs=1e-3)
    assert vote.classifiers[1] == {2: 1, 3: -1}
    assert vote.decide([0, 3]) == (1.0, [0])
    assert vote.decide([0, 1, 2]) == (pytest.approx(0.5), [0, 2])
    assert vote.decide([3]) == (0.0, [])
    assert vote.decide([4]) == (0.0, [])
    assert not vote.faulty_by_default


def test_balancing_gives_both_classes_the_same_mean_score(mined):
    [scores] = pattern_vote(mined, SunConfig(system="sun2007", k=1)).classifiers
    votes = [scores.get(number, 0) for held in mined.held for number in held]
    assert sum(votes) == pytest.approx(0, abs=0.01)
    assert sum(map(abs, votes)) == pytest.approx(2 * len(mined.held), abs=0.01)


def test_the_exported_naive_bayes_has_scikit_learns_own_probabilities(mined, monkeypatch):
    monkeypatch.setattr(Survey, "markers", lambda self: [])
    vote = build_classifier(SunConfig(system="sun2007", forms=["tree"], classifier="naive-bayes"), mined).vote
    matrix = np.array([[number in held for number in range(5)] for held in mined.held])
    expected = BernoulliNB().fit(matrix, mined.faulty).predict_proba(matrix)[:, 1]
    assert [vote.decide(held)[0] for held in mined.held] == pytest.approx(expected, abs=1e-3)
