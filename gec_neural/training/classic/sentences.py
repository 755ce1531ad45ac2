"""Trains Sun et al.'s classifiers of whole sentences."""

from collections.abc import Sequence

import numpy as np
from sklearn.naive_bayes import BernoulliNB
from sklearn.preprocessing import MultiLabelBinarizer
from sklearn.svm import LinearSVC

from gec_neural.classic.mined.survey import Survey, survey
from gec_neural.classic.sun import LinearVote, PatternVote, SunModel
from gec_neural.errors import GecError
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.training.classic.config import SunConfig
from gec_neural.training.classic.pool import Pool


def train_sun(recipe: SunConfig, pool: Pool) -> SunModel:
    return build_classifier(recipe, mine_pool(recipe, pool))


def two_classes(recipe: SunConfig, pool: Pool) -> tuple[list[ParsedSentence], list[ParsedSentence]]:
    """Faulty sentences and correct ones, as many of each as the pool allows."""
    correct = [parsed for _, parsed in pool.correct[: recipe.sentences_per_class]]
    if not correct or not (faulty := pool.faulty(len(correct))):
        raise GecError("the training text is too small: it gives examples of one class at most")
    return faulty, correct


def mine_pool(recipe: SunConfig, pool: Pool) -> Survey:
    largest = dict.fromkeys(recipe.forms, recipe.largest_pattern)
    return survey(*two_classes(recipe, pool), largest, min_support=recipe.min_support, k=recipe.k)


def build_classifier(recipe: SunConfig, mined: Survey) -> SunModel:
    """`mined` may hold more forms of pattern than the recipe uses."""
    mined = mined.limited_to(recipe.forms)
    if not mined.patterns:
        raise GecError("no pattern is frequent enough to learn from; give more sentences or a lower min_support")
    return SunModel(
        thresholds=recipe.thresholds,
        faulty_sentences=sum(mined.faulty),
        correct_sentences=mined.faulty.count(False),
        patterns=mined.patterns,
        vote=pattern_vote(mined, recipe) if recipe.classifier == "patterns" else _linear_vote(mined, recipe),
        markers=mined.markers(),
    )


def pattern_vote(mined: Survey, recipe: SunConfig) -> PatternVote:
    """Each classifier takes every sentence's best pattern from those of its rank and those left over from before."""
    classifiers = []
    candidates: set[int] = set()
    for rank in range(recipe.k):
        candidates |= {top[rank] for tops in mined.best.values() for top in tops if rank < len(top)}
        # Patterns are numbered by significance, so a sentence's first is its best.
        firsts = (
            next((number for number in held if number in candidates and mined.patterns[number].faulty == faulty), None)
            for held, faulty in zip(mined.held, mined.faulty, strict=True)
        )
        chosen = {number for number in firsts if number is not None}
        classifiers.append(_normalised_scores(mined, sorted(chosen), balanced=recipe.balanced))
        candidates -= chosen
    used = {number for scores in classifiers for number in scores}
    remaining = [faulty for held, faulty in zip(mined.held, mined.faulty, strict=True) if used.isdisjoint(held)]
    return PatternVote(classifiers=classifiers, faulty_by_default=2 * sum(remaining) > len(remaining))


def _normalised_scores(mined: Survey, numbers: Sequence[int], *, balanced: bool) -> dict[int, float]:
    patterns = {number: mined.patterns[number] for number in numbers}
    scores: dict[int, float] = {}
    for faulty, sign in ((True, 1), (False, -1)):
        # The paper also divides by the size of the class, which cancels when the scores are normalised.
        own = {number: each.confidence * each.hits for number, each in patterns.items() if each.faulty == faulty}
        if balanced:
            # The class's mean score over the training sentences.
            total = sum(score * patterns[number].total for number, score in own.items()) / len(mined.held)
        else:
            total = sum(own.values())
        scores |= {number: float(f"{sign * score / total:.4g}") for number, score in own.items()}
    return scores


def _linear_vote(mined: Survey, recipe: SunConfig) -> LinearVote:
    matrix = MultiLabelBinarizer(classes=range(len(mined.patterns)), sparse_output=True).fit_transform(mined.held)
    if recipe.classifier == "svm":
        # SVM-light's default cost: the inverse of the mean squared length of an example.
        cost = len(mined.held) / matrix.nnz
        svm = LinearSVC(C=cost, loss="hinge", max_iter=10_000, random_state=recipe.seed % 2**32).fit(
            matrix, mined.faulty
        )
        bias, weights = svm.intercept_[0], svm.coef_[0]
    else:
        bayes = BernoulliNB().fit(matrix, mined.faulty)
        present = np.diff(bayes.feature_log_prob_, axis=0)[0]
        absent = np.diff(np.log1p(-np.exp(bayes.feature_log_prob_)), axis=0)[0]
        bias, weights = np.diff(bayes.class_log_prior_)[0] + absent.sum(), present - absent
    return LinearVote(bias=float(bias), weights=dict(enumerate(weights.round(4).tolist())))
