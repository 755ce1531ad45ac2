"""The maximum-entropy fragment classifier of Yeung and Lee (2015)."""

from collections.abc import Iterator, Mapping
from typing import Literal

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.classic.base import PaperModel
from gec_neural.classic.linear import Maxent
from gec_neural.classic.ngrams import folded, ngrams, padded
from gec_neural.labels import FRAGMENT, FRAGMENT_CATEGORIES
from gec_neural.syntax.clauses import first_leaf
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns import sentence_features
from gec_neural.syntax.patterns.yeung import root_features, trigram_features
from gec_neural.text.sentences import Sentence

YeungFeatures = Literal["word-trigrams", "tags", "tag-trigrams", "parse", "parse+tag"]

_PHRASES = ("NP", "VP", "PP", "ADVP", "ADJP")


class YeungModel(PaperModel):
    system: Literal["yeung2015"] = "yeung2015"
    features: YeungFeatures
    # Only for the "parse" features: see `phrase_openers`.
    opening_tags: dict[str, str]
    maxent: Maxent

    def reads(self, sentence: Sentence, *, may_be_fragment: bool) -> bool:
        return may_be_fragment

    def suspects(self, sentence: Sentence, parsed: ParsedSentence, judge: Judge) -> Iterator[Disagreement]:
        features = fragment_features(parsed, self.features, self.opening_tags)
        chances = self.maxent.probabilities(features, FRAGMENT_CATEGORIES)
        yield Disagreement(FRAGMENT, FRAGMENT_CATEGORIES[chances.argmax()], None, min(float(chances.sum()), 1.0))


def fragment_features(parsed: ParsedSentence, name: YeungFeatures, opening_tags: Mapping[str, str]) -> list[str]:
    if name == "parse+tag":
        return sentence_features(parsed)
    if name == "parse":
        openings = (
            f"{phrase}_first={next((opening_tags[key] for key in keys if key in opening_tags), tag)}"
            for phrase, keys, tag in phrase_openers(parsed)
        )
        return [*root_features(parsed), *trigram_features(parsed), *openings]
    tags = [token.label for token in parsed.tokens]
    if name == "tags":
        return [f"tag={tag}" for tag in tags]
    if name == "tag-trigrams":
        return [f"tags={trigram}" for trigram in ngrams(padded(tags)[1:-1], 3)]
    words = folded([token.word or "" for token in parsed.tokens])
    return [f"words={trigram}" for trigram in ngrams(padded(words)[1:-1], 3)]


def phrase_openers(parsed: ParsedSentence) -> Iterator[tuple[str, tuple[str, ...], str]]:
    """Each phrase's label, ever vaguer keys for its first word, and the tagger's tag for that word.

    The paper's parser picks tags that suit its tree, whereas ours keep the tagger's. In their place the "parse"
    features look up the tag that the word most often has when it opens such a phrase in a well-formed sentence.
    """
    for node in parsed.tree.subtrees():
        if node.label in _PHRASES:
            leaf = first_leaf(node)
            word = (leaf.word or "").lower()
            yield node.label, (f"{node.label} {word}", f"{node.label} -{word[-2:]}", node.label), leaf.label
