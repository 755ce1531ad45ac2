"""The names of what the model predicts and the checker reports. Checkpoints rely on their order."""

from enum import IntEnum

MISSING_COMMA = "missing-comma"
EXTRA_COMMA = "extra-comma"
COMMA_SPLICE = "comma-splice"
FUSED_SENTENCE = "fused-sentence"
FRAGMENT = "fragment"
KINDS = (MISSING_COMMA, EXTRA_COMMA, COMMA_SPLICE, FUSED_SENTENCE, FRAGMENT)
# Only sun2007 reports this: a sentence that holds some error.
FAULTY_SENTENCE = "faulty-sentence"
ALL_KINDS = (*KINDS, FAULTY_SENTENCE)
# In a gold file: a place where findings count neither way.
UNSCORED = "unscored"

FRAGMENT_CATEGORIES = ("no-subject", "no-verb", "no-subject-verb", "subordinate-clause")
COMPLETE = "complete"
SENTENCE_CLASSES = (COMPLETE, *FRAGMENT_CATEGORIES)

# The comma rules of Israel, Tetreault and Chodorow (2012).
COMMA_RULES = (
    "list",
    "introductory",
    "dependent-clause",
    "independent-clause",
    "parenthetical",
    "quotation",
    "adjectives",
    "conjunctive-adverb",
    "contrast",
    "number",
    "date",
    "place",
    "title",
    "introducing-word",
    "other",
)


class Tag(IntEnum):
    """What belongs in the gap between two words."""

    NOTHING = 0
    COMMA = 1
    OPTIONAL = 2
    BREAK = 3
