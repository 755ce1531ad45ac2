"""Commas that a convention asks for: in dates, places, titles, greetings and quotations."""

from gec_neural.syntax.lexicon import (
    GREETINGS,
    MONTHS,
    NAME_SUFFIXES,
    SPEECH_VERBS,
    VERB_TAGS,
    WEEKDAYS,
    is_day_of_month,
    is_year,
    word_set,
)
from gec_neural.training.rule_labels.comma import Comma

_PLACE_PREPOSITIONS = word_set("in from to at near of outside visit visited")
_OFFICES = word_set(
    "president director professor chairman chair secretary minister manager head chief ceo founder governor mayor"
)
_SIGN_OFFS = word_set("best_wishes kind_regards best_regards love good_morning to_whom_it_may_concern")
_LONGEST_NAME = 3


def date(comma: Comma) -> str | None:
    left, right = comma.word(comma.gap), comma.word(comma.after)
    has_month = left in MONTHS or (is_day_of_month(left) and comma.word(comma.gap - 1) in MONTHS)
    after_weekday = left in WEEKDAYS and (right in MONTHS or is_day_of_month(right))
    after_year = comma.previous_rule == "date" and comma.start == comma.gap and is_year(left)
    return (
        "date"
        if (has_month and is_year(right)) or after_weekday or (after_year and comma.tag(comma.after) != "CC")
        else None
    )


def greeting(comma: Comma) -> str | None:
    opens = comma.word(0) in GREETINGS or comma.text(0, comma.after) in _SIGN_OFFS
    return "other" if comma.start == 0 and opens and comma.after <= 5 else None


def quotation(comma: Comma) -> str | None:
    return "quotation" if _touches_quotation(comma) or _follows_report(comma) or _precedes_report(comma) else None


def _touches_quotation(comma: Comma) -> bool:
    words = comma.parsed.words
    closes, opens = words[comma.gap].endswith(('"', "'")), words[comma.after].startswith(('"', "'"))
    if closes and not opens and comma.tag(comma.after) != "CC":
        is_dialogue = words[0][0] in "\"'" and comma.starts_clause(comma.after)
        return is_dialogue or _has_speech_verb(comma, comma.after, min(comma.end, comma.after + 6))
    introduces = comma.tag(comma.gap) in VERB_TAGS or _has_speech_verb(comma, comma.start, comma.after)
    return opens and not closes and (introduces or comma.previous_rule == "quotation")


def _follows_report(comma: Comma) -> bool:
    """Speech without quotation marks, after "she said". "As she said" and "that said" are openers instead."""
    verb = comma.gap - (comma.word(comma.gap) in ("me", "him", "her", "us", "them"))
    if verb <= comma.start or comma.word(verb) not in SPEECH_VERBS or comma.tag(verb) in ("VBN", "NN", "NNS"):
        return False
    if comma.subordinates(comma.start, comma.after) or comma.tag(comma.after) in ("CC", "WDT"):
        return False
    is_speech = comma.starts_clause(comma.after) or comma.tag(comma.after) in ("UH", "VB", "WRB", "IN")
    return is_speech or comma.previous_rule == "quotation"


def _precedes_report(comma: Comma) -> bool:
    is_short = 2 <= comma.end - comma.after <= 4 and comma.tag(comma.after) not in ("CC", "IN", "TO", "VBG")
    reports = comma.word(comma.end - 1) in SPEECH_VERBS or comma.word(comma.after) in ("said", "says")
    stands_apart = comma.end == len(comma.parsed.words) or comma.is_finite(comma.end) or comma.tag(comma.end) == "CC"
    return is_short and reports and stands_apart and comma.follows_main_clause


def _has_speech_verb(comma: Comma, start: int, end: int) -> bool:
    return any(comma.word(index) in SPEECH_VERBS for index in range(start, end))


def title(comma: Comma) -> str | None:
    if comma.previous_rule == "title" and not comma.has_finite(comma.start, comma.after):
        return "title"
    is_office = comma.word(comma.after) in _OFFICES and not comma.has_finite(comma.after, comma.end)
    follows_name = comma.tag(comma.gap) == "NNP" and (is_office or comma.word(comma.after) in NAME_SUFFIXES)
    return "title" if follows_name else None


def place(comma: Comma) -> str | None:
    if comma.previous_rule == "place" and _name_end(comma, comma.start) == comma.after:
        return "place"
    first = comma.after
    while first > comma.start and _is_name(comma, first - 1):
        first -= 1
    end = _name_end(comma, comma.after)
    if not (0 < comma.after - first <= _LONGEST_NAME and 0 < end - comma.after <= _LONGEST_NAME):
        return None
    # "In Peru, Maria teaches" has an opener, and "to Peru, Chile and Cuba" a list.
    goes_on = end < comma.end and comma.tag(end) != "IN"
    is_list = end == comma.end and (_is_name(comma, end) or (comma.tag(end) == "CC" and _is_name(comma, end + 1)))
    is_located = comma.word(first - 1) in _PLACE_PREPOSITIONS
    is_subject = first == 0 and end == comma.end < len(comma.parsed.words) and comma.is_finite(end)
    return "place" if (is_located or is_subject) and not goes_on and not is_list else None


def number(comma: Comma) -> str | None:
    return "number" if comma.tag(comma.gap) == comma.tag(comma.after) == "CD" else None


def _is_name(comma: Comma, index: int) -> bool:
    return comma.tag(index) in ("NNP", "NNPS") and comma.word(index) not in MONTHS | WEEKDAYS


def _name_end(comma: Comma, start: int) -> int:
    end = comma.segment_end(start)
    return next((index for index in range(start, end) if not _is_name(comma, index)), end)
