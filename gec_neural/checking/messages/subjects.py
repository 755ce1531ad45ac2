"""Finds the subject and verb of a stretch of words, and declines when it is not sure."""

import re
from dataclasses import dataclass

from gec_neural.checking.messages.context import Context
from gec_neural.syntax.clauses import clauses_under
from gec_neural.syntax.lexicon import (
    COORDINATORS,
    DETERMINERS,
    FINITE_AUXILIARIES,
    FINITE_TAGS,
    PREPOSITIONS,
    QUESTION_WORDS,
    SUBJECT_PRONOUNS,
    TRANSITIONS,
    VERB_TAGS,
    phrase_length,
    trim,
    word_set,
)
from gec_neural.syntax.parsed import ParsedSentence

_CONTRACTION = re.compile(r"(i|you|he|she|it|we|they|that|this)('(?:m|re|s|ve|ll|d))")
_ADVERBS = word_set(
    """also just really always never often usually still only even all both sometimes already actually
    barely hardly probably definitely"""
)
_OPENING_WORDS = COORDINATORS | word_set("sometimes maybe perhaps today yesterday usually mostly often plus")
_COMMON_VERBS = word_set(
    """think thinks thought know knows knew want wants need needs like likes love loves feel feels felt go goes went
    get gets got make makes made take takes took see sees saw say says said come comes came give gives gave
    believe believes hope hopes mean means meant help helps find finds found leave leaves left tell tells told
    keep keeps kept run runs ran eat eats ate buy buys bought live lives work works play plays look looks
    seem seems try tries use uses learn learns agree agrees lost won became began sat slept wrote"""
)
# A determiner, adjectives and a noun, as tags: a subject plain enough to trust without its tree.
_PLAIN_SUBJECT = re.compile(r"((DT|PRP\$|CD) )?(JJ[RS]? )*(NNP?S? ){1,3}|PRP |DT ")


@dataclass(frozen=True)
class Core:
    """A clause's subject and verb, each in quotation marks."""

    subject: str
    verb: str


def find_core(context: Context, start: int, end: int) -> Core | None:
    """The subject and verb of the main clause in `words[start:end]`."""
    first = _skip_openers(context, start, end)
    if first is None:
        return None
    if match := _CONTRACTION.fullmatch(context.word(first)):
        written = trim(context.words[first])
        return Core(f'"{written[: len(match[1])]}"', f'"{_spell_out(match[2])}"')
    span = _pronoun_and_verb(context, first, end)
    if span is None and context.parsed is not None:
        span = _by_tags(context, first, end) or _by_tree(context, context.parsed, first, end)
    if span is None:
        return None
    subject_end, verb = span
    return Core(context.quote(first, subject_end), context.quote(verb, _verb_end(context, verb, end)))


def _spell_out(clitic: str) -> str:
    # "'s" and "'d" each stand for two verbs, so they stay as written.
    return {"'m": "am", "'re": "are", "'ve": "have", "'ll": "will"}.get(clitic, clitic)


def _skip_openers(context: Context, start: int, end: int) -> int | None:
    """The first word after any conjunctions, transitions and opening phrases; None if their end is not marked."""
    while start < end:
        word = context.word(start)
        if length := phrase_length(context.words, start, TRANSITIONS):
            is_modifier = length == 1 and word in ("first", "second", "third", "next", "overall", "later", "still")
            if is_modifier and start + 1 < end and not context.is_pause(start):
                return start + 1 if context.word(start + 1) in SUBJECT_PRONOUNS | DETERMINERS else None
            start += length
        elif word in _OPENING_WORDS or (word.endswith("ly") and context.word(start + 1) in SUBJECT_PRONOUNS):
            start += 1
        elif context.subordinator_length(start) or word in PREPOSITIONS or context.tag(start) in ("RB", "UH"):
            pause = next((gap for gap in range(start, end - 1) if context.is_pause(gap)), None)
            if pause is None:
                return None
            start = pause + 1
        else:
            return None if word in QUESTION_WORDS or word == "there" else start
    return None


def _after_adverbs(context: Context, index: int, end: int) -> int:
    while index < end and context.word(index) in _ADVERBS:
        index += 1
    return index


def _pronoun_and_verb(context: Context, first: int, end: int) -> tuple[int, int] | None:
    verb = _after_adverbs(context, first + 1, end)
    if verb >= end or context.is_pause(first):
        return None
    word = context.word(verb)
    if context.word(first) in SUBJECT_PRONOUNS:
        is_verb = word in FINITE_AUXILIARIES or word in _COMMON_VERBS or (word.endswith("ed") and len(word) > 4)
        return (first + 1, verb) if is_verb or context.tag(verb) in FINITE_TAGS else None
    if context.word(first) in ("this", "that") and word in ("is", "was", "has", "would", "could", "should", "does"):
        return first + 1, verb
    # With no tags, only a determiner and one noun before an unmistakable verb are sure.
    is_sure = first + 2 < end and context.word(first + 2) in FINITE_AUXILIARIES - {"can", "will", "may", "might"}
    return (first + 2, first + 2) if is_sure and context.word(first) in DETERMINERS and not context.parsed else None


def _by_tags(context: Context, first: int, end: int) -> tuple[int, int] | None:
    last = next((i for i in range(first + 1, min(end, first + 7)) if context.tag(i) in FINITE_TAGS | {"RB"}), None)
    if last is None or any(context.is_pause(gap) for gap in range(first, last)):
        return None
    verb = _after_adverbs(context, last, end)
    is_plain = _PLAIN_SUBJECT.fullmatch("".join(context.tag(index) + " " for index in range(first, last)))
    return (last, verb) if is_plain and verb < end and context.tag(verb) in FINITE_TAGS else None


def _by_tree(context: Context, parsed: ParsedSentence, first: int, end: int) -> tuple[int, int] | None:
    for node in reversed(parsed.ancestors(first)[-8:]):
        # A very wide node belongs to a failed parse of a huge sentence.
        if node.label == "S" and len(node.children) < 20:
            for clause in clauses_under(node):
                (start, subject_end), verb = parsed.span(clause.subject), parsed.span(clause.verb)[0]
                is_clause = clause.subject.label != "NP" and context.tag(first) != "VBG"
                is_plain = not is_clause and not any(context.is_pause(gap) for gap in range(start, min(verb, end)))
                has_verb = not FINITE_TAGS.isdisjoint(parsed.token_tags(start, min(subject_end, end)))
                is_relative = any(context.tag(index) in ("WDT", "WP") for index in range(start, min(subject_end, end)))
                if start == first and subject_end <= verb < end and is_plain and has_verb == is_relative:
                    return subject_end, verb
    return None


def _verb_end(context: Context, verb: int, end: int) -> int:
    """The end of a chain of verbs such as "will not have left"."""
    last = verb
    while context.word(last) in FINITE_AUXILIARIES | {"be", "been"}:
        following = last + 1 + (context.word(last + 1) in _ADVERBS | {"not"})
        if following >= end or context.is_pause(last) or context.tag(following) not in VERB_TAGS - FINITE_TAGS:
            break
        last = following
    return last + 1
