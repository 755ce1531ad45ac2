"""Deletes words from a marked sentence, and says which sentences and verbs are safe to work on."""

import re
from collections.abc import Sequence
from itertools import pairwise

from gec_neural.labels import COMPLETE
from gec_neural.syntax.lexicon import FINITE_TAGS, bare, word_set
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.training.marked import Mark, MarkedSentence

# Quotations, brackets and strong marks bring clauses of their own, which a deletion could cut in two.
_COMPLICATION = re.compile(r"""["“”()\[\];:?—–]|--|\.\.|(?<!\S)['-]""")
# Past forms that cannot be participles, and present forms that cannot be commands.
_ONLY_FINITE = word_set(
    """am are was were aren't wasn't weren't did didn't had hadn't went came took gave saw knew grew threw drew flew
    blew wrote rode drove rose broke spoke chose froze woke wore tore stole ate fell began drank sang swam rang ran
    became forgot hid shook"""
)


def is_usable(parsed: ParsedSentence, sentence: MarkedSentence) -> bool:
    """Whether the sentence is one plain, correct statement."""
    if parsed.words != sentence.words:
        raise ValueError("the parse is of another sentence")
    if sentence.sentence_class not in (COMPLETE, None) or Mark.BREAK in sentence.marks or Mark.SPLICE in sentence.marks:
        return False
    return sentence.words[-1].endswith((".", "!")) and not _COMPLICATION.search(" ".join(sentence.words))


def is_plainly_finite(parsed: ParsedSentence, index: int) -> bool:
    """Whether a verb still reads as finite once its subject is gone: neither as a command nor as a participle."""
    tag = parsed.tags[index]
    return tag in ("VBZ", "MD") or (tag in FINITE_TAGS and bare(parsed.words[index]) in _ONLY_FINITE)


def count_finite(parsed: ParsedSentence, start: int, end: int) -> int:
    return sum(tag in FINITE_TAGS for tag in parsed.token_tags(start, end))


def keep_words(
    sentence: MarkedSentence, kept: Sequence[int], sentence_class: str | None, seam: Mark | None = None
) -> MarkedSentence:
    """The sentence with only the `kept` words, its capital and final stop mended.

    Where words were cut out, the gap gets the mark `seam`, or by default the mark that followed its left word.
    """
    words = [sentence.words[index] for index in kept]
    if sentence.words[0][0].isupper() and words[0].islower():
        words[0] = words[0][0].upper() + words[0][1:]
    if not words[-1].endswith((".", "!")):
        words[-1] += "."
    marks = tuple(sentence.marks[left] if right == left + 1 or seam is None else seam for left, right in pairwise(kept))
    rules = None
    if sentence.rules is not None:
        rules = tuple(sentence.rules[gap] if mark.takes_comma else None for gap, mark in zip(kept, marks, strict=False))
    return MarkedSentence(tuple(words), marks, sentence_class, rules)
