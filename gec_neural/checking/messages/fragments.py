"""Says what a fragment lacks."""

from gec_neural.checking.messages.context import REACH, Context
from gec_neural.syntax.lexicon import (
    COORDINATORS,
    FINITE_AUXILIARIES,
    FINITE_TAGS,
    NOUN_TAGS,
    RELATIVES,
    TRANSITIONS,
    phrase_length,
)

_JOIN = "join it to the sentence that it belongs with"


def explain_fragment(context: Context, category: str | None) -> str:
    first = _after_openers(context)
    whole = context.quote(0, len(context.words))
    if category == "no-subject":
        if context.word(first) in FINITE_AUXILIARIES or context.tag(first) in FINITE_TAGS:
            return f"This is a fragment: the verb {context.quote(first)} has no subject. Add one, or {_JOIN}."
        return f"{whole} is a fragment: it has no subject. Say who or what it is about, or {_JOIN}."
    if category == "no-verb":
        if (participle := _lone_participle(context, first)) is not None:
            return (
                f"This is a fragment: {context.quote(participle)} cannot be the main verb by itself. "
                f'Change its form, add a verb such as "is" or "are", or {_JOIN}.'
            )
        return f"{whole} is a fragment: it has no main verb. Add one, or {_JOIN}."
    if category == "no-subject-verb":
        return f"{whole} is a fragment: it has no subject and no main verb. Add them, or {_JOIN}."
    if category == "subordinate-clause":
        if length := context.subordinator_length(first) or int(context.word(first) in RELATIVES):
            opener = context.quote(first, first + length)
            problem = f"This is a fragment: a clause that begins with {opener} cannot stand alone."
            return f"{problem} Add a main clause, or {_JOIN}."
        return f"{whole} is a fragment: a dependent clause cannot stand alone. Add a main clause, or {_JOIN}."
    return f"{whole} is not a complete sentence. Give it a subject and a main verb, or {_JOIN}."


def _after_openers(context: Context) -> int:
    first = int(context.word(0) in COORDINATORS and not context.subordinator_length(0))
    first += phrase_length(context.words, first, TRANSITIONS)
    return first if first < len(context.words) else 0


def _lone_participle(context: Context, first: int) -> int | None:
    """An -ing form straight after a plain subject, as in "The dog barking all night"."""
    for index in range(first, min(len(context.words), REACH)):
        tag = context.tag(index)
        if tag == "VBG" and index > first and context.tag(index - 1) in NOUN_TAGS | {"PRP"}:
            return index if context.word(index) not in ("including", "regarding", "according") else None
        if tag not in NOUN_TAGS | {"DT", "PRP", "PRP$", "JJ", "CD"}:
            break
    return None
