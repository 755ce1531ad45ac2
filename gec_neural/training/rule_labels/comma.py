"""A comma, the stretches of words on its two sides, and what tags can tell about them."""

from gec_neural.syntax.lexicon import (
    COMPOUND_SUBORDINATORS,
    COORDINATORS,
    FINITE_AUXILIARIES,
    FINITE_TAGS,
    NOUN_TAGS,
    QUESTION_WORDS,
    RELATIVES,
    SUBJECT_PRONOUNS,
    SUBORDINATORS,
    SURE_SUBORDINATORS,
    TRANSITIONS,
    VERB_TAGS,
    bare,
    phrase_length,
)
from gec_neural.syntax.parsed import ParsedSentence

_SUBJECT_TAGS = NOUN_TAGS | {"PRP", "EX", "DT", "CD", "VBG"}
_CLAUSE_DIVIDERS = (";", ":", "—", "--")


class Comma:
    """The comma after word `gap`. `words[start:after]` lie before it and `words[after:end]` after it."""

    def __init__(self, parsed: ParsedSentence, gap: int, previous: "Comma | None") -> None:
        self.parsed = parsed
        self.gap = gap
        self.after = gap + 1
        self.junction = parsed.junctions[gap]
        self.rule: str | None = None
        self.start = next(word for word in range(gap, -1, -1) if word == 0 or self._is_pause(word - 1))
        self.end = self.segment_end(self.after)
        # The comma before this one, unless a stronger mark lies between them.
        self.previous = previous if previous and previous.after == self.start else None

    @property
    def previous_rule(self) -> str | None:
        return self.previous.rule if self.previous else None

    def word(self, index: int) -> str:
        return bare(self.parsed.words[index]) if 0 <= index < len(self.parsed.words) else ""

    def tag(self, index: int) -> str:
        return self.parsed.tags[index] if 0 <= index < len(self.parsed.words) else ""

    def text(self, start: int, end: int) -> str:
        return " ".join(map(self.word, range(start, end)))

    def segment_end(self, start: int) -> int:
        last = len(self.parsed.commas)
        return next((word + 1 for word in range(start, last) if self._is_pause(word)), last + 1)

    def is_finite(self, index: int) -> bool:
        return self.word(index) in FINITE_AUXILIARIES or not FINITE_TAGS.isdisjoint(
            self.parsed.token_tags(index, index + 1)
        )

    def has_finite(self, start: int, end: int) -> bool:
        return any(map(self.is_finite, range(start, end)))

    def subordinates(self, index: int, end: int) -> bool:
        """Whether a subordinating conjunction at `index` opens a clause, and not just a phrase, before `end`."""
        length = phrase_length(self.parsed.words, index, COMPOUND_SUBORDINATORS) or self.word(index) in SUBORDINATORS
        if self.word(index) == "like" and self.tag(index) in ("IN", "UH") and index == self.start:
            return self.has_finite(index + 2, end)
        if not length or self.word(index + length) in ("of", "to"):
            return False
        # Learners' verbs often get the tag of a noun or an infinitive.
        is_sure = self.word(index) in SURE_SUBORDINATORS and end - index > 2 and self.tag(index + 1) != "VBG"
        return is_sure or self.has_finite(index + length, end) or self.word(index + length) in SUBJECT_PRONOUNS

    def starts_clause(self, start: int) -> bool:
        """Whether a subject and its verb, a question or a command begins at `start`."""
        end = self.segment_end(start)
        while start < end - 1 and self._is_adverb(start):
            start += 1
        if start >= end or self.word(start) in RELATIVES - {"who", "where"}:
            return False
        if self.starts_with_pronoun(start):
            return True
        if "?" in self.parsed.words[end - 1] and self.word(start) in QUESTION_WORDS | FINITE_AUXILIARIES:
            return True
        if self.tag(start) in ("IN", "TO", "CC") and self.word(start) != "that":
            return False
        has_subject = False
        for index in range(start, end):
            has_subject = has_subject or self.tag(index) in _SUBJECT_TAGS or self.word(index) == "that"
            if self.is_finite(index) or (self.tag(index) == "VB" and self.tag(index - 1) in NOUN_TAGS):
                return has_subject
            is_linked = index > start and self.word(index) in SUBJECT_PRONOUNS | SURE_SUBORDINATORS | {"that"}
            if is_linked or self.tag(index) in ("WDT", "WP", "WRB"):
                # The first verb belongs to an inner clause, so the subject needs a second one.
                return has_subject and sum(map(self.is_finite, range(index, end))) > 1
        return False

    def starts_with_pronoun(self, start: int) -> bool:
        """Whether a pronoun at `start` is the subject of a verb: the surest sign of a clause."""
        pronoun = self.word(start).partition("'")[0]
        # Learners write "its" and "your" for "it's" and "you're", which shows when no noun follows.
        if pronoun in ("its", "your", "their") and self.tag(start + 1) in ("DT", "RB", "IN", "MD", "VBP"):
            return True
        if pronoun not in SUBJECT_PRONOUNS and self.tag(start) != "EX" and pronoun not in ("im", "thats", "there"):
            return False
        tags = self.parsed.token_tags(start, self.segment_end(start))
        return len(tags) > 1 and (pronoun in ("he", "she", "we", "they") or not VERB_TAGS.isdisjoint(tags[:4]))

    def skip_links(self, start: int, end: int) -> int:
        """The first word from `start` that is no conjunction or transition, leaving at least one before `end`."""
        while length := (self.word(start) in COORDINATORS) or phrase_length(self.parsed.words, start, TRANSITIONS):
            if start + length >= end or phrase_length(self.parsed.words, start, COMPOUND_SUBORDINATORS):
                break
            start += length
        return start

    @property
    def opener_start(self) -> int:
        """Where the words that may be an opener begin: lists and asides within one do not end it."""
        comma = self
        while comma.previous and comma.previous.rule not in ("introductory", "dependent-clause", "independent-clause"):
            if comma.previous.rule in ("quotation", "conjunctive-adverb", "other"):
                break
            comma = comma.previous
        return comma.start

    @property
    def has_open_condition(self) -> bool:
        """Whether a dependent clause has begun that no comma has closed yet."""
        return any(self.subordinates(index, self.after) for index in range(self.opener_start, self.gap))

    @property
    def follows_main_clause(self) -> bool:
        """Whether the main verb of the current clause has already come."""
        comma: Comma | None = self
        while comma:
            first = comma.skip_links(comma.opener_start, comma.after)
            is_relative = comma.word(comma.start) in RELATIVES and comma.previous is not None
            if not is_relative and not comma.subordinates(first, comma.after) and comma._has_main_verb():
                return True
            comma = None if comma.previous_rule in ("independent-clause", "quotation") else comma.previous
        return False

    def _has_main_verb(self) -> bool:
        first = self.skip_links(self.start, self.after)
        if self.tag(first) == "VB" or self.starts_clause(first):
            return True
        if self.tag(first) in ("IN", "TO", "VBG", "VBN"):
            # An opening phrase may lack its optional comma, or may hold a relative clause: the tree knows which.
            at_top = self.junction.parent.label == "S" and self.junction.left.label in ("PP", "S", "ADVP", "SBAR")
            is_whole = at_top and self.parsed.span(self.junction.left)[0] <= first and self.junction.right.label != "CC"
            relative = next((i for i in range(first, self.after) if self.word(i) in RELATIVES | {"that"}), self.after)
            return self.has_finite(first, relative) and not is_whole and not self.starts_with_pronoun(self.after)
        return self.is_finite(first) or any(
            self.is_finite(index) and self.tag(index - 1) not in ("WDT", "WP") for index in range(first, self.after)
        )

    def _is_adverb(self, index: int) -> bool:
        return (self.tag(index) == "RB" and self.word(index) != "not") or self.word(index) in ("then", "than")

    def _is_pause(self, gap: int) -> bool:
        words = self.parsed.words
        return self.parsed.commas[gap] or words[gap].endswith(_CLAUSE_DIVIDERS) or words[gap] in ("-", "–")
