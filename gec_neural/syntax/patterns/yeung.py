"""The sentence features of Yeung and Lee (2015): the shapes by which a parse gives a fragment away."""

from gec_neural.syntax.clauses import first_leaf, parts, top_phrase
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.patterns.naming import feature

_PHRASES = ("NP", "VP", "PP", "ADVP", "ADJP")


def root_features(parsed: ParsedSentence) -> list[str]:
    """The label of the phrase that covers the sentence."""
    return [feature("root", top_phrase(parsed.tree).label)]


def trigram_features(parsed: ParsedSentence) -> list[str]:
    """Each run of three among that phrase's children, with ^ and $ for its edges. Punctuation is left out."""
    labels = ["^", *(child.label for child in parts(top_phrase(parsed.tree))), "$"]
    trigrams = ("_".join(labels[start : start + 3]) for start in range(len(labels) - 2))
    return [feature("children", trigram) for trigram in dict.fromkeys(trigrams)]


def first_tag_features(parsed: ParsedSentence) -> list[str]:
    """The tag that each phrase begins with, which shows up a misanalysis such as a verb phrase without a verb.

    The parser keeps the tagger's tags, so this is the paper's better "Parse + Tag" variant.
    """
    phrases = (node for node in parsed.tree.subtrees() if node.label in _PHRASES)
    return list(dict.fromkeys(feature(f"{node.label}_first", first_leaf(node).label) for node in phrases))
