"""Messages for the fifteen comma rules. The model names the rule; the words must bear it out before it is quoted."""

from collections.abc import Callable

from gec_neural.checking.messages.context import REACH, Context
from gec_neural.checking.numbers import long_numbers
from gec_neural.syntax.lexicon import (
    CONJUNCTIVE_ADVERBS,
    COORDINATORS,
    EXAMPLE_PHRASES,
    GREETINGS,
    NAME_SUFFIXES,
    RELATIVES,
    SPEECH_VERBS,
    TRANSITIONS,
    WEEKDAYS,
    is_year,
    phrase_length,
    phrase_length_before,
)

_LINKING_WORDS = CONJUNCTIVE_ADVERBS | TRANSITIONS
_INNER_OPENERS = COORDINATORS - {"or"} | {"that", "because"}
_ASIDE_OPENERS = RELATIVES | {"including", "especially", "particularly"}


def explain_missing_comma(context: Context, category: str | None, gap: int) -> str:
    return _RULES.get(category or "other", _other)(context, gap)


def explain_long_number(context: Context) -> str:
    """The commas belong inside a word, so there is no gap. The number is shown when the sentence has only one."""
    numbers = long_numbers(context.words) if len(context.words) <= 2 * REACH else []
    example = f': "{numbers[0][3]}"' if len(numbers) == 1 else ""
    return f"Use commas to group the digits of a long number in threes{example}."


def _after(context: Context, gap: int) -> str:
    return f"Put a comma after {context.quote(gap)}"


def _list(context: Context, gap: int) -> str:
    if context.word(gap + 1) in ("and", "or", "nor"):
        return f"Put a comma before the {context.quote(gap + 1)} that brings in the last item of the list."
    return f"{_after(context, gap)} to separate the items of the list."


def _introductory(context: Context, gap: int) -> str:
    start = context.phrase_start(gap)
    if start is not None:
        start = context.after_conjunction(start, gap + 1)
        length = phrase_length_before(context.words, gap + 1, TRANSITIONS)
        # A transition after other words may open a new clause, or end a longer phrase: quoting it alone is safe.
        if length > 1 and gap + 1 - length > start:
            return f"Put a comma after {context.quote(gap + 1 - length, gap + 1)} to set it off from what follows."
    if start is None or not _opens_clause(context, start):
        return f"{_after(context, gap)} to show where the opening words end and the main clause begins."
    return f"Put a comma after the opening {'word' if start == gap else 'phrase'} {context.quote(start, gap + 1)}."


def _opens_clause(context: Context, start: int) -> bool:
    """Whether nothing but a conjunction or another short opener comes before `start` in its clause."""
    if start == 0 or context.word(start - 1) in COORDINATORS:
        return True
    first = context.clause_start(start)
    return first is not None and start - first <= 4


def _dependent_clause(context: Context, gap: int) -> str:
    start = context.phrase_start(gap)
    if start is not None:
        start = context.after_conjunction(start, gap + 1)
        if context.subordinator_length(start) and gap - start >= 1 and _opens_clause(context, start):
            return f"Put a comma after the opening clause {context.quote(start, gap + 1)}."
        # The clause may open an inner sentence: "I know that if it rains, we stay in".
        for first in range(gap - 2, start, -1):
            if context.word(first) in ("if", "when") and context.word(first - 1) in _INNER_OPENERS:
                return f"Put a comma after the dependent clause {context.quote(first, gap + 1)}."
    if length := context.subordinator_length(gap + 1):
        opener = context.quote(gap + 1, gap + 1 + length)
        return f"Put a comma before {opener} to separate the dependent clause from the rest of the sentence."
    return f"{_after(context, gap)} to show where the dependent clause ends and the main clause begins."


def _independent_clause(context: Context, gap: int) -> str:
    if context.word(gap + 1) in COORDINATORS or context.word(gap + 1) == "for":
        return f"Put a comma before {context.quote(gap + 1)}: it joins two clauses that could each be a sentence."
    return f"{_after(context, gap)} to separate the two clauses."


def _parenthetical(context: Context, gap: int) -> str:
    if context.word(gap + 1) in _ASIDE_OPENERS:
        aside = context.quote_after(gap, context.phrase_end(gap))
        return f"Put a comma before {aside}: it adds extra information that the sentence could do without."
    start = context.phrase_start(gap)
    if start and not context.ends_clause(start - 1) and context.word(start) in _ASIDE_OPENERS:
        return f"Put a comma after {context.quote(start, gap + 1)}: extra information needs a comma on both sides."
    return f"{_after(context, gap)} to set off the extra information from the rest of the sentence."


def _quotation(context: Context, gap: int) -> str:
    if context.word(gap) in SPEECH_VERBS:
        return f"{_after(context, gap)} to introduce the quoted words."
    return f"{_after(context, gap)} to separate the quoted words from the words that say who is speaking."


def _adjectives(context: Context, gap: int) -> str:
    pair = f"{context.quote(gap)} and {context.quote(gap + 1)}"
    return f'Put a comma between {pair}. Adjectives need one when you could put "and" between them.'


def _conjunctive_adverb(context: Context, gap: int) -> str:
    reason = "a linking word or phrase is set off from the rest of its clause"
    if length := phrase_length_before(context.words, gap + 1, _LINKING_WORDS):
        return f"Put a comma after {context.quote(gap + 1 - length, gap + 1)}: {reason}."
    if length := phrase_length(context.words, gap + 1, _LINKING_WORDS):
        return f"Put a comma before {context.quote(gap + 1, gap + 1 + length)}: {reason}."
    return f"{_after(context, gap)}: {reason}."


def _contrast(context: Context, gap: int) -> str:
    start = context.phrase_start(gap)
    if start and context.word(start) == "not" and context.word(gap + 1) != "but":
        return f"Put a comma after {context.quote(start, gap + 1)} to close the contrast."
    return f"Put a comma before {context.quote_after(gap, context.phrase_end(gap))} to mark the contrast."


def _number(context: Context, gap: int) -> str:
    return f"Put a comma between {context.quote(gap)} and {context.quote(gap + 1)} so that they are read apart."


def _date(context: Context, gap: int) -> str:
    if is_year(context.word(gap + 1)):
        return f"In a date, put a comma before the year {context.quote(gap + 1)}."
    if context.word(gap) in WEEKDAYS:
        return f"Put a comma between the weekday {context.quote(gap)} and the date."
    if is_year(context.word(gap)):
        return f"Put a comma after the year {context.quote(gap)} when the sentence goes on after a full date."
    return f"{_after(context, gap)} to set off the parts of the date."


def _place(context: Context, gap: int) -> str:
    return f"{_after(context, gap)}: commas set off the state or country that follows the name of a place."


def _title(context: Context, gap: int) -> str:
    if context.word(gap + 1) in NAME_SUFFIXES:
        return f"Put a comma between the name and {context.quote(gap + 1)}."
    return f"{_after(context, gap)}: commas set off a title that follows a name."


def _introducing_word(context: Context, gap: int) -> str:
    if length := phrase_length(context.words, gap + 1, EXAMPLE_PHRASES):
        words = context.quote(gap + 1, gap + 1 + length)
        return f"Put a comma before {words}, which introduces an example or explanation."
    if length := phrase_length_before(context.words, gap + 1, EXAMPLE_PHRASES):
        words = context.quote(gap + 1 - length, gap + 1)
        return f"Put a comma after {words}, which introduces an example or explanation."
    return f"{_after(context, gap)} to set off the example or explanation."


def _other(context: Context, gap: int) -> str:
    if context.word(0) in GREETINGS and context.phrase_start(gap) == 0 and gap < 5:
        return f"Put a comma after {context.quote(0, gap + 1)}: a greeting or sign-off ends with one."
    return f"Put a comma between {context.quote(gap)} and {context.quote(gap + 1)} to keep the two parts apart."


_RULES: dict[str, Callable[[Context, int], str]] = {
    "list": _list,
    "introductory": _introductory,
    "dependent-clause": _dependent_clause,
    "independent-clause": _independent_clause,
    "parenthetical": _parenthetical,
    "quotation": _quotation,
    "adjectives": _adjectives,
    "conjunctive-adverb": _conjunctive_adverb,
    "contrast": _contrast,
    "number": _number,
    "date": _date,
    "place": _place,
    "title": _title,
    "introducing-word": _introducing_word,
}
