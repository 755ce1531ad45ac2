"""Commas that show how a sentence is built: after openers, between clauses and around asides."""

from gec_neural.syntax.clauses import is_full_clause
from gec_neural.syntax.lexicon import (
    CONJUNCTIVE_ADVERBS,
    COORDINATORS,
    EXAMPLE_PHRASES,
    FINITE_AUXILIARIES,
    INTERJECTIONS,
    NOUN_TAGS,
    RELATIVES,
    SUBJECT_PRONOUNS,
    TRANSITIONS,
    VERB_TAGS,
    phrase_length,
    phrase_length_before,
    word_set,
)
from gec_neural.training.rule_labels.comma import Comma

_CONTRASTS = word_set("not never rather_than instead_of unlike whereas while whilst as_opposed_to")
_ASIDE_OPENERS = RELATIVES | word_set(
    "including especially particularly mostly mainly in_which of_which most_of_which some_of_which many_of_whom "
    "as_well_as along_with together_with"
)
_TIME_NOUNS = word_set(
    "day days week weeks month months year years time times morning afternoon evening night weekend summer winter "
    "spring autumn fall today yesterday tomorrow tonight ago later way"
)
_OPENING_WORDS = TRANSITIONS | INTERJECTIONS | word_set("plus remember see look i_mean you_see then_again")
_ASIDES = ("parenthetical", "contrast", "introducing-word")


def joined_clauses(comma: Comma) -> str | None:
    conjunction, first = comma.word(comma.after), comma.after + 1
    if conjunction == "for":
        return "independent-clause" if comma.starts_with_pronoun(first) and comma.follows_main_clause else None
    if conjunction not in COORDINATORS:
        return None
    if conjunction == "so" and comma.word(first) in ("that", "as", "long") and comma.tag(first) != "DT":
        return "dependent-clause"
    if conjunction == "so" and comma.word(first) in ("many", "much", "far") and not comma.follows_main_clause:
        return None
    if _clause_follows(comma) and not VERB_TAGS.isdisjoint(comma.parsed.token_tags(0, comma.after)):
        return "independent-clause"
    if conjunction == "so":
        return "independent-clause"
    return "contrast" if conjunction in ("but", "yet") or comma.word(first) == "not" else "other"


def _clause_follows(comma: Comma) -> bool:
    """Whether the conjunction after the comma brings in a clause with its own subject, perhaps after an opener."""
    first = comma.after + 1
    if first == comma.end:
        return comma.has_finite(first, len(comma.parsed.words))
    first = comma.skip_links(first, comma.end)
    after = comma.junction.after
    if len(after) > 1 and (is_full_clause(after[1]) or after[1].label in ("SBARQ", "SQ", "SINV")):
        return True
    if comma.starts_clause(first) or (comma.word(comma.after) == "nor" and comma.is_finite(first)):
        return True
    if comma.tag(first) in ("IN", "TO", "RB", "WRB", "WP") or comma.subordinates(first, comma.end):
        # After the opener, with or without its comma, a subject must still come.
        inside = any(map(comma.starts_with_pronoun, range(first + 1, comma.end))) or _has_own_verb(comma, first)
        return (inside and comma.word(first) != "that") or comma.starts_clause(comma.end)
    if not comma.is_finite(first) and comma.follows_main_clause and _has_own_verb(comma, first):
        return True
    if comma.is_finite(first) and comma.word(first + 1) in SUBJECT_PRONOUNS - {"it"}:
        return comma.word(first) in FINITE_AUXILIARIES
    # A command after "but", or after another command.
    is_command = comma.tag(first) == "VB" or comma.word(first) in ("don't", "dont", "please")
    return is_command and (comma.word(comma.after) == "but" or comma.tag(0) == "VB") and comma.end - first > 2


def _has_own_verb(comma: Comma, first: int) -> bool:
    """Whether a finite verb comes after other words and before any relative pronoun, even beyond an aside."""
    for index in range(first + 1, len(comma.parsed.words)):
        if comma.word(index) in RELATIVES | COORDINATORS | {"that", "what"}:
            break
        if comma.is_finite(index):
            return comma.tag(index - 1) != "RB" or index > first + 1
    return False


def linking_word(comma: Comma) -> str | None:
    """The commas around "however" or "for example" inside a sentence. At its start they are introductory."""
    words = comma.parsed.words
    for phrases, rule in (
        (EXAMPLE_PHRASES - {"like"}, "introducing-word"),
        (CONJUNCTIVE_ADVERBS, "conjunctive-adverb"),
    ):
        length = phrase_length_before(words, comma.after, phrases)
        is_alone = comma.after - length == comma.start or comma.word(comma.gap) in ("however", "therefore")
        if length and is_alone and comma.skip_links(0, comma.after) < comma.after - length:
            return rule
        if comma.text(comma.after, comma.end) in phrases and comma.skip_links(0, comma.after + 1) < comma.after:
            return rule
    return None


def opening_word(comma: Comma) -> str | None:
    first = comma.start + (comma.word(comma.start) in COORDINATORS and comma.start < comma.gap)
    is_adverb = first == comma.gap and comma.tag(first) in ("RB", "UH", "CC")
    if not is_adverb and comma.text(first, comma.after) not in _OPENING_WORDS:
        return None
    if comma.previous_rule in ("parenthetical", "list") and not comma.starts_clause(comma.after):
        return comma.previous_rule
    return "introductory"


def signalled_addition(comma: Comma) -> str | None:
    """Something added on, whose first words tell what it is."""
    words = comma.parsed.words
    is_question = words[-1].endswith("?") and comma.starts_clause(comma.after) and not comma.follows_main_clause
    if phrase_length(words, comma.after, _ASIDE_OPENERS) and not is_question:
        is_item = comma.word(comma.after) in ("who", "where") and comma.junction.left.label == "SBAR"
        return None if is_item and comma.junction.right.label == "SBAR" else "parenthetical"
    if phrase_length(words, comma.after, EXAMPLE_PHRASES - {"that is"}) and comma.tag(comma.after) not in ("VB", "VBP"):
        return "introducing-word"
    if phrase_length(words, comma.after, _CONTRASTS):
        is_subject = comma.word(comma.after + 1) in ("all", "every", "everyone", "many", "only")
        opens = not comma.follows_main_clause and (is_subject or comma.word(comma.after) != "not")
        return None if opens else "contrast"
    return None


def parsed_opener(comma: Comma) -> str | None:
    """An opener that the tree shows plainly, even if a list comes next."""
    junction = comma.junction
    labels = [node.label for node in junction.after]
    if junction.parent.label != "S" or junction.left.label not in ("PP", "SBAR", "ADVP") or labels[:2] != ["NP", "VP"]:
        return None
    return None if any(node.label in ("NP", "VP") for node in junction.before) else _opener_rule(comma)


def end_of_opener(comma: Comma) -> str | None:
    first = comma.skip_links(comma.opener_start, comma.after)
    next_is_clause = comma.starts_clause(comma.after)
    if not comma.follows_main_clause:
        is_time = not _TIME_NOUNS.isdisjoint((comma.word(comma.gap), comma.word(first))) and comma.gap - first < 5
        is_subject = comma.tag(first) in NOUN_TAGS | {"DT", "PRP$", "PRP", "JJ", "CD"} and not is_time
        if comma.subordinates(first, comma.after) or not (is_subject or comma.is_finite(comma.after)):
            return _opener_rule(comma)
        # A name before a clause is someone being spoken to.
        is_name = comma.tag(comma.gap) == "NNP" and comma.gap - first < 2
        return "introductory" if next_is_clause and not is_name else None
    # An opener may also begin an inner clause: "I know that if it rains, we stay in".
    is_command = "VB" in (comma.tag(comma.after), comma.tag(comma.after + (comma.tag(comma.after) == "RB")))
    if (next_is_clause or is_command or comma.word(comma.after) in ("then", "please")) and comma.has_open_condition:
        return "dependent-clause"
    return "introductory" if next_is_clause and _ends_with_opening_phrase(comma) else None


def _opener_rule(comma: Comma) -> str:
    start = comma.opener_start
    first = comma.skip_links(start, comma.after)
    is_clause = comma.subordinates(first, comma.after) or comma.word(first) in (
        "if",
        "whatever",
        "whoever",
        "whichever",
    )
    # "In the end if it rains," ends with a clause, though it does not begin with one.
    holds_clause = any(
        comma.word(index) in ("if", "when") and comma.subordinates(index, comma.after)
        for index in range(first, comma.gap)
    )
    return "dependent-clause" if is_clause or holds_clause else "introductory"


def _ends_with_opening_phrase(comma: Comma) -> bool:
    if phrase_length_before(comma.parsed.words, comma.after, TRANSITIONS):
        return True
    if comma.junction.left.label in ("PP", "ADVP") and comma.junction.right.label == "NP":
        return True
    links = COORDINATORS | {"that", "because"}
    return any(
        comma.word(index) in links and comma.tag(index + 1) in ("IN", "TO", "VBG", "RB")
        for index in range(comma.start, comma.gap)
    )


def end_of_aside(comma: Comma) -> str | None:
    return comma.previous_rule if comma.previous_rule in _ASIDES and comma.is_finite(comma.after) else None


def addition(comma: Comma) -> str | None:
    """Whatever else is set off from a clause."""
    is_tag_question = comma.word(comma.after) in FINITE_AUXILIARIES and comma.word(comma.after + 1) in SUBJECT_PRONOUNS
    if (is_tag_question and comma.follows_main_clause) or comma.word(comma.after) == "then":
        return "other"
    if comma.subordinates(comma.after, comma.end):
        return "dependent-clause"
    # Two clauses or two verbs side by side, with nothing to say why.
    is_clause = comma.starts_clause(comma.after) and comma.end - comma.after > 3
    is_verb = comma.is_finite(comma.after) and comma.previous_rule != "parenthetical"
    if (is_clause and comma.follows_main_clause and comma.previous_rule != "parenthetical") or is_verb:
        return "other"
    return "parenthetical"
