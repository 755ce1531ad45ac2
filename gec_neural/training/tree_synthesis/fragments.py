"""The four kinds of fragment of Yeung and Lee (2015)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from gec_neural.syntax.clauses import clauses_under, parts, top_phrase
from gec_neural.syntax.lexicon import (
    ADJECTIVE_TAGS,
    COORDINATORS,
    FINITE_AUXILIARIES,
    FINITE_BE,
    NOUN_TAGS,
    PREPOSITIONS,
    SUBJECT_PRONOUNS,
    SURE_SUBORDINATORS,
    TRANSITIONS,
    bare,
    phrase_length,
    word_set,
)
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.tree import Tree
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.tree_synthesis.editing import count_finite, is_plainly_finite, is_usable, keep_words

_SHORTEST = 3
# Informal English drops the subject of these.
_NEED_NO_SUBJECT = word_set("seems looks sounds turns thanks depends may")
_ONLY_PARTICIPLES = word_set(
    """done gone seen known shown grown thrown drawn flown taken given written driven chosen broken spoken eaten
    fallen forgotten hidden stolen frozen worn torn born begun"""
)
# Many short adjectives are verbs too ("open", "clean", "warm"); those with these endings are not.
_ONLY_ADJECTIVE = re.compile(r".{2,}(?:ful|ous|ive|able|ible|ical|ional|less|ant|ic)|good|bad|big|easy|hard|happy")
_DEGREES = word_set("very too so really quite extremely more most not")
_LINKS = SURE_SUBORDINATORS | word_set("that which who whom whose where")
# These are prepositions too, so only a pronoun after them proves that a clause follows.
_DOUBTFUL_SUBORDINATORS = word_set("after before since until though")


@dataclass(frozen=True)
class _MainClause:
    """Word indices in a sentence of the form: transition, other openers, subject, adverbs, finite verb, the rest."""

    transition_end: int
    subject: int
    subject_end: int
    verb: int


def make_fragments(parsed: ParsedSentence, sentence: MarkedSentence) -> list[MarkedSentence]:
    """Every fragment that can safely be cut from `sentence`, whose parse with all its commas is `parsed`."""
    if not is_usable(parsed, sentence):
        return []
    fragments = [keep_words(sentence, kept, "subordinate-clause") for kept in _subordinate_clauses(parsed)]
    clause = _main_clause(parsed)
    if clause is None:
        return fragments
    size, transition = len(parsed.words), range(clause.transition_end)
    if _reads_as_subjectless(parsed, clause):
        # Other openers go too: "In the yard is a tree" would be correct.
        fragments.append(keep_words(sentence, [*transition, *range(clause.subject_end, size)], "no-subject"))
    if complement := _verbless_complement(parsed, clause):
        if _subject_can_stand(parsed, clause):
            kept = [index for index in range(size) if index != clause.verb]
            fragments.append(keep_words(sentence, kept, "no-verb", Mark.NOTHING))
        if size - clause.verb > _SHORTEST:
            # A bare noun phrase counts as a subject without a verb.
            category = "no-verb" if complement == "noun" else "no-subject-verb"
            fragments.append(keep_words(sentence, [*transition, *range(clause.verb + 1, size)], category))
    return fragments


def _main_clause(parsed: ParsedSentence) -> _MainClause | None:
    top = top_phrase(parsed.tree)
    clauses = clauses_under(top)
    if top.label != "S" or len(clauses) != 1 or clauses[0].subject.label != "NP":
        return None
    clause = clauses[0]
    others = [node for node in parts(top) if node is not clause.subject and node is not clause.predicate]
    if any(node.label not in ("PP", "ADVP", "RB", "CC") or node.start > clause.verb.start for node in others):
        return None
    (subject, subject_end), verb = parsed.span(clause.subject), parsed.span(clause.verb)[0]
    has_only_adverbs = all(tag == "RB" for tag in parsed.tags[subject_end:verb])
    if verb < subject_end or not has_only_adverbs or count_finite(parsed, 0, verb):
        return None
    if any(parsed.commas[subject : verb + 1]) or _may_hide_a_clause(parsed, verb + 1, len(parsed.words)):
        return None
    length = phrase_length(parsed.words, 0, TRANSITIONS)
    is_set_off = 0 < length <= subject and parsed.commas[length - 1]
    return _MainClause(length if is_set_off else 0, subject, subject_end, verb)


def _may_hide_a_clause(parsed: ParsedSentence, start: int, end: int) -> bool:
    """Whether a finite verb in the span has no linking word of its own, as in a clause that the parser misplaced."""
    is_linked = False
    for index in range(start, end):
        if count_finite(parsed, index, index + 1):
            if not is_linked:
                return True
            is_linked = False
        elif bare(parsed.words[index]) in _LINKS:
            is_linked = True
        elif bare(parsed.words[index]) in COORDINATORS and parsed.tags[index + 1 : index + 2] == ("PRP",):
            return True
    return False


def _reads_as_subjectless(parsed: ParsedSentence, clause: _MainClause) -> bool:
    is_long = len(parsed.words) - clause.verb >= _SHORTEST
    is_idiom = bare(parsed.words[clause.verb]) in _NEED_NO_SUBJECT
    # "All" and "both" pass for adverbs but would serve as subjects.
    has_stand_in = any(bare(word) in ("all", "both", "each") for word in parsed.words[clause.subject_end : clause.verb])
    return is_long and is_plainly_finite(parsed, clause.verb) and not is_idiom and not has_stand_in


def _verbless_complement(parsed: ParsedSentence, clause: _MainClause) -> str | None:
    """What follows the verb ("noun" or "phrase"), provided that none of it could take over as the verb."""
    verb = bare(parsed.words[clause.verb])
    is_be, is_have = verb in FINITE_BE, verb in ("has", "have", "had")
    if "'" in verb or (verb in FINITE_AUXILIARIES and not is_be and not is_have):
        return None
    head = clause.verb + 1
    while head < len(parsed.words) - 1 and parsed.tags[head] in ("RB", "RBR", "RBS"):
        head += 1
    if head >= len(parsed.words):
        return None
    word, tag = bare(parsed.words[head]), parsed.tags[head]
    # Learners write "its" and "your" for "it's" and "you're", which would bring a verb back.
    if tag in ("DT", "PRP$") and word not in ("that", "no", "its", "your", "their"):
        return "noun" if is_be else None
    if tag in ADJECTIVE_TAGS and is_be:
        is_graded = bare(parsed.words[head - 1]) in _DEGREES and not word.endswith("ed")
        modifies_noun = not NOUN_TAGS.isdisjoint(parsed.tags[head + 1 : head + 2])
        return "phrase" if (is_graded or _ONLY_ADJECTIVE.fullmatch(word)) and not modifies_noun else None
    is_participle = (tag == "VBG" and is_be) or (tag == "VBN" and word in _ONLY_PARTICIPLES)
    return "phrase" if is_participle or (tag in ("IN", "TO") and word in PREPOSITIONS) else None


def _subject_can_stand(parsed: ParsedSentence, clause: _MainClause) -> bool:
    """Whether the subject stays a subject without its verb. "The council plans in doubt" finds a new verb."""
    tags = parsed.tags[clause.subject : clause.subject_end]
    has_compound = len(tags) > 1 and tags[-2] in NOUN_TAGS and tags[-1] in ("NN", "NNS")
    # "It in the box" is a slip of grammar rather than a fragment that anyone writes.
    return not NOUN_TAGS.isdisjoint(tags) and not has_compound and "VBN" not in tags[1:]


def _subordinate_clauses(parsed: ParsedSentence) -> Iterator[range]:
    size = len(parsed.words)
    for node in parsed.tree.subtrees():
        if node.label == "SBAR" and len(inner := parts(node)) > 1 and inner[-1].label == "S":
            start, end = parsed.span(node)
            ends_cleanly = end == size or parsed.commas[end - 1]
            is_part = _SHORTEST < end - start < size - 1 and not any(parsed.commas[start : end - 1])
            if ends_cleanly and is_part and (verb := _dependent_verb(parsed, start, inner[-1])) is not None:
                # A comma before "and" or a short stretch may be in the middle of a list.
                is_cut_short = end < size and start > 0 and not count_finite(parsed, end, size)
                if not is_cut_short and not _may_hide_a_clause(parsed, verb + 1, end):
                    yield range(start, end)


def _dependent_verb(parsed: ParsedSentence, start: int, body: Tree) -> int | None:
    """The verb of a clause whose opening words make it dependent beyond doubt."""
    first = parsed.span(body)[0]
    opener = " ".join(map(bare, parsed.words[start:first]))
    if opener == "which":
        return first if start and parsed.commas[start - 1] and is_plainly_finite(parsed, first) else None
    opener = opener.removeprefix("even ")
    is_sure = opener in SURE_SUBORDINATORS or first - start == 2
    has_pronoun = bare(parsed.words[first]) in SUBJECT_PRONOUNS
    if opener not in SURE_SUBORDINATORS | _DOUBTFUL_SUBORDINATORS or not (is_sure or has_pronoun):
        return None
    clauses = clauses_under(body)
    if not clauses or parsed.span(clauses[0].subject)[0] != first or bare(parsed.words[first]) == "only":
        return None
    verb = parsed.span(clauses[0].verb)[0]
    return None if count_finite(parsed, first, verb) else verb
