"""Says why a comma does not belong, where the words or the parse show it."""

from gec_neural.checking.messages.context import Context
from gec_neural.syntax.clauses import finite_verb, is_full_clause
from gec_neural.syntax.lexicon import (
    COORDINATORS,
    DETERMINERS,
    FINITE_AUXILIARIES,
    FINITE_BE,
    FINITE_TAGS,
    MONTHS,
    NOUN_TAGS,
    SUBJECT_PRONOUNS,
    SURE_SUBORDINATORS,
    VERB_TAGS,
    is_year,
    phrase_length_before,
    word_set,
)
from gec_neural.syntax.parsed import Junction, ParsedSentence

_LEAD_INS = (COORDINATORS - {"yet", "so"}) | (SURE_SUBORDINATORS - {"while"}) | word_set("such_as even_though")
_LIST_OPENERS = word_set("such_as including")
_SUBJECT_TAGS = NOUN_TAGS | word_set("DT PRP$ JJ CD")
_NEEDED_CLAUSES = word_set("because if when unless until")


def explain_extra_comma(context: Context, category: str | None, gap: int) -> str:
    if category == "list":
        return f"Remove the comma before {context.quote(gap + 1)}: your settings ask for lists without a serial comma."
    reason = _reason_in_words(context, gap)
    if reason is None and context.parsed is not None:
        reason = _reason_in_tree(context, context.parsed, gap)
    reason = reason or _subject_without_tree(context, gap)
    if reason is None:
        return f"Remove the comma after {context.quote(gap)}: the sentence reads on without a break here."
    return f"Remove this comma. {reason}"


def _reason_in_words(context: Context, gap: int) -> str | None:
    left, right = context.word(gap), context.word(gap + 1)
    if length := phrase_length_before(context.words, gap + 1, _LIST_OPENERS):
        return f"{context.quote(gap + 1 - length, gap + 1)} leads straight into its examples."
    if length := phrase_length_before(context.words, gap + 1, _LEAD_INS):
        return f"{context.quote(gap + 1 - length, gap + 1)} leads straight into the words after it."
    if right == "that" and context.word(gap + 2) not in FINITE_BE and context.tag(gap + 1) != "DT":
        return 'A clause that begins with "that" completes the words before it, so it takes no comma.'
    if left == "that" and context.tag(gap) == "IN":
        return '"That" leads straight into the clause after it.'
    start = context.phrase_start(gap)
    if right in _NEEDED_CLAUSES and start is not None and gap - start >= 2:
        return f"The clause that begins with {context.quote(gap + 1)} completes the main idea, so it takes no comma."
    if left in MONTHS and is_year(right):
        return "A month and its year need no comma between them."
    if right == "than":
        return 'The two sides of a comparison with "than" stay together.'
    return None


def _reason_in_tree(context: Context, parsed: ParsedSentence, gap: int) -> str | None:
    junction = parsed.junctions[gap]
    parent, left, right = junction.parent, junction.left, junction.right
    start, end = parsed.span(left)[0], parsed.span(right)[1]
    if parent.label == "S" and (verb := finite_verb(right)) is not None and parsed.span(verb)[0] == gap + 1:
        is_subject = left.label == "NP" or (left.label in ("S", "SBAR") and not is_full_clause(left))
        is_only_subject = all(other.label not in ("NP", "VP") for other in junction.before[:-1])
        phrase_start = context.phrase_start(gap)
        is_whole = phrase_start is not None and context.after_conjunction(phrase_start, gap + 1) == start
        if is_subject and is_only_subject and is_whole and not context.subordinator_length(start):
            return _subject_and_verb(context, start, gap)
    if parent.label == "VP" and left.label in VERB_TAGS:
        if context.word(gap) in FINITE_AUXILIARIES or right.label in ("NP", "ADJP", "SBAR", "S", "VP"):
            return f"It separates the verb {context.quote(gap)} from the words that complete it."
    elif parent.label == "PP" and left.label in ("IN", "TO"):
        return f"It separates the preposition {context.quote(gap)} from its object."
    elif context.word(gap + 1) in ("and", "or"):
        return _pair(context, junction, gap)
    elif parent.label == "NP" and right.label == "SBAR" and context.word(gap + 1) in ("who", "whom", "whose", "where"):
        return f"{context.quote(gap + 1, end)} says which one you mean, so it is not set off."
    elif parent.label == "NP" and left.label == "JJ" and right.label in ("NN", "NNS") and end == parsed.span(parent)[1]:
        return f"It separates the adjective {context.quote(gap)} from its noun {context.quote(gap + 1)}."
    elif right.label == "PP" and parent.label in ("NP", "VP", "ADJP") and context.tag(gap + 1) in ("IN", "TO"):
        return f"The phrase that begins with {context.quote(gap + 1)} belongs with the words before it."
    return None


def _subject_without_tree(context: Context, gap: int) -> str | None:
    """A short stretch that opens the clause and holds no verb, followed by a finite verb, is that verb's subject."""
    start = context.phrase_start(gap)
    if start is None or gap - start > 5 or (start and not context.ends_clause(start - 1)):
        return None
    start = context.after_conjunction(start, gap + 1)
    stretch = range(start, gap + 1)
    if context.parsed is None:
        is_subject = context.word(start) in DETERMINERS - {"this", "these", "those"} and len(stretch) == 2
    else:
        is_subject = context.tag(start) in _SUBJECT_TAGS and all(
            context.tag(i) in _SUBJECT_TAGS | {"IN"} for i in stretch
        )
    is_verb = context.word(gap + 1) in FINITE_AUXILIARIES or context.tag(gap + 1) in FINITE_TAGS
    is_question = context.word(gap + 2) in SUBJECT_PRONOUNS
    return _subject_and_verb(context, start, gap) if is_subject and is_verb and not is_question else None


def _subject_and_verb(context: Context, start: int, gap: int) -> str:
    return f"It separates the subject {context.quote(start, gap + 1)} from its verb {context.quote(gap + 1)}."


def _pair(context: Context, junction: Junction, gap: int) -> str | None:
    if len(junction.before) != 1 or len(junction.after) != 2 or junction.after[1].label != junction.left.label:
        return None
    conjunction = context.quote(gap + 1)
    if junction.left.label == "VP" and context.word(gap + 2) not in SUBJECT_PRONOUNS | DETERMINERS:
        return f"Here {conjunction} joins two verbs that share a subject, not two full clauses."
    if junction.left.label in ("NP", "PP", "ADJP", "JJ", "NN", "NNS", "SBAR"):
        return f"Two items joined by {conjunction} need no comma between them."
    return None
