"""Lee et al.'s simplification: strip the parts that cannot hold a splice, so that a second parse is cleaner."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from gec_neural.syntax.clauses import CLAUSE_LABELS, parts, top_phrase
from gec_neural.syntax.lexicon import FINITE_TAGS, SPEECH_VERBS, TRANSITIONS, VERB_TAGS, bare, phrase_length

if TYPE_CHECKING:
    from gec_neural.syntax.parsed import ParsedSentence

Span = tuple[int, int]
_LONGEST_DIALOGUE_TAG = 4


def simplify_sentence(parsed: "ParsedSentence") -> tuple[tuple[int, ...], tuple[bool, ...]]:
    """The indices of the words that are left, and the commas between them."""
    removed: set[int] = set()
    for find in (introductory_phrases, coordinated_clauses, subordinate_clauses, dialogue_tags):
        for start, end in find(parsed):
            removed.update(range(start, end))
    kept = tuple(index for index in range(len(parsed.words)) if index not in removed)
    if not kept:
        return tuple(range(len(parsed.words))), parsed.commas
    return kept, tuple(_keeps_comma(parsed, left, right) for left, right in pairwise(kept))


def introductory_phrases(parsed: "ParsedSentence") -> Iterator[Span]:
    """The transitions, prepositional phrases and adverbials that open the sentence."""
    if (length := phrase_length(parsed.words, 0, TRANSITIONS)) and any(parsed.commas[length - 1 : length]):
        yield 0, length
    node = top_phrase(parsed.tree)
    while node.label in CLAUSE_LABELS and (children := parts(node)):
        for child in children[:-1]:
            if child.label not in ("PP", "ADVP", "RB", "INTJ", "CC"):
                break
            yield parsed.span(child)
        node = children[0]


def coordinated_clauses(parsed: "ParsedSentence") -> Iterator[Span]:
    """Each conjunction that follows a clause, with the clause that it joins on."""
    for node in parsed.tree.subtrees():
        if node.label in CLAUSE_LABELS:
            for conjunction, clause in pairwise(parts(node)[1:]):
                start, end = parsed.span(conjunction)
                joins = conjunction.label == "CC" or (end - start == 1 and bare(parsed.words[start]) == "so")
                if joins and clause.label in CLAUSE_LABELS:
                    yield _before_inner_splice(parsed, start, parsed.span(clause)[1])


def subordinate_clauses(parsed: "ParsedSentence") -> Iterator[Span]:
    """Clauses that open with a subordinating conjunction or a relative pronoun."""
    for node in parsed.tree.subtrees():
        for child in node.children:
            if child.label == "SBAR" and len(inner := parts(child)) > 1 and inner[0].label not in CLAUSE_LABELS:
                start, end = parsed.span(child)
                # The object of "know that" or "know what" stays, or its verb would be left hanging.
                is_object = node.label in ("VP", "PP") and not (start and parsed.commas[start - 1])
                if not (is_object and (inner[0].label == "WHNP" or bare(parsed.words[start]) == "that")):
                    yield _before_inner_splice(parsed, start, end)


def dialogue_tags(parsed: "ParsedSentence") -> Iterator[Span]:
    """A speaker and a verb of speech, such as "she added", standing alone between commas or the sentence's ends."""
    edges = [0, *(gap + 1 for gap, comma in enumerate(parsed.commas) if comma), len(parsed.words)]
    for start, end in pairwise(edges):
        if 2 <= end - start <= _LONGEST_DIALOGUE_TAG:
            verbs = [index for index in range(start, end) if parsed.tags[index] in VERB_TAGS]
            if len(verbs) == 1 and verbs[0] in (start, end - 1) and bare(parsed.words[verbs[0]]) in SPEECH_VERBS:
                yield start, end


def _before_inner_splice(parsed: "ParsedSentence", start: int, end: int) -> Span:
    """Cut a span short where a new clause follows a comma: parsers often fold a spliced clause into the one before."""
    for gap in range(start, end - 2):
        if parsed.commas[gap] and parsed.tags[gap + 1] in ("PRP", "EX"):
            return start, gap + 1
    return start, end


def _keeps_comma(parsed: "ParsedSentence", left: int, right: int) -> bool:
    # A pair of commas around something removed from between a subject and its verb goes with it.
    was_aside = right > left + 1 and parsed.commas[left] and parsed.tags[right] in FINITE_TAGS
    return parsed.commas[right - 1] and not was_aside
