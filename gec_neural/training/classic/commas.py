"""Trains the two CRFs: Israel et al.'s for commas, and Lee et al.'s for comma splices."""

from collections import Counter
from functools import lru_cache
from itertools import chain

from gec_neural.classic.israel import IsraelModel, rule_features
from gec_neural.classic.lee import LeeModel
from gec_neural.classic.linear import Maxent
from gec_neural.training.classic.config import IsraelConfig, LeeConfig
from gec_neural.training.classic.learners import Chain, fit_crf, fit_maxent
from gec_neural.training.classic.pool import RUN_ON_MARKS, Pool
from gec_neural.training.marked import Mark
from gec_neural.training.rule_labels import comma_rules

_RULE_FEATURE_CUT_OFF = 5


def train_israel(recipe: IsraelConfig, pool: Pool) -> IsraelModel:
    crf = fit_crf([(recipe.features.of(parsed), parsed.commas) for _, parsed in pool.correct], recipe.crf)
    return IsraelModel(thresholds=recipe.thresholds, features=recipe.features, crf=crf, rules=_rule_namer(pool))


def train_lee(recipe: LeeConfig, pool: Pool) -> LeeModel:
    sentences = pool.splices()
    commas_wanted = len(sentences) / recipe.splice_share - sum(1 + s.marks.count(Mark.COMMA) for s in sentences)
    for sentence, parsed in pool.correct:
        if commas_wanted > 0 and any(parsed.commas):
            sentences.append(sentence)
            commas_wanted -= sum(parsed.commas)
    chains: list[Chain] = []
    for sentence, parsed in pool.parse(sentences, simplify=recipe.features.simplifies):
        commas = recipe.features.of(parsed)
        chains.append((list(commas.values()), [sentence.marks[gap] in RUN_ON_MARKS for gap in commas]))
    return LeeModel(thresholds=recipe.thresholds, features=recipe.features, crf=fit_crf(chains, recipe.crf))


# Variants that are trained on one pool share it.
@lru_cache(maxsize=1)
def _rule_namer(pool: Pool) -> Maxent:
    rows, rules = [], []
    for _, parsed in pool.correct:
        if any(parsed.commas):
            for features, rule in zip(rule_features(parsed), comma_rules(parsed), strict=True):
                if rule:
                    rows.append(features)
                    rules.append(rule)
    counts = Counter(chain.from_iterable(rows))
    return fit_maxent([[name for name in row if counts[name] >= _RULE_FEATURE_CUT_OFF] for row in rows], rules)
