"""Commas between the items of a list, and between adjectives."""

from gec_neural.syntax.clauses import is_full_clause
from gec_neural.syntax.lexicon import ADJECTIVE_TAGS, NOUN_TAGS, VERB_TAGS, word_set
from gec_neural.syntax.tree import Tree
from gec_neural.training.rule_labels.comma import Comma

_CONJUNCTIONS = word_set("and or nor &")
_LONGEST_PLAIN_ITEM = 4
_KINDS = {
    **dict.fromkeys(NOUN_TAGS | word_set("DT PRP$ PRP CD NP NML FW $"), "noun"),
    **dict.fromkeys(ADJECTIVE_TAGS | {"ADJP"}, "noun"),
    **dict.fromkeys(VERB_TAGS - {"VBG"} | {"VP"}, "verb"),
    **dict.fromkeys(("IN", "TO", "PP"), "preposition"),
    **dict.fromkeys(("WP", "WRB", "SBAR"), "question"),
}


def serial_comma(comma: Comma) -> str | None:
    if comma.word(comma.after) == "etc":
        return "list"
    previous = comma.previous
    if comma.word(comma.after) not in _CONJUNCTIONS or previous is None or previous.rule != "list":
        return None
    if comma.word(comma.start) in _CONJUNCTIONS:
        return None
    if comma.starts_clause(comma.start):
        return "list"
    # The list may have ended without a serial comma, before a new clause.
    has_ended = any(comma.word(index) in _CONJUNCTIONS for index in range(comma.start, comma.gap))
    first = comma.after + 1
    is_clause = (
        comma.starts_with_pronoun(first) or comma.word(first) == "if" or (has_ended and comma.starts_clause(first))
    )
    return None if is_clause and comma.follows_main_clause else "list"


def adjectives(comma: Comma) -> str | None:
    if comma.tag(comma.gap) not in ADJECTIVE_TAGS | {"VBN", "VBG"} or comma.start == comma.gap == 0:
        return None
    index = comma.after + (comma.tag(comma.after) == "RB")
    noun = index
    while comma.tag(noun) in ADJECTIVE_TAGS or (noun == index and comma.tag(noun) in ("VBN", "VBG")):
        noun += 1
    is_hyphenated = noun == index and "-" in comma.word(index)
    if (noun == index and not is_hyphenated) or comma.tag(noun + is_hyphenated) not in NOUN_TAGS:
        return None
    # In "when it is cold, old people stay in" the first adjective ends a clause.
    before = comma.gap - 1 - (comma.tag(comma.gap - 1) == "RB")
    is_attributive = comma.tag(before) in ("DT", "PRP$", "IN", "CD", "JJ") or comma.previous_rule == "adjectives"
    in_one_phrase = comma.junction.parent.label in ("NP", "ADJP", "NML")
    is_adjective = comma.tag(comma.gap) in ADJECTIVE_TAGS
    if (is_attributive and is_adjective) or (in_one_phrase and comma.junction.left.label != "NP"):
        return "adjectives"
    return "adjectives" if is_adjective and not comma.starts_clause(comma.after) and noun < comma.end else None


def list_item(comma: Comma) -> str | None:
    if comma.word(comma.after) in _CONJUNCTIONS:
        return None
    if comma.starts_clause(comma.after) and not _is_list_subject(comma):
        return "list" if _is_list_of_clauses(comma) else None
    if comma.previous_rule == "list" and (comma.word(comma.start) in _CONJUNCTIONS or comma.word(comma.start) == "etc"):
        return None
    # In "if it rains, go home and rest" the verb starts a command.
    opens_with_condition = comma.word(comma.skip_links(comma.start, comma.after)) in ("if", "when")
    if (
        opens_with_condition
        and comma.tag(comma.after) == "VB"
        and "VB" not in comma.parsed.tags[comma.start : comma.after]
    ):
        return None
    return "list" if _is_parsed_list(comma) or _leads_to_last_item(comma) else None


def _is_parsed_list(comma: Comma) -> bool:
    before, after = comma.junction.before, comma.junction.after
    last = next((place for place, node in enumerate(after[:-1]) if _is_conjunction(node)), None)
    if not last or comma.junction.parent.label == "S":
        return False
    kinds = {_KINDS.get(node.label, node.label) for node in (before[-1], after[0], after[-1])}
    return len(kinds) == 1 or comma.junction.parent.label == "UCP" or before[-1].label == after[0].label


def _is_conjunction(node: Tree) -> bool:
    return node.label == "CONJP" or (node.word or "").lower() in _CONJUNCTIONS


def _leads_to_last_item(comma: Comma) -> bool:
    """Whether stretches that begin alike run from the comma to an "and", an "or" or an "etc"."""
    start, kind, count = comma.after, _kind(comma, comma.after), 0
    while start < len(comma.parsed.words):
        end = comma.segment_end(start)
        if comma.word(start) == "etc":
            return True
        if comma.word(start) in _CONJUNCTIONS:
            is_short = comma.segment_end(start) - start <= _LONGEST_PLAIN_ITEM
            return not comma.starts_with_pronoun(start + 1) and (_kind(comma, start + 1) == kind or is_short)
        if _kind(comma, start) != kind and end - start > 2:
            break
        for index in range(start + 1, end - 1):
            if comma.word(index) in _CONJUNCTIONS and _kind(comma, index + 1) == kind:
                is_near = index - start <= _LONGEST_PLAIN_ITEM or kind == "verb"
                if is_near and _has_first_item(comma, kind):
                    return True
        if end - start > _LONGEST_PLAIN_ITEM and kind == "noun" and comma.has_finite(start, end):
            break
        start, count = end, count + 1
    # A list may also simply stop.
    is_short = comma.end - comma.after <= 2
    return is_short and (count > 2 or comma.previous_rule == "list") and kind == _kind(comma, comma.gap)


def _kind(comma: Comma, index: int) -> str:
    index += comma.tag(index) == "RB" and index + 1 < comma.segment_end(index)
    return _KINDS.get(comma.tag(index), comma.tag(index))


def _has_first_item(comma: Comma, kind: str) -> bool:
    """Whether the words before the comma could end with an item of this kind."""
    if kind == "noun":
        return _kind(comma, comma.gap) in ("noun", "VBG") or comma.tag(comma.gap) == "VBN"
    is_after_aside = comma.previous_rule == "parenthetical" and kind == "verb"
    return not is_after_aside and any(_kind(comma, index) == kind for index in range(comma.start, comma.after))


def _is_list_subject(comma: Comma) -> bool:
    """Whether the clause after the comma is only the end of a longer subject: "cats, dogs and birds need care"."""
    head = range(comma.after + 1, min(comma.end, comma.after + _LONGEST_PLAIN_ITEM))
    conjunction = next((index for index in head if comma.word(index) in _CONJUNCTIONS), None)
    if conjunction is None or comma.has_finite(comma.after, conjunction):
        return False
    return not comma.has_open_condition


def _is_list_of_clauses(comma: Comma) -> bool:
    if not comma.starts_clause(comma.skip_links(comma.start, comma.after)):
        return False
    has_opener = any(comma.subordinates(index, comma.after) for index in range(comma.start, comma.gap))
    in_tree = is_full_clause(comma.junction.left) and is_full_clause(comma.junction.right)
    ends = any(comma.word(index) in _CONJUNCTIONS for index in range(comma.after, len(comma.parsed.words)))
    return ends and not has_opener and (in_tree or comma.word(comma.end) in _CONJUNCTIONS)
