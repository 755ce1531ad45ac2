"""Chooses the words that the forests predict, and those that they may ask about."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from gec_neural.syntax.lexicon import VERB_TAGS
from gec_neural.syntax.top_down.vocabulary import OTHER_WORD, Vocabulary, fold_case
from gec_neural.training.top_down.recipe import CutOffs

# Pairs of token and tag.
Tagged = Sequence[tuple[str, str]]


def build_vocabulary(
    parsed: Iterable[Tagged], only_tagged: Iterable[Tagged], tags: Sequence[str], cut_offs: CutOffs
) -> Vocabulary:
    """The cut-offs apply to the `parsed` sentences. The others only add to what is known of each word's tags."""
    sightings = _sightings(parsed)
    counts, as_verb = Counter[str](), Counter[str]()
    for (word, tag, _), count in sightings.items():
        counts[word] += count
        as_verb[word] += count * (tag in VERB_TAGS)
    frequent = [word for word, count in counts.most_common() if count >= cut_offs.predicted]
    askable = [as_verb[word] >= cut_offs.asked_verb or counts[word] >= cut_offs.asked_word for word in frequent]
    answers = (OTHER_WORD + np.cumsum(askable) * askable).astype(np.int32)

    sightings += _sightings(only_tagged)
    columns = {tag: column for column, tag in enumerate(tags)}
    words = frequent + sorted({word for word, tag, _ in sightings if tag in columns} - set(frequent))
    rows = {word: row for row, word in enumerate(words)}
    table = [
        (rows[word], columns[tag], case, count) for (word, tag, case), count in sightings.items() if tag in columns
    ]
    return Vocabulary(words, np.array(sorted(table), np.int32), answers, len(tags))


def _sightings(sentences: Iterable[Tagged]) -> Counter[tuple[str, str, int]]:
    return Counter(
        (word, tag, case)
        for sentence in sentences
        for (word, case), (_, tag) in zip(fold_case([token for token, _ in sentence]), sentence, strict=True)
    )
