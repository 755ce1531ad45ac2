"""The sentence around a finding: where its stretches begin and end, and how to quote them."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gec_neural.syntax.lexicon import COMPOUND_SUBORDINATORS, COORDINATORS, SUBORDINATORS, bare, phrase_length
from gec_neural.syntax.parsed import ParsedSentence

# No search goes further from the gap than this many words, so that a huge sentence costs no more than a normal one.
REACH = 60
_LONGEST_QUOTATION = 8
_MOST_CHARACTERS = 80


@dataclass(frozen=True)
class Context:
    words: Sequence[str]
    commas: Sequence[bool]
    parsed: ParsedSentence | None
    source: Callable[[int, int], str]
    # Gaps, in ascending order.
    breaks: Sequence[int]
    missing: Sequence[int]

    def word(self, index: int) -> str:
        """The bare word, or nothing beyond the sentence's ends."""
        return bare(self.words[index]) if 0 <= index < len(self.words) else ""

    def tag(self, index: int) -> str:
        return self.parsed.tags[index] if self.parsed and 0 <= index < len(self.words) else ""

    def quote(self, start: int, end: int | None = None) -> str:
        """`words[start:end]`, or the one word, in quotation marks; a long stretch loses its middle."""
        end = start + 1 if end is None else end
        if end - start > _LONGEST_QUOTATION:
            return _in_quotes(f"{self.source(start, start + 4).rstrip(',')} … {self.source(end - 3, end)}")
        return _in_quotes(self.source(start, end))

    def quote_before(self, gap: int, start: int | None) -> str:
        """The words from `start` up to the gap, or the last few if the start is out of reach."""
        return self.quote(start, gap + 1) if start is not None else _in_quotes("… " + self.source(gap - 3, gap + 1))

    def quote_after(self, gap: int, end: int | None) -> str:
        """The words from the gap up to `end`, or the first few if the end is out of reach."""
        return self.quote(gap + 1, end) if end is not None else _in_quotes(self.source(gap + 1, gap + 5) + " …")

    def ends_clause(self, gap: int) -> bool:
        return _holds(self.breaks, gap) or self.words[gap].endswith((";", ":"))

    def is_pause(self, gap: int) -> bool:
        """Whether the gap has punctuation or should have."""
        return self.commas[gap] or _holds(self.missing, gap) or self.ends_clause(gap)

    def clause_start(self, gap: int) -> int | None:
        """The first word after the last run-on, colon or semicolon before the gap; None if out of reach."""
        return self._search_back(gap, self.ends_clause)

    def clause_end(self, gap: int) -> int | None:
        return self._search_on(gap, self.ends_clause)

    def phrase_start(self, gap: int) -> int | None:
        """The first word after the last pause before the gap; None if out of reach."""
        return self._search_back(gap, self.is_pause)

    def phrase_end(self, gap: int) -> int | None:
        return self._search_on(gap, self.is_pause)

    def after_conjunction(self, start: int, end: int) -> int:
        """`start`, moved past an opening "and" or "but" if `words[start:end]` holds more than that."""
        return start + 1 if start + 1 < end and self.word(start) in COORDINATORS else start

    def subordinator_length(self, start: int) -> int:
        """How many words the subordinating conjunction at `start` has; 0 if there is none."""
        return phrase_length(self.words, start, COMPOUND_SUBORDINATORS) or int(self.word(start) in SUBORDINATORS)

    def _search_back(self, gap: int, stops: Callable[[int], bool]) -> int | None:
        return next((word for word in range(gap, gap - REACH, -1) if word == 0 or stops(word - 1)), None)

    def _search_on(self, gap: int, stops: Callable[[int], bool]) -> int | None:
        last = len(self.words) - 1
        return next((word + 1 for word in range(gap + 1, gap + REACH) if word == last or stops(word)), None)


def _holds(gaps: Sequence[int], gap: int) -> bool:
    position = bisect_left(gaps, gap)
    return position < len(gaps) and gaps[position] == gap


def _in_quotes(text: str) -> str:
    """Quote text without its final punctuation or half of a pair of marks."""
    if len(text) > _MOST_CHARACTERS:
        text = f"{text[: _MOST_CHARACTERS // 2].rstrip()} … {text[-_MOST_CHARACTERS // 4 :].lstrip()}"
    inner = text.strip('"“” ')
    for opener, closer in ("()", "[]"):
        if inner.count(opener) != inner.count(closer):
            inner = inner.replace(opener, "").replace(closer, "")
    inner = inner.rstrip(',;:?!"” ')
    # The last stop of "e.g." or "Ph.D." is part of the word.
    if "." not in inner.rpartition(" ")[2][-4:-1].rstrip("."):
        inner = inner.rstrip(".")
    inner = inner.replace('"', "'" if inner.count('"') % 2 == 0 else "")
    return "the quotation mark" if not inner and '"' in text else f'"{inner or text}"'
