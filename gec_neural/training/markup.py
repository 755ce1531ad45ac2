"""Reads the corpus markup, which corpus/README.md describes."""

import re

from gec_neural.labels import COMPLETE
from gec_neural.text.sentences import Sentence, has_final_stop, read_sentence, split_sentences
from gec_neural.training.marked import Mark, MarkedSentence

_FRAGMENT_CODES = {"S": "no-subject", "V": "no-verb", "SV": "no-subject-verb", "C": "subordinate-clause"}
_FRAGMENT = re.compile(r"\{(S|V|SV|C) ([^{}]*)\}([\"')]*)")
_GAP_MARK = re.compile(r"( \|(?= )|[~^])")
_MARKS = {"~": Mark.OPTIONAL, "^": Mark.WRONG, " |": Mark.BREAK}


def read_marked(paragraph: str) -> list[MarkedSentence]:
    """Raises ValueError for markup that is not well formed."""
    sentences = []
    position = 0
    for fragment in _FRAGMENT.finditer(paragraph):
        sentences += _read(paragraph[position : fragment.start()], COMPLETE)
        sentences += _read(fragment[2] + fragment[3], _FRAGMENT_CODES[fragment[1]])
        position = fragment.end()
    return sentences + _read(paragraph[position:], COMPLETE)


def _read(text: str, sentence_class: str) -> list[MarkedSentence]:
    if stray := re.search(r"[{}]|(?<! )\||\|(?! )", text):
        raise ValueError(f"stray {stray[0]!r} near {text[max(0, stray.start() - 20) : stray.end() + 20]!r}")
    # Writing every mark as a comma lets the checker's own splitter find the gaps.
    pieces = _GAP_MARK.split(text)
    marks = {}
    plain = pieces[0]
    for symbol, piece in zip(pieces[1::2], pieces[2::2], strict=True):
        marks[len(plain)] = _MARKS[symbol]
        plain += "," + piece
    found = split_sentences(plain) if sentence_class == COMPLETE else [read_sentence(plain)]
    return [_with_marks(sentence, marks, sentence_class) for sentence in found if sentence]


def _with_marks(sentence: Sentence, marks: dict[int, Mark], sentence_class: str) -> MarkedSentence:
    gap_marks = tuple(Mark.NOTHING if at is None else marks.get(at, Mark.COMMA) for at in sentence.comma_offsets)
    # Titles and greetings are never asked about, and would teach that a bare phrase is complete.
    return MarkedSentence(sentence.words, gap_marks, sentence_class if has_final_stop(sentence.words[-1]) else None)
