"""Named features of parse trees, as "name=value" strings drawn from small vocabularies that hold no words."""

from itertools import chain

from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns import constituents, israel, lee, yeung

__all__ = ["gap_features", "sentence_features"]


def gap_features(parsed: ParsedSentence) -> list[list[str]]:
    """The features of each gap. Every gap has the same names, in the same order."""
    groups = (
        israel.tag_features(parsed.tags),
        israel.distance_features(parsed.tags),
        lee.clause_features(parsed),
        lee.paired_parse_features(parsed),
        constituents.boundary_features(parsed),
    )
    return [list(chain.from_iterable(features)) for features in zip(*groups, strict=True)]


def sentence_features(parsed: ParsedSentence) -> list[str]:
    """The features of the whole sentence, each once. Their number varies."""
    return [*yeung.root_features(parsed), *yeung.trigram_features(parsed), *yeung.first_tag_features(parsed)]
