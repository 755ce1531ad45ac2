"""Turns a sentence's errors into detections: places in the source, messages and fixes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gec_neural.checking import fixes
from gec_neural.checking.decision import Disagreement
from gec_neural.checking.finding import Detection, Fix
from gec_neural.checking.messages import explain
from gec_neural.checking.numbers import long_numbers
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FUSED_SENTENCE, MISSING_COMMA
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.text.passage import Passage
from gec_neural.text.sentences import Sentence

# A longer sentence is shown only around the error, or thousands of findings would each repeat all of it.
_LONGEST_SHOWN = 1200
_CONTEXT = 200
# Long numbers are found by rule, not by the model.
NUMBER_CONFIDENCE = 0.9


@dataclass(frozen=True)
class CheckedSentence:
    passage: Passage
    sentence: Sentence
    errors: Sequence[Disagreement]
    parsed: ParsedSentence | None
    # The sentence before it in the passage, unless that is a fragment.
    previous: Sentence | None

    def detections(self) -> Iterator[Detection]:
        text, sentence = self.passage.text, self.sentence
        clause_start = 0
        for error in self.errors:
            gap = error.gap
            if gap is None:
                span, repairs = (sentence.start, sentence.end), fixes.join_fragment(text, self.previous, sentence)
            else:
                comma, point = sentence.comma_offsets[gap], fixes.insertion_point(text, sentence, gap)
                span = (point, point) if comma is None else (comma, comma + 1)
                if error.kind == MISSING_COMMA:
                    repairs = fixes.insert_comma(text, sentence, gap)
                elif error.kind == EXTRA_COMMA:
                    repairs = fixes.delete_comma(text, sentence, gap)
                else:
                    repairs = fixes.separate_clauses(text, sentence, gap, clause_start)
                    clause_start = gap + 1
            yield self._detection(error, span, repairs)

    def number_detections(self) -> Iterator[Detection]:
        for word, start, end, grouped in long_numbers(self.sentence.words):
            start, end = (self.sentence.spans[word][0] + offset for offset in (start, end))
            points = range(start + grouped.index(","), end, 3)
            error = Disagreement(MISSING_COMMA, "number", None, NUMBER_CONFIDENCE)
            yield self._detection(error, (points[0], points[0]), [[(point, point, ",") for point in points]])

    def _detection(self, error: Disagreement, span: tuple[int, int], repairs: list[fixes.Repair]) -> Detection:
        passage, sentence = self.passage, self.sentence
        message = explain(
            error.kind,
            error.category,
            words=sentence.words,
            commas=sentence.commas,
            gap=error.gap,
            parsed=self.parsed,
            quote=lambda first, end: passage.quote(sentence.spans[first][0], sentence.spans[end - 1][1]),
            breaks=self._breaks,
            missing=self._missing,
        )
        first, last = sentence.start, sentence.end
        if last - first > _LONGEST_SHOWN:
            first, last = max(first, span[0] - _CONTEXT), min(last, span[0] + _CONTEXT)
        before, marked = len(passage.quote(first, span[0])), len(passage.quote(first, min(span[1], last)))
        start, end = passage.locate(*span)
        return Detection(
            kind=error.kind,
            category=error.category,
            start=start,
            end=end,
            message=message,
            sentence=passage.quote(first, last),
            confidence=error.confidence,
            fixes=tuple(Fix(*passage.rewrite(repair)) for repair in repairs),
            highlight=(before, marked),
        )

    @cached_property
    def _breaks(self) -> list[int]:
        return self._gaps(COMMA_SPLICE, FUSED_SENTENCE)

    @cached_property
    def _missing(self) -> list[int]:
        return self._gaps(MISSING_COMMA)

    def _gaps(self, *kinds: str) -> list[int]:
        return [error.gap for error in self.errors if error.kind in kinds and error.gap is not None]
