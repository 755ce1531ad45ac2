"""Messages for comma splices and fused sentences."""

from gec_neural.checking.messages.context import REACH, Context
from gec_neural.checking.messages.subjects import Core, find_core
from gec_neural.syntax.lexicon import CONJUNCTIVE_ADVERBS, FINITE_AUXILIARIES, phrase_length

_FALSE_CONJUNCTIONS = CONJUNCTIVE_ADVERBS | {"then", "also", "for example", "for instance"}


def explain_run_on(context: Context, gap: int, *, has_comma: bool) -> str:
    start, end = context.clause_start(gap), context.clause_end(gap)
    if has_comma and _starts_with_verb(context, gap, end):
        return (
            f"A comma alone cannot join {context.quote_after(gap, end)} to the words before it. "
            'Add a joining word such as "and" or "which", or start a new sentence with its own subject.'
        )
    first = find_core(context, start, gap + 1) if start is not None else None
    second = find_core(context, gap + 1, gap + REACH if end is None else end)
    fault = "are joined by only a comma" if has_comma else "run together"
    left, right = context.quote_before(gap, start), context.quote_after(gap, end)
    if first or second:
        problem = f"Two sentences {fault}: one {_describe(first, left)}, the next {_describe(second, right)}."
    else:
        problem = f"Two sentences {fault}: {left} and {right}."
    if length := phrase_length(context.words, gap + 1, _FALSE_CONJUNCTIONS):
        link = context.quote(gap + 1, gap + 1 + length)
        return f"{problem} Use a full stop or a semicolon, because {link} is not a conjunction."
    return f"{problem} Use a full stop, a semicolon, or a comma with a conjunction."


def _describe(core: Core | None, quotation: str) -> str:
    return f"has the subject {core.subject} and the verb {core.verb}" if core else f"is {quotation}"


def _starts_with_verb(context: Context, gap: int, end: int | None) -> bool:
    """Whether a verb phrase with no subject follows the gap, as opposed to a command or a question."""
    is_question = end is not None and "?" in context.words[end - 1]
    if is_question or context.word(gap + 1) in FINITE_AUXILIARIES:
        return not is_question and context.tag(gap + 2) in ("VB", "VBN", "VBG") and context.tag(gap + 1) == "MD"
    return context.tag(gap + 1) in ("VBZ", "VBD")
