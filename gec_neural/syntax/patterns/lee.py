"""The clause and parse features of Lee, Yeung and Chodorow (2014), for every gap and not only for commas.

As in the paper, a gap's left and right "clauses" are the words between it and the nearest other commas.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from gec_neural.syntax.clauses import parts
from gec_neural.syntax.lexicon import NOUN_TAGS, VERB_TAGS
from gec_neural.syntax.parsed import Junction, ParsedSentence
from gec_neural.syntax.patterns.naming import features

_NOMINAL_TAGS = NOUN_TAGS | {"PRP"}
_MOST_NOUNS = 4
_CLAUSE_NAMES = ("nouns_left", "nouns_right", "verb_left", "verb_right")


class Patterns(NamedTuple):
    """The five parse patterns at one gap."""

    s_s: bool = False
    s_np_vp: bool = False
    vp_vp: bool = False
    s_left: bool = False
    np_vp_right: bool = False


_PAIRED_NAMES = (*Patterns._fields, "removed", *(f"simple_{name}" for name in Patterns._fields))


def clause_bounds(commas: tuple[bool, ...]) -> list[tuple[int, int]]:
    """For each gap, the first word of its left clause and the end of its right clause."""
    edges = [0, *(gap + 1 for gap, comma in enumerate(commas) if comma), len(commas) + 1]
    segments = [segment for segment in pairwise(edges) for _ in range(*segment)]
    return [(left[0], right[1]) for left, right in pairwise(segments)]


def clause_features(parsed: ParsedSentence) -> list[tuple[str, ...]]:
    """How many nouns and pronouns each side's clause holds, and whether it has a verb."""
    nouns = [0, *accumulate(tag in _NOMINAL_TAGS for tag in parsed.tags)]
    # By token, because the verb of "it's" is a clitic.
    with_verb = {
        word for word, token in zip(parsed.token_words, parsed.tokens, strict=True) if token.label in VERB_TAGS
    }
    verbs = [0, *accumulate(word in with_verb for word in range(len(parsed.words)))]
    rows = []
    for gap, (start, end) in enumerate(clause_bounds(parsed.commas)):
        counts = min(nouns[gap + 1] - nouns[start], _MOST_NOUNS), min(nouns[end] - nouns[gap + 1], _MOST_NOUNS)
        rows.append(features(_CLAUSE_NAMES, (*counts, verbs[gap + 1] > verbs[start], verbs[end] > verbs[gap + 1])))
    return rows


def parse_features(parsed: ParsedSentence, *, simplify: bool = False) -> list[tuple[str, ...]]:
    """The five patterns. With `simplify` they come from the simplified sentence, as in the paper's full system."""
    found = find_patterns(parsed)
    after = simplified_patterns(parsed, found) if simplify else found
    return [features(Patterns._fields, patterns or Patterns()) for patterns in after]


def paired_parse_features(parsed: ParsedSentence) -> list[tuple[str, ...]]:
    """The five patterns before and after simplification, and whether it removed the gap."""
    found = find_patterns(parsed)
    return [
        features(_PAIRED_NAMES, (*before, after is None, *(after or Patterns())))
        for before, after in zip(found, simplified_patterns(parsed, found), strict=True)
    ]


def simplified_patterns(parsed: ParsedSentence, unsimplified: Sequence[Patterns]) -> Sequence[Patterns | None]:
    """The patterns of each gap after simplification; None for a gap that was removed.

    Where the simplified sentence has no tree of its own, the gaps that are left keep their `unsimplified` patterns.
    """
    simplified = parsed.simplified
    if simplified is None:
        return unsimplified
    places = [simplified.gap(gap) for gap in range(len(parsed.commas))]
    if simplified.parsed is None:
        return [None if place is None else patterns for place, patterns in zip(places, unsimplified, strict=True)]
    found = find_patterns(simplified.parsed)
    return [None if place is None else found[place] for place in places]


def find_patterns(parsed: ParsedSentence) -> list[Patterns]:
    latest_s, earliest_vp = _partial_matches(parsed)
    # An opening participle phrase is an S before a subject and verb too, and is no splice.
    opens_with_participle = parsed.tags[0] in ("VBG", "VBN")
    found = []
    for gap, (junction, (start, end)) in enumerate(zip(parsed.junctions, clause_bounds(parsed.commas), strict=True)):
        left, right = junction.left.label, junction.right.label
        found.append(
            Patterns(
                left == right == "S",
                left == "S" and not opens_with_participle and _np_vp_follows(junction),
                left == right == junction.parent.label == "VP",
                latest_s[gap + 1] >= start,
                earliest_vp[gap + 1] < end,
            )
        )
    return found


def _np_vp_follows(junction: Junction) -> bool:
    return [node.label for node in junction.after if node.label != "ADVP"][:2] == ["NP", "VP"]


def _partial_matches(parsed: ParsedSentence) -> tuple[list[int], list[int]]:
    """For each word position: the latest start of an S that has ended by it, and the earliest start of a VP whose
    NP sibling begins at or after it."""
    size = len(parsed.words) + 1
    latest_s, earliest_vp = [-1] * size, [size] * size
    for node in parsed.tree.subtrees():
        if node.label == "S":
            start, end = parsed.span(node)
            latest_s[end] = max(latest_s[end], start)
        if len(node.children) > 1:
            for first, second in pairwise(child for child in parts(node) if child.label != "ADVP"):
                if first.label == "NP" and second.label == "VP":
                    start = parsed.span(first)[0]
                    earliest_vp[start] = min(earliest_vp[start], parsed.span(second)[0])
    return list(accumulate(latest_s, max)), list(accumulate(earliest_vp[::-1], min))[::-1]
