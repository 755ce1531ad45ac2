"""The classifiers of whole sentences of Sun et al. (2007), over mined tree and sequence patterns."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import tanh
from typing import Literal, Self

from pydantic import NonNegativeInt, PositiveInt, model_validator

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.classic.base import Data, PaperModel
from gec_neural.classic.mined.matching import Matcher
from gec_neural.classic.mined.shapes import Pattern, is_well_formed
from gec_neural.classic.mined.survey import Marker
from gec_neural.labels import FAULTY_SENTENCE
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.text.sentences import Sentence

_PATTERNS_SHOWN = 3
_LONGEST_HEADING = 12


class PatternVote(Data):
    """The pattern-based classifier: a main classifier, its standby classifiers and a default class."""

    # For each classifier in turn, its patterns' normalised scores: positive for faulty and negative for correct.
    classifiers: list[dict[NonNegativeInt, float]]
    faulty_by_default: bool

    def decide(self, held: Sequence[int]) -> tuple[float, list[int]]:
        """The faulty class's share of the vote, and the patterns that voted for it."""
        for scores in self.classifiers:
            if votes := {number: scores[number] for number in held if scores.get(number)}:
                for_faulty = _positive(votes)
                return sum(votes[number] for number in for_faulty) / sum(map(abs, votes.values())), for_faulty
        # No evidence is the weakest of verdicts.
        return 0.5 if self.faulty_by_default else 0.0, []


class LinearVote(Data):
    """A linear SVM or naive Bayes."""

    bias: float
    weights: dict[NonNegativeInt, float]

    def decide(self, held: Sequence[int]) -> tuple[float, list[int]]:
        """The logistic function of the score, and the patterns that raised it."""
        votes = {number: self.weights.get(number, 0.0) for number in held}
        return (1 + tanh((self.bias + sum(votes.values())) / 2)) / 2, _positive(votes)


class SunModel(PaperModel):
    system: Literal["sun2007"] = "sun2007"
    faulty_sentences: PositiveInt
    correct_sentences: PositiveInt
    # The most significant first.
    patterns: list[Pattern]
    vote: PatternVote | LinearVote
    # What `gec-neural patterns` lists.
    markers: list[Marker]

    @model_validator(mode="after")
    def _check_patterns(self) -> Self:
        if not all(map(is_well_formed, [*self.patterns, *(pattern for pattern, _ in self.markers)])):
            raise ValueError("a pattern is not well formed")
        return self

    def reads(self, sentence: Sentence, *, may_be_fragment: bool) -> bool:
        # Headings and greetings have the patterns of fragments. A longer stretch is a sentence that lacks its stop.
        return may_be_fragment or len(sentence.words) > _LONGEST_HEADING

    def suspects(self, sentence: Sentence, parsed: ParsedSentence, judge: Judge) -> Iterator[Disagreement]:
        confidence, _ = self.vote.decide(self._matcher.in_tree(parsed.tree))
        yield Disagreement(FAULTY_SENTENCE, None, None, min(confidence, 1.0))

    def evidence(self, parsed: ParsedSentence) -> str:
        _, numbers = self.vote.decide(self._matcher.in_tree(parsed.tree))
        fired = [self.patterns[number] for number in numbers if self.patterns[number].faulty][:_PATTERNS_SHOWN]
        if not fired:
            return "No pattern marks it as faulty, but too little marks it as correct."
        listed = "; ".join(f"{pattern} {pattern.confidence:.0%}" for pattern in fired)
        return f"Its patterns, and how often sentences with each were faulty: {listed}."

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher(self.patterns)


def _positive(votes: dict[int, float]) -> list[int]:
    return sorted(number for number, vote in votes.items() if vote > 0)
