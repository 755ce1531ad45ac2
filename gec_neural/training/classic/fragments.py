"""Trains Yeung and Lee's fragment classifier."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain

from gec_neural.classic.yeung import YeungModel, fragment_features, phrase_openers
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.training.classic.config import YeungConfig
from gec_neural.training.classic.learners import fit_maxent
from gec_neural.training.classic.pool import Pool


def train_yeung(recipe: YeungConfig, pool: Pool) -> YeungModel:
    fragments = pool.parse(pool.fragments(recipe.fragments_per_category))
    examples = fragments + pool.correct[: len(fragments)]
    opening_tags = _opening_tags(parsed for _, parsed in pool.correct) if recipe.features == "parse" else {}
    rows = [fragment_features(parsed, recipe.features, opening_tags) for _, parsed in examples]
    counts = Counter(chain.from_iterable(rows))
    cut_offs = recipe.cut_offs
    fewest = {"words": cut_offs.word_trigrams, "tags": cut_offs.tag_trigrams, "children": cut_offs.node_trigrams}
    kept = {name for name, count in counts.items() if count >= fewest.get(name.partition("=")[0], 1)}
    maxent = fit_maxent(
        [[name for name in row if name in kept] for row in rows],
        [str(sentence.sentence_class) for sentence, _ in examples],
    )
    return YeungModel(thresholds=recipe.thresholds, features=recipe.features, opening_tags=opening_tags, maxent=maxent)


def _opening_tags(sentences: Iterable[ParsedSentence]) -> dict[str, str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for parsed in sentences:
        for _, keys, tag in phrase_openers(parsed):
            for key in keys:
                counts[key][tag] += 1
    return {key: tags.most_common(1)[0][0] for key, tags in counts.items()}
