"""A sentence with its parse tree, addressed by the words and gaps that the rest of the toolkit uses."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from gec_neural.syntax.lexicon import PUNCTUATION_TAGS
from gec_neural.syntax.parser import Parser
from gec_neural.syntax.simplification import simplify_sentence
from gec_neural.syntax.tokens import plain_spelling, tokenize_sentence
from gec_neural.syntax.tree import Tree

Punctuated = tuple[Sequence[str], Sequence[bool]]

_START = attrgetter("start")
_OPENING_TAGS = ("``", "-LRB-", "$", "HYPH")
_CLOSING_TAGS = ("''", "-RRB-", ".", "POS", "HYPH")
_CLITIC = re.compile(r"n't|'(?:s|m|d|re|ve|ll)|%", re.IGNORECASE)


class Junction(NamedTuple):
    """Where the two words beside a gap meet in the tree."""

    # Their lowest common ancestor, and the positions of its children that hold the left and the right word.
    parent: Tree
    left_index: int
    right_index: int

    @property
    def left(self) -> Tree:
        """The largest constituent that ends at the gap."""
        return self.parent.children[self.left_index]

    @property
    def right(self) -> Tree:
        """The largest constituent that starts at the gap."""
        return self.parent.children[self.right_index]

    @property
    def before(self) -> list[Tree]:
        """The parent's children up to the gap, without punctuation."""
        return [child for child in self.parent.children[: self.left_index] if _has_words(child)] + [self.left]

    @property
    def after(self) -> list[Tree]:
        """The parent's children from the gap on, without punctuation."""
        return [self.right] + [child for child in self.parent.children[self.right_index + 1 :] if _has_words(child)]


@dataclass(frozen=True)
class Simplified:
    """What is left of a sentence without the parts that cannot hold a comma splice (Lee et al., 2014)."""

    # The index in the full sentence of each word that is left.
    kept: tuple[int, ...]
    # None when no comma is left, so that a second parse was not worth making, or when that parse failed.
    parsed: "ParsedSentence | None"

    def gap(self, full_gap: int) -> int | None:
        """The place here of a gap of the full sentence; None if it was removed."""
        position = bisect_left(self.kept, full_gap + 1)
        return position - 1 if 0 < position < len(self.kept) and self.kept[position] == full_gap + 1 else None


@dataclass(frozen=True)
class ParsedSentence:
    """Gap `i` lies between `words[i]` and `words[i + 1]`. The tree's leaves are tokens: a word may have several."""

    words: tuple[str, ...]
    commas: tuple[bool, ...]
    tree: Tree
    # The index of the word that each token belongs to.
    token_words: tuple[int, ...]
    # None when simplification was off or changed nothing.
    simplified: Simplified | None = None

    @classmethod
    def from_tree(cls, tree: Tree) -> "ParsedSentence":
        """Read the words and commas off a tree that came without its text, such as one from a treebank."""
        words: list[str] = []
        commas: list[bool] = []
        token_words = []
        opened = False
        for leaf in tree.leaves():
            token = plain_spelling(leaf.word or "")
            clings = leaf.label in _CLOSING_TAGS or _CLITIC.fullmatch(token) or token in (";", ":")
            if token == "," and words:
                commas[-1] = True
            elif words and (opened or clings):
                words[-1] += token
            else:
                words.append(token)
                commas.append(False)
            opened = leaf.label in _OPENING_TAGS
            token_words.append(len(words) - 1)
        return cls(tuple(words), tuple(commas[:-1]), tree, tuple(token_words))

    @cached_property
    def tokens(self) -> tuple[Tree, ...]:
        """The preterminals in order: `label` is the tag and `word` the token."""
        return tuple(self.tree.leaves())

    @cached_property
    def cores(self) -> tuple[tuple[int, int], ...]:
        """Each word's first and last token, leaving out its punctuation unless it has nothing else."""
        cores: dict[int, tuple[int, int]] = {}
        for position, (word, token) in enumerate(zip(self.token_words, self.tokens, strict=True)):
            if token.label not in PUNCTUATION_TAGS:
                cores[word] = (cores[word][0] if word in cores else position, position)
        return tuple(cores.get(word) or (self.token_words.index(word),) * 2 for word in range(len(self.words)))

    @cached_property
    def tags(self) -> tuple[str, ...]:
        """One tag for each word: that of its first token, so "it's" is a pronoun and "can't" a modal."""
        return tuple(self.tokens[first].label for first, _ in self.cores)

    def token_tags(self, start: int, end: int) -> list[str]:
        """The tags of every token of `words[start:end]`, clitics included."""
        if start >= end:
            return []
        return [token.label for token in self.tokens[self.cores[start][0] : self.cores[end - 1][1] + 1]]

    def span(self, node: Tree) -> tuple[int, int]:
        """The words that `node` touches, as a half-open range. Punctuation at its edges does not count."""
        first, last = node.start, node.end - 1
        while first < last and not _has_words(self.tokens[first]):
            first += 1
        while first < last and not _has_words(self.tokens[last]):
            last -= 1
        return self.token_words[first], self.token_words[last] + 1

    def ancestors(self, word: int) -> list[Tree]:
        """The nodes above a word's first token, from the root down to its preterminal."""
        path = [self.tree]
        while path[-1].children:
            path.append(path[-1].children[_child_holding(path[-1], self.cores[word][0])])
        return path

    @cached_property
    def junctions(self) -> tuple[Junction, ...]:
        """The junction of each gap."""
        junctions = []
        # Neighbouring gaps share most of their ancestors, so the path from the root is kept and not walked again.
        path = [self.tree]
        for (_, left), (right, _) in pairwise(self.cores):
            while path[-1].end <= right:
                path.pop()
            node = path[-1]
            while right < node.children[index := _child_holding(node, left)].end:
                path.append(node := node.children[index])
            junctions.append(Junction(node, index, _child_holding(node, right)))
        return tuple(junctions)


def parse_sentences(
    parser: Parser, sentences: Sequence[Punctuated], *, simplify: bool = True
) -> list[ParsedSentence | None]:
    """Parse each pair of words and commas, in at most two batches. None stands for a failed parse."""
    results = _parse(parser, sentences)
    if not simplify:
        return results
    shortened = {index: (parsed, *simplify_sentence(parsed)) for index, parsed in enumerate(results) if parsed}
    changed = {index: entry for index, entry in shortened.items() if len(entry[1]) < len(entry[0].words)}
    again = {
        index: (_mend(parsed.words, kept), commas) for index, (parsed, kept, commas) in changed.items() if any(commas)
    }
    second_parses = dict(zip(again, _parse(parser, list(again.values())), strict=True))
    for index, (parsed, kept, _) in changed.items():
        results[index] = replace(parsed, simplified=Simplified(kept, second_parses.get(index)))
    return results


def _parse(parser: Parser, sentences: Sequence[Punctuated]) -> list[ParsedSentence | None]:
    results: list[ParsedSentence | None] = [None] * len(sentences)
    tokenized = {index: tokenize_sentence(words, commas) for index, (words, commas) in enumerate(sentences) if words}
    trees = parser.parse([list(tokens) for tokens, _ in tokenized.values()]) if tokenized else []
    for (index, (tokens, token_words)), tree in zip(tokenized.items(), trees, strict=True):
        words, commas = sentences[index]
        if tree is not None and tree.end == len(tokens) and len(set(token_words)) == len(words):
            results[index] = ParsedSentence(tuple(words), tuple(commas), tree, tuple(token_words))
    return results


def _mend(words: Sequence[str], kept: Sequence[int]) -> list[str]:
    """The kept words with the capital and final stop that the parser expects."""
    mended = [words[index] for index in kept]
    if words[0][:1].isupper():
        mended[0] = mended[0][:1].upper() + mended[0][1:]
    if kept[-1] < len(words) - 1 and mended[-1][-1:].isalnum():
        mended[-1] += "."
    return mended


def _child_holding(node: Tree, token: int) -> int:
    return bisect_right(node.children, token, key=_START) - 1


def _has_words(node: Tree) -> bool:
    return node.label not in PUNCTUATION_TAGS
