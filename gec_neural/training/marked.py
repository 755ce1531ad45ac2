"""Sentences whose right punctuation is known."""

from dataclasses import dataclass
from enum import IntEnum

from gec_neural.labels import COMPLETE


class Mark(IntEnum):
    """The truth about a gap."""

    NOTHING = 0
    COMMA = 1
    OPTIONAL = 2
    BREAK = 3
    # A place where writers put a comma that does not belong.
    WRONG = 4
    # What an editor printed, which may have been a free choice.
    PRINTED_COMMA = 5
    PRINTED_NOTHING = 6
    # A run-on that only reads as one with its comma, such as two verb phrases with no conjunction.
    SPLICE = 7
    # A comma in fiction or a speech, which may be a deliberate splice.
    LITERARY_COMMA = 8

    @property
    def takes_comma(self) -> bool:
        return self in (Mark.COMMA, Mark.OPTIONAL, Mark.PRINTED_COMMA, Mark.LITERARY_COMMA)


@dataclass(frozen=True)
class MarkedSentence:
    """`marks[i]` and `rules[i]` describe the gap after `words[i]`. Words hold no commas."""

    words: tuple[str, ...]
    marks: tuple[Mark, ...]
    # One of SENTENCE_CLASSES, or None where it is not known.
    sentence_class: str | None = COMPLETE
    # One of COMMA_RULES for each gap that takes a comma, once the sentence has been parsed.
    rules: tuple[str | None, ...] | None = None
