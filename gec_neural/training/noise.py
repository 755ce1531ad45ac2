"""Writes a marked sentence as a careless writer might: dropped and stray commas, run-ons and misspellings."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import TypeVar

from gec_neural.labels import COMPLETE
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.misspelling import misspell

_CONJUNCTIONS = ("and", "but", "so", "or", "yet")
# Where learners put commas that do not belong.
_STRAY_AFTER = frozenset({"that", "because", "although", "but", "and", "as", "is", "are", "think", "like", "including"})
_STRAY_BEFORE = frozenset(
    {"that", "because", "is", "are", "was", "were", "has", "have", "can", "will", "would", "should", "to", "if", "than"}
)
_DROPPABLE = frozenset({"a", "an", "the"})
_PLAIN = (Mark.NOTHING, Mark.PRINTED_NOTHING)
_SHORT_CLAUSE = 6
_BARE_LIST_RATE = 0.12
_T = TypeVar("_T")


@dataclass(frozen=True)
class Example:
    """What the writer typed, and the truth about it."""

    truth: MarkedSentence
    commas: tuple[bool, ...]


def run_together(
    first: MarkedSentence, second: MarkedSentence, common_words: Container[str], random: Random
) -> MarkedSentence | None:
    """Join two neighbouring sentences, or return None where the result would not clearly be an error."""
    last, opener = first.words[-1], second.words[0]
    joinable = (
        first.sentence_class == second.sentence_class == COMPLETE
        and min(len(first.words), len(second.words)) >= 3
        and last.endswith(".")
        and last[:-1].replace("'", "").replace("-", "").isalnum()
        and opener[0].isupper()
        and not any('"' in word for word in first.words)
    )
    if not joinable:
        return None
    mark, rule = Mark.BREAK, None
    if opener.lower() in _CONJUNCTIONS:
        if min(len(first.words), len(second.words)) < _SHORT_CLAUSE or second.marks[0] not in _PLAIN:
            return None
        mark, rule = Mark.COMMA, "independent-clause"
    # A writer who only forgets the full stop keeps the capital.
    if opener.lower() in common_words and (mark is Mark.COMMA or random.random() > 0.1):
        opener = opener[0].lower() + opener[1:]
    rules = None if first.rules is None or second.rules is None else (*first.rules, rule, *second.rules)
    words = (*first.words[:-1], last[:-1], opener, *second.words[1:])
    return MarkedSentence(words, (*first.marks, mark, *second.marks), COMPLETE, rules)


def write_faithfully(sentence: MarkedSentence) -> Example:
    return Example(sentence, tuple(mark.takes_comma for mark in sentence.marks))


def write_carelessly(sentence: MarkedSentence, random: Random) -> Example:
    # Each example has a writer of its own, from one who keeps every comma to one who uses none.
    drop_rate = random.choice((0.0, 0.0, 1.0, 1.0, random.random(), random.random()))
    mistake_rate = random.choice((0.0, 0.0, 0.04, 0.12))
    sentence = _add_mistakes(_drop_list_conjunction(sentence, random), mistake_rate, random)
    if random.random() < 0.1:
        sentence = _add_stray_comma(sentence, random)
    comma_chance = {
        Mark.COMMA: 1 - drop_rate,
        Mark.PRINTED_COMMA: 1 - drop_rate,
        Mark.LITERARY_COMMA: 1 - drop_rate,
        Mark.OPTIONAL: 0.6 * (1 - drop_rate),
        Mark.WRONG: 0.8,
        Mark.BREAK: 0.65 - 0.45 * drop_rate,
        Mark.SPLICE: 1.0,
    }
    return Example(sentence, tuple(random.random() < comma_chance.get(mark, 0.0) for mark in sentence.marks))


def _add_stray_comma(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    words = sentence.words
    gaps = [gap for gap, mark in enumerate(sentence.marks) if mark in _PLAIN and words[gap][-1].isalnum()]
    tempting = [gap for gap in gaps if words[gap].lower() in _STRAY_AFTER or words[gap + 1] in _STRAY_BEFORE]
    if tempting and random.random() < 0.6:
        gaps = tempting
    # Before a conjunction an editor's choice of no comma does not make one wrong.
    gaps = [gap for gap in gaps if sentence.marks[gap] is Mark.NOTHING or words[gap + 1] not in _CONJUNCTIONS]
    if not gaps:
        return sentence
    gap = random.choice(gaps)
    return replace(sentence, marks=(*sentence.marks[:gap], Mark.WRONG, *sentence.marks[gap + 1 :]))


def _drop_list_conjunction(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    """Learners often end a list without its "and". The comma in its place is then required, not extra."""
    rules = sentence.rules or ()
    for gap, rule in enumerate(rules[:-1]):
        if rule == "list" and sentence.words[gap + 1] == "and" and random.random() < _BARE_LIST_RATE:
            # Three bare clauses would be a run-on, so only lists of short items qualify.
            if "list" not in rules[max(0, gap - 3) : gap]:
                break
            marks = (*sentence.marks[:gap], Mark.COMMA, *sentence.marks[gap + 1 :])
            return _without(replace(sentence, marks=marks), {gap + 1})
    return sentence


def _add_mistakes(sentence: MarkedSentence, rate: float, random: Random) -> MarkedSentence:
    words = [misspell(word, random) if random.random() < rate else word for word in sentence.words]
    if random.random() < rate:
        words[0] = words[0].lower()
    if random.random() < rate / 2 and len(words[-1]) > 1:
        words[-1] = words[-1].removesuffix(".")
    dropped = {
        number
        for number, mark in enumerate(sentence.marks)
        if number and mark in _PLAIN and words[number] in _DROPPABLE and random.random() < rate
    }
    return _without(replace(sentence, words=tuple(words)), dropped)


def _without(sentence: MarkedSentence, dropped: Container[int]) -> MarkedSentence:
    """Remove some words, each with the gap after it."""

    def kept(items: Sequence[_T]) -> tuple[_T, ...]:
        return tuple(item for number, item in enumerate(items) if number not in dropped)

    rules = sentence.rules and kept(sentence.rules)
    return MarkedSentence(kept(sentence.words), kept(sentence.marks), sentence.sentence_class, rules)
