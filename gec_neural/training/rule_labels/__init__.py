"""Derives the rule of each comma from the parse of a correctly punctuated sentence, to train the rule head.

Words and tags are asked first and the tree second, since a small parser misreads much of what learners write.
"""

from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.training.rule_labels import conventions, lists, structure
from gec_neural.training.rule_labels.comma import Comma

__all__ = ["comma_rules"]

# The first to name a rule wins, so the surest cues come first.
_LABELLERS = (
    conventions.date,
    conventions.quotation,
    conventions.greeting,
    lists.serial_comma,
    structure.joined_clauses,
    conventions.title,
    conventions.place,
    structure.linking_word,
    structure.opening_word,
    structure.signalled_addition,
    lists.adjectives,
    structure.parsed_opener,
    lists.list_item,
    structure.end_of_opener,
    structure.end_of_aside,
    conventions.number,
    structure.addition,
)


def comma_rules(parsed: ParsedSentence) -> tuple[str | None, ...]:
    """One of COMMA_RULES for each gap that has a comma, and None for the others."""
    rules: list[str | None] = [None] * len(parsed.commas)
    previous = None
    for gap, has_comma in enumerate(parsed.commas):
        if has_comma:
            previous = comma = Comma(parsed, gap, previous)
            rules[gap] = comma.rule = next(filter(None, (label(comma) for label in _LABELLERS)), "other")
    return tuple(rules)
