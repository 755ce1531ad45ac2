"""Explains a finding in the writer's own words. Where the evidence is doubtful, a message stays general."""

from collections.abc import Callable, Sequence

from gec_neural.checking.messages.context import Context
from gec_neural.checking.messages.extra_commas import explain_extra_comma
from gec_neural.checking.messages.fragments import explain_fragment
from gec_neural.checking.messages.missing_commas import explain_long_number, explain_missing_comma
from gec_neural.checking.messages.run_ons import explain_run_on
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FRAGMENT, FUSED_SENTENCE, MISSING_COMMA
from gec_neural.syntax.parsed import ParsedSentence

__all__ = ["explain"]


def explain(
    kind: str,
    category: str | None,
    *,
    words: Sequence[str],
    commas: Sequence[bool],
    gap: int | None,
    parsed: ParsedSentence | None,
    quote: Callable[[int, int], str],
    breaks: Sequence[int] = (),
    missing: Sequence[int] = (),
) -> str:
    """One or two sentences that teach the rule.

    `quote(i, j)` is the writer's text of `words[i:j]`, and `parsed` the parse of the sentence as typed. `breaks` and
    `missing` are all the gaps of the sentence found to be run-ons and to lack a comma: they bound what is quoted.
    """
    context = Context(words, commas, parsed, quote, sorted(breaks), sorted(missing))
    if kind == FRAGMENT and words:
        return explain_fragment(context, category)
    if gap is not None and 0 <= gap < len(words) - 1:
        if kind == MISSING_COMMA:
            return explain_missing_comma(context, category, gap)
        if kind == EXTRA_COMMA:
            return explain_extra_comma(context, category, gap)
        if kind in (COMMA_SPLICE, FUSED_SENTENCE):
            return explain_run_on(context, gap, has_comma=kind == COMMA_SPLICE)
    if category == "number":
        return explain_long_number(context)
    return "Check the grammar and punctuation of this sentence."
