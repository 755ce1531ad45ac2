"""What the parser knows about words.

The word forest predicts a symbol: a frequent word in lower case, or the class of a rare one. Counts by tag supply the
rest of a token's probability: which word of its class it is, and its capitals.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.top_down.states import Ints

_SUFFIXES = (
    "ing", "ed", "ly", "ion", "ity", "ment", "ness", "ism", "ist", "nce", "er", "or", "est", "al", "ive", "ous", "ble",
    "ful", "less", "ic", "ize", "ate", "nt", "an", "en", "ss", "us", "s", "y", "e",
)  # fmt: skip
WORD_CLASSES = ("number", "with digits", "marks", "with marks", "short", "other", *(f"-{end}" for end in _SUFFIXES))
_CLASS_NUMBERS = {name: number for number, name in enumerate(WORD_CLASSES)}

# FORCED stands for any case where it tells nothing: in the first word, or after a word in capitals.
_LOWER, _CAPITALIZED, _UPPER, _FORCED = range(4)
CASES = 4
# The answer to a question about a word that may not be conditioned on. 0 means that there is no word.
OTHER_WORD = 1

# How many sightings of a word its class's tags are worth, and of a word with a tag that tag's capitals.
_CLASS_WEIGHT, _CASE_WEIGHT = 0.5, 2.0
_LEAST_GUESS = 0.001


class Word(NamedTuple):
    """A token, as the search needs it. The arrays have an entry for each tag."""

    symbol: int
    answer: int
    # P(symbol | tag), whatever the context.
    prior: NDArray[np.float64]
    # P(token | symbol, tag).
    spelling: NDArray[np.float64]


def word_class(word: str) -> int:
    """The index in WORD_CLASSES for a word in lower case."""
    if word.isalpha():
        endings = (f"-{word[-size:]}" for size in (4, 3, 2, 1) if len(word) > size + 1)
        name = "short" if len(word) < 4 else next((end for end in endings if end in _CLASS_NUMBERS), "other")
    elif any(map(str.isdigit, word)):
        name = "with digits" if any(map(str.isalpha, word)) else "number"
    else:
        name = "with marks" if any(map(str.isalpha, word)) else "marks"
    return _CLASS_NUMBERS[name]


def fold_case(tokens: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Each token in plain lower case, and the case that it had."""
    forced = True
    for token in map(plain_spelling, tokens):
        upper = len(token) > 1 and token.isupper()
        yield token.lower(), _FORCED if forced else _UPPER if upper else _CAPITALIZED if token[0].isupper() else _LOWER
        if token.lower() != token.upper():
            forced = upper


class Vocabulary:
    def __init__(self, words: Sequence[str], sightings: Ints, answers: Ints, tags: int) -> None:
        """`sightings` has rows of word, tag, case and count. The first words are the frequent ones, with `answers`."""
        self.words, self.sightings, self.answers = list(words), sightings, answers
        self._rows = {word: row for row, word in enumerate(words)}
        self._cases = np.zeros((len(words), tags, CASES), np.float32)
        self._cases[tuple(sightings[:, :3].T)] = sightings[:, 3]
        by_tag = np.ones((tags, CASES))
        np.add.at(by_tag, tuple(sightings[:, 1:3].T), sightings[:, 3])
        self._tag_cases = _normalized(by_tag[:, :_FORCED])

        # After the words, each class has a row for all its words that were never seen.
        classes = np.array([*map(word_class, words), *range(len(WORD_CLASSES))])
        counts = np.zeros((len(classes), tags))
        np.add.at(counts, tuple(sightings[:, :2].T), sightings[:, 3])
        self._counts = _smoothed_counts(counts, classes)
        self._symbols = classes + len(answers)
        self._symbols[: len(answers)] = range(len(answers))
        self._symbol_counts = np.zeros((len(answers) + len(WORD_CLASSES), tags))
        np.add.at(self._symbol_counts, self._symbols, self._counts)
        # (symbol, tag): P(symbol | tag).
        self.priors = self._symbol_counts / self._symbol_counts.sum(axis=0)
        self.tag_shares = _normalized(self._symbol_counts.sum(axis=0))

    def encode(self, word: str) -> tuple[int, int]:
        """The symbol of a word in lower case, and the answer that it gives to a question."""
        symbol = int(self._symbols[self._row(word)])
        return symbol, int(self.answers[symbol]) if symbol < len(self.answers) else OTHER_WORD

    def look_up(self, tokens: Sequence[str]) -> Iterator[Word]:
        for word, case in fold_case(tokens):
            row, (symbol, answer) = self._row(word), self.encode(word)
            spelling = self._counts[row] / np.maximum(self._symbol_counts[symbol], np.finfo(float).tiny)
            if case != _FORCED:
                seen = self._cases[row, :, :_FORCED] if row < len(self.words) else 0
                spelling *= _normalized(seen + _CASE_WEIGHT * self._tag_cases)[:, case]
            yield Word(symbol, answer, self.priors[symbol], spelling)

    def with_each_tag(self, word: Word) -> NDArray[np.float64]:
        """P(token, tag), without regard to context."""
        return self.tag_shares * word.prior * word.spelling

    def _row(self, word: str) -> int:
        return self._rows[word] if word in self._rows else len(self.words) + word_class(word)


def _smoothed_counts(counts: NDArray[np.float64], classes: NDArray[np.int_]) -> NDArray[np.float64]:
    """Words seen once show how often new words of each class turn up, and which tags a word may yet take."""
    totals = counts.sum(axis=1)
    once = np.zeros((len(WORD_CLASSES), counts.shape[1]))
    np.add.at(once, classes[totals == 1], counts[totals == 1])
    once += _normalized(once.sum(axis=0) + _LEAST_GUESS)
    shares = _normalized(counts + _CLASS_WEIGHT * _normalized(once)[classes])
    shares[(counts == 0) & (shares < _LEAST_GUESS)] = 0
    totals[-len(WORD_CLASSES) :] = once.sum(axis=1)
    return shares * totals[:, None]


def _normalized(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    return counts / counts.sum(axis=-1, keepdims=True)
