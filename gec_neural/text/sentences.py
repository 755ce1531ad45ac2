"""Splits clean prose into sentences, and sentences into words and the gaps between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sentencex

# Commas between digits are part of their number, and the one in "can,t" is a mistyped apostrophe.
_INNER_COMMA = r"(?<=\d),(?=\d)(?!\d{4}\b)|(?<=[A-Za-z]),(?=(?:[tsmd]|ll|re|ve)(?:[\s.,?!]|$))"
# An address, or a run of anything but spaces and other commas.
_WORD = re.compile(rf"\S*://\S*[^\s,]|(?:[^\s,]|{_INNER_COMMA})+")
_CLOSERS = "\"')]"
_FINAL_STOP = re.compile(r"[.?!][\"')\]]*$")
# sentencex keeps quoted and bracketed text whole, so one stray mark would hide every boundary up to the next.
_LONGEST_ENCLOSURE = 300
_HIDE_ENCLOSURES = str.maketrans("\"'()[]", "      ")
# The splitter's time grows faster than its input, so a huge paragraph is fed to it in pieces.
_PIECE = 5000


@dataclass(frozen=True)
class Sentence:
    """Gap `i` lies between `words[i]` and `words[i + 1]`. Offsets point into the text that was split."""

    # Words keep every mark that touches them, except commas.
    words: tuple[str, ...]
    spans: tuple[tuple[int, int], ...]
    # The offset of the comma in each gap, or None.
    comma_offsets: tuple[int | None, ...]

    @property
    def start(self) -> int:
        return self.spans[0][0]

    @property
    def end(self) -> int:
        return self.spans[-1][1]

    @property
    def commas(self) -> tuple[bool, ...]:
        return tuple(offset is not None for offset in self.comma_offsets)


def has_final_stop(word: str) -> bool:
    return _FINAL_STOP.search(word) is not None


def join_words(words: Sequence[str], commas: Sequence[bool]) -> str:
    """The one spelling of a sentence that the model reads, however the writer spaced its commas."""
    return " ".join(word + "," * comma for word, comma in zip(words, [*commas, False], strict=True))


def split_sentences(text: str) -> list[Sentence]:
    sentences = (read_sentence(text, start, end) for start, end in pairwise([0, *_boundaries(text), len(text)]))
    return [sentence for sentence in sentences if sentence]


def read_sentence(text: str, start: int = 0, end: int | None = None) -> Sentence | None:
    """Read `text[start:end]` as one sentence; None if it holds no word."""
    words: list[str] = []
    spans: list[tuple[int, int]] = []
    comma_offsets: list[int | None] = []
    comma = None
    for match in _WORD.finditer(text, start, len(text) if end is None else end):
        word = match[0]
        if spans and comma is None and (offset := text.find(",", spans[-1][1], match.start())) >= 0:
            comma = offset
        closes_quotation = text[match.start() - 1] == "," and not word.strip(_CLOSERS)
        if spans and (closes_quotation or (word[0] in ".?!;:" and not word.strip(".?!;:" + _CLOSERS))):
            words[-1] += word
            spans[-1] = (spans[-1][0], match.end())
            continue
        if spans:
            comma_offsets.append(comma)
        words.append(word)
        spans.append(match.span())
        comma = None
    return Sentence(tuple(words), tuple(spans), tuple(comma_offsets)) if words else None


def _boundaries(text: str) -> Iterator[int]:
    start = 0
    while start < len(text):
        piece = text[start : start + _PIECE]
        ends = list(_piece_boundaries(piece))
        yield from (start + end for end in ends)
        if start + _PIECE >= len(text):
            return
        # The piece's last sentence is unfinished: begin the next piece with it, if that makes headway.
        start += ends[-1] if ends and ends[-1] > _PIECE // 2 else max(_PIECE - 100, ends[-1] if ends else 0)


def _piece_boundaries(text: str) -> Iterator[int]:
    for start, end in pairwise([0, *_library_boundaries(text), len(text)]):
        sentence = text[start:end]
        if len(sentence) > _LONGEST_ENCLOSURE:
            for inner in _library_boundaries(sentence.translate(_HIDE_ENCLOSURES)):
                if not _ends_an_aside(sentence, inner):
                    yield start + _settle(sentence, inner)
        if end < len(text):
            yield end


def _ends_an_aside(text: str, boundary: int) -> bool:
    """Whether the stop is inside brackets or quotes, and the sentence goes on after them."""
    return text[:boundary].rstrip().endswith((")", "]", '"')) and text[boundary:].lstrip()[:1].islower()


def _library_boundaries(text: str) -> list[int]:
    ends = [found["end_index"] for found in sentencex.get_sentence_boundaries("en", text)]
    return sorted({_settle(text, end) for end in ends if text[end:].strip()})


def _settle(text: str, boundary: int) -> int:
    """Hand an opening quote or bracket back to the sentence that it opens."""
    position = boundary
    while position and text[position - 1] in "\"'([":
        position -= 1
    return position if position and text[position - 1] == " " else boundary
