"""Turns sentences into the encoder's tokens, and long ones into overlapping windows."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from gec_neural.text.sentences import join_words

# A longer "word" is an address or a hash, and its middle says nothing about punctuation.
_LONGEST_WORD = 32


@dataclass(frozen=True)
class Subwords:
    """A sentence's token ids, and for each gap the tokens on its two sides. No special tokens."""

    ids: list[int]
    left: list[int]
    right: list[int]


class SubwordTokenizer:
    def __init__(self, tokenizer: Tokenizer) -> None:
        tokenizer.no_padding()
        tokenizer.no_truncation()
        # A writer's "<s>" is text.
        tokenizer.encode_special_tokens = True
        self.tokenizer = tokenizer
        probe = tokenizer.encode("a")
        text_positions = [i for i, special in enumerate(probe.special_tokens_mask) if not special]
        self.prefix: list[int] = probe.ids[: text_positions[0]]
        self.suffix: list[int] = probe.ids[text_positions[-1] + 1 :]

    def encode(self, words: Sequence[str], commas: Sequence[bool]) -> Subwords:
        words = [_shorten(word) for word in words]
        encoding = self.tokenizer.encode(join_words(words, commas), add_special_tokens=False)
        ids = encoding.ids or self.tokenizer.encode(".", add_special_tokens=False).ids
        token_ends = [end for _, end in encoding.offsets]

        def token_at(offset: int) -> int:
            return min(bisect_right(token_ends, offset), len(ids) - 1)

        left, right = [], []
        position = 0
        for word, comma in zip(words, commas, strict=False):
            position += len(word)
            left.append(token_at(position - 1))
            position += comma + 1
            right.append(token_at(position))
        return Subwords(ids, left, right)

    def wrap(self, ids: Sequence[int]) -> list[int]:
        """Add the special tokens."""
        return [*self.prefix, *ids, *self.suffix]


def pad(rows: Sequence[Sequence[int]], pad_id: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Ids and an attention mask, both [rows, tokens]."""
    ids = np.full((len(rows), max(map(len, rows))), pad_id, dtype=np.int64)
    mask = np.zeros_like(ids)
    for number, row in enumerate(rows):
        ids[number, : len(row)] = row
        mask[number, : len(row)] = 1
    return ids, mask


@dataclass(frozen=True)
class Window:
    """The encoder reads tokens `start:end`, and its states are used for `keep_start:keep_end`."""

    start: int
    end: int
    keep_start: int
    keep_end: int


def windows(length: int, size: int) -> list[Window]:
    """Cover `length` tokens, so that each is kept once, from a window that gives it context on both sides."""
    margin = size // 6
    covered: list[Window] = []
    kept = 0
    while kept < length:
        start = max(0, min(kept - margin, length - size))
        end = min(start + size, length)
        covered.append(Window(start, end, kept, end if end == length else end - margin))
        kept = covered[-1].keep_end
    return covered


def group_by_length(lengths: Mapping[int, int], batch_tokens: int) -> list[list[int]]:
    """Batch the keys of `lengths` so that little of each batch is padding."""
    batches: list[list[int]] = []
    for key in sorted(lengths, key=lengths.__getitem__):
        if not batches or (len(batches[-1]) + 1) * lengths[key] > batch_tokens:
            batches.append([])
        batches[-1].append(key)
    return batches


def _shorten(word: str) -> str:
    half = _LONGEST_WORD // 2
    return word if len(word) <= _LONGEST_WORD else word[:half] + word[-half:]
