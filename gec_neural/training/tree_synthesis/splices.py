"""The comma splices of Lee, Yeung and Chodorow (2014): a conjunction or relative pronoun deleted after a comma."""

from gec_neural.syntax.clauses import clauses_under, finite_verb, is_full_clause
from gec_neural.syntax.lexicon import (
    COORDINATORS,
    SPEECH_VERBS,
    SUBJECT_PRONOUNS,
    SUBORDINATORS,
    TRANSITIONS,
    VERB_TAGS,
    bare,
    word_set,
)
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.rule_labels import comma_rules
from gec_neural.training.tree_synthesis.editing import count_finite, is_plainly_finite, is_usable, keep_words

_SHORTEST = 3
# A clause that ends with one of these can take the other clause as its object or comment on it: "It's late, I think".
_TAKE_A_CLAUSE = SPEECH_VERBS | word_set(
    """think thinks thought know knows knew believe believes believed hope hopes hoped guess suppose mean see saw
    hear heard feel felt realize realized remember remembered agree agreed promise seems seemed appears
    sure glad happy sorry afraid true"""
)
_PURPOSE_MODALS = word_set("can could will would may might cannot can't couldn't won't wouldn't don't doesn't")


def make_splices(parsed: ParsedSentence, sentence: MarkedSentence) -> list[MarkedSentence]:
    """One splice for each link that can safely be deleted from `sentence`, whose parse with its commas is `parsed`."""
    if not is_usable(parsed, sentence):
        return []
    size = len(parsed.words)
    splices = []
    for gap, rule in enumerate(comma_rules(parsed)):
        is_candidate = rule not in (None, "list") and _SHORTEST <= gap + 1 < size - _SHORTEST
        if is_candidate and not parsed.commas[gap + 1] and (mark := _splice_mark(parsed, gap, rule)):
            kept = [index for index in range(size) if index != gap + 1]
            splices.append(keep_words(sentence, kept, sentence.sentence_class, mark))
    return splices


def _splice_mark(parsed: ParsedSentence, gap: int, rule: str | None) -> Mark | None:
    link = bare(parsed.words[gap + 1])
    before = [bare(word) for word in parsed.words[: gap + 1]]
    # "Not only ..., but" and "either ..., or" are pairs, and the comma alone can join the first.
    if before[-1] in _TAKE_A_CLAUSE or {"either", "neither"} & set(before) or " not only " in f" {' '.join(before)} ":
        return None
    if link in COORDINATORS - {"nor"} and rule == "independent-clause":
        return Mark.BREAK if _joins_clauses(parsed, gap) else None
    if (link in ("and", "but") and _joins_two_verbs(parsed, gap)) or (
        link in ("which", "who") and _ends_main_clause(parsed, gap)
    ):
        return Mark.SPLICE if _starts_lone_predicate(parsed, gap + 2) else None
    return None


def _joins_clauses(parsed: ParsedSentence, gap: int) -> bool:
    junction = parsed.junctions[gap]
    if (
        not _is_top_level(parsed, gap)
        or len(junction.after) != 2
        or len(clauses := clauses_under(junction.after[1])) != 1
    ):
        return False
    has_first = any(clause.verb.start < junction.right.start for clause in clauses_under(junction.parent))
    if not (has_first or is_full_clause(junction.left)) or _is_unfinished_opener(parsed, gap):
        return False
    clause = clauses[0]
    subject, verb = parsed.span(clause.subject)[0], parsed.span(clause.verb)[0]
    # After an opener of its own, the second clause could begin at either comma.
    opener = " ".join(map(bare, parsed.words[gap + 2 : subject]))
    if clause.subject.label != "NP" or (opener and opener not in TRANSITIONS):
        return False
    end = next((index + 1 for index in range(verb, len(parsed.commas)) if parsed.commas[index]), len(parsed.words))
    if bare(parsed.words[end - 1]) in _TAKE_A_CLAUSE:
        return False
    if bare(parsed.words[gap + 1]) == "so" and (
        clause.verb.label == "MD" or bare(parsed.words[verb]) in _PURPOSE_MODALS
    ):
        return False
    # "She sat there, her eyes closed" is correct.
    has_pronoun = bare(parsed.words[subject]) in SUBJECT_PRONOUNS
    return has_pronoun or clause.verb.label != "VBD" or is_plainly_finite(parsed, verb)


def _is_top_level(parsed: ParsedSentence, gap: int) -> bool:
    parent = parsed.junctions[gap].parent
    path = parsed.ancestors(gap)
    return all(node.label in ("ROOT", "S") for node in path if node.start <= parent.start and parent.end <= node.end)


def _is_unfinished_opener(parsed: ParsedSentence, gap: int) -> bool:
    """Whether the words up to the gap may be only a dependent clause, whatever the tree says."""
    first = int(bare(parsed.words[0]) in COORDINATORS)
    return bare(parsed.words[first]) in SUBORDINATORS and count_finite(parsed, 0, gap + 1) < 2


def _joins_two_verbs(parsed: ParsedSentence, gap: int) -> bool:
    junction = parsed.junctions[gap]
    if junction.parent.label != "VP" or len(junction.before) != 1 or len(junction.after) != 2:
        return False
    # Another comma or another verb could make it a list of three, which needs no conjunction in some prose.
    start = parsed.span(junction.left)[0]
    is_single = not any(parsed.commas[start:gap]) and count_finite(parsed, start, gap + 1) == 1
    return is_single and finite_verb(junction.left) is not None and finite_verb(junction.after[1]) is not None


def _ends_main_clause(parsed: ParsedSentence, gap: int) -> bool:
    """Whether a relative clause runs from the gap to the end, after a finished main clause."""
    relative = parsed.junctions[gap].right
    if relative.label != "SBAR" or parsed.span(relative)[1] < len(parsed.words) or any(parsed.commas[gap + 1 :]):
        return False
    in_predicate = any(finite_verb(node) is not None and node.start < relative.start for node in parsed.ancestors(gap))
    return in_predicate and not _is_unfinished_opener(parsed, gap)


def _starts_lone_predicate(parsed: ParsedSentence, verb: int) -> bool:
    """Whether the verb cannot be read as a participle, a report ("says Ann") or the middle item of a list."""
    tags = parsed.tags
    has_next_item = any(
        tags[i] == "CC" and not VERB_TAGS.isdisjoint(tags[i + 1 : i + 3]) for i in range(verb, len(tags))
    )
    return is_plainly_finite(parsed, verb) and bare(parsed.words[verb]) not in SPEECH_VERBS and not has_next_item
