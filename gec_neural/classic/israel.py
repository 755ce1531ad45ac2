"""The comma CRF of Israel, Tetreault and Chodorow (2012)."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.classic.base import Data, PaperModel
from gec_neural.classic.linear import Crf, Maxent
from gec_neural.classic.ngrams import combined, folded, padded, window_features
from gec_neural.labels import COMMA_RULES, COMPLETE, MISSING_COMMA, SENTENCE_CLASSES, Tag
from gec_neural.model.heads import Scores
from gec_neural.syntax.lexicon import bare
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns.israel import distance_features, distances, tag_features
from gec_neural.text.sentences import Sentence

# Centred on the word before the gap.
_WINDOW = 5
_DISTANCE_NAMES = ("bos", "eos", "previous_cc", "next_cc")


class IsraelFeatures(Data):
    """The groups that join the word and tag n-grams."""

    combination: bool = True
    distance: bool = True

    def of(self, parsed: ParsedSentence) -> list[list[str]]:
        """The features of each gap. The writer's commas reach them only through the tagger."""
        words = folded(parsed.words)
        combos = combined(words, parsed.tags)
        streams = [("word", padded(words), [1, 2, 3]), ("tag", padded(parsed.tags), [1, 2, 3])]
        if self.combination:
            streams.append(("combo", padded(combos), [1]))
        rows = []
        for gap, counts in enumerate(distances(parsed.tags)):
            row = [f"first_combo={combos[0]}"] if self.combination else []
            for name, items, sizes in streams:
                for size in sizes:
                    row += window_features(name, items[gap : gap + _WINDOW], size)
            if self.distance:
                row += [f"{name}={count}" for name, count in zip(_DISTANCE_NAMES, counts, strict=True)]
            rows.append(row)
        return rows


class IsraelModel(PaperModel):
    system: Literal["israel2012"] = "israel2012"
    features: IsraelFeatures
    crf: Crf
    # Not in the paper: names a comma's rule, which messages and styles need.
    rules: Maxent

    def scores(self, parsed: ParsedSentence) -> Scores:
        """The sentence as the neural model would score it, if it knew no optional commas, breaks or fragments."""
        tags = np.zeros((len(parsed.commas), len(Tag)))
        tags[:, Tag.COMMA] = self.crf.probabilities(self.features.of(parsed))
        tags[:, Tag.NOTHING] = 1 - tags[:, Tag.COMMA]
        rules = np.array([self.rules.probabilities(features, COMMA_RULES) for features in rule_features(parsed)])
        classes = np.array([float(name == COMPLETE) for name in SENTENCE_CLASSES])
        return Scores(tags, rules.reshape(len(tags), len(COMMA_RULES)), classes)

    def suspects(self, sentence: Sentence, parsed: ParsedSentence, judge: Judge) -> Iterator[Disagreement]:
        for suspect in judge.disagreements(sentence, self.scores(parsed), may_be_fragment=False):
            right = "" if suspect.gap is None else bare(sentence.words[suspect.gap + 1])
            # The paper's third filter. The other two are the thresholds.
            if not (suspect.kind == MISSING_COMMA and right == "because"):
                yield suspect


def rule_features(parsed: ParsedSentence) -> list[list[str]]:
    words = [bare(word) for word in parsed.words]
    return [
        [*tags, *spans, f"first={words[0]}", f"left={words[gap]}", f"right={words[gap + 1]}"]
        for gap, (tags, spans) in enumerate(zip(tag_features(parsed.tags), distance_features(parsed.tags), strict=True))
    ]
