"""Spells the word and tag n-grams that the papers use as features."""

from collections.abc import Sequence

from gec_neural.syntax.patterns.naming import ABSENT
from gec_neural.syntax.tokens import plain_spelling

_MARGIN = [ABSENT.upper()] * 2


def folded(words: Sequence[str]) -> list[str]:
    """Learners' capitals say little, so words are compared without them."""
    return [plain_spelling(word).lower() for word in words]


def combined(words: Sequence[str], tags: Sequence[str]) -> list[str]:
    return [f"{word}+{tag}" for word, tag in zip(words, tags, strict=True)]


def padded(items: Sequence[str]) -> list[str]:
    """The items with two fillers at each end."""
    return [*_MARGIN, *items, *_MARGIN]


def ngrams(items: Sequence[str], size: int) -> list[str]:
    return [" ".join(items[start : start + size]) for start in range(len(items) - size + 1)]


def window_features(name: str, window: Sequence[str], size: int) -> list[str]:
    """Each n-gram of the window, named for its place there."""
    return [f"{name}{size}@{place}={ngram}" for place, ngram in enumerate(ngrams(window, size))]
