"""From passages to detections: split, score, decide and explain."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from gec_neural.checking.decision import Disagreement, Judge, could_be_fragment
from gec_neural.checking.detections import NUMBER_CONFIDENCE, CheckedSentence
from gec_neural.checking.finding import Detection
from gec_neural.checking.scoring import Scored, Scorer
from gec_neural.checking.styles import SERIAL_COMMA, STYLES
from gec_neural.checking.systems import in_batches, require_choice
from gec_neural.errors import GecError
from gec_neural.labels import FRAGMENT, KINDS
from gec_neural.model.heads import Scores
from gec_neural.model.runtime import DEVICES, choose_device
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.syntax.parser import PARSER_NAMES
from gec_neural.text.passage import Passage
from gec_neural.text.sentences import Sentence

__all__ = ["DEVICES", "PARSERS", "Detector"]

PARSERS = (*PARSER_NAMES, "none")
# A sentence is parsed when the encoder alone brings some error this near to its threshold.
DOUBT_MARGIN = 0.2
_CHUNK_SENTENCES = 256


@dataclass(frozen=True)
class _Item:
    sentence: Sentence
    may_be_fragment: bool


class Detector:
    def __init__(
        self,
        *,
        model: str | Path | None = None,
        device: str = "auto",
        parser: str = "stanza",
        style: str = "standard",
        serial_comma: str = "any",
        min_confidence: float | None = None,
        stanza_dir: str | Path | None = None,
        doubt_margin: float = DOUBT_MARGIN,
    ) -> None:
        require_choice("parser", parser, PARSERS)
        require_choice("style", style, tuple(STYLES))
        require_choice("serial comma setting", serial_comma, SERIAL_COMMA)
        if min_confidence is not None and not 0 <= min_confidence <= 1:
            raise GecError(f"the minimum confidence must be between 0 and 1, not {min_confidence}")
        folder = SHIPPED_MODEL if model is None else Path(model)
        self._scorer = Scorer(folder, choose_device(device), None if parser == "none" else parser, stanza_dir)
        self._min_confidence = min_confidence
        self._judge = Judge(STYLES[style], serial_comma, self._thresholds(style))
        self._checks_numbers = (min_confidence or 0) <= NUMBER_CONFIDENCE
        self._doubt_margin = doubt_margin

    def in_style(self, style: str) -> Self:
        """A detector for another style, which shares this one's model, parser and remembered sentences."""
        require_choice("style", style, tuple(STYLES))
        other = copy(self)
        other._judge = replace(self._judge, style=STYLES[style], thresholds=self._thresholds(style))
        return other

    def remember(self, characters: int) -> None:
        self._scorer.remember(characters)

    def detect(self, passages: Iterable[Passage]) -> Iterator[tuple[Passage, list[Detection]]]:
        """Each passage in order, with its detections sorted by position."""
        for batch in in_batches(passages):
            yield from self._detect([(passage, _items(passage, sentences)) for passage, sentences in batch])

    def _thresholds(self, style: str) -> dict[str, float]:
        if self._min_confidence is None:
            return self._scorer.config.thresholds_in(style)
        return dict.fromkeys(KINDS, self._min_confidence)

    def _detect(self, passages: Sequence[tuple[Passage, list[_Item]]]) -> Iterator[tuple[Passage, list[Detection]]]:
        results = self._score([item for _, items in passages for item in items])
        for passage, items in passages:
            detections: list[Detection] = []
            previous = None
            for item, scored in zip(items, results, strict=False):
                errors = self._judge.errors(item.sentence, scored.scores, may_be_fragment=item.may_be_fragment)
                checked = CheckedSentence(passage, item.sentence, errors, scored.parsed, previous)
                detections += checked.detections()
                if self._checks_numbers:
                    detections += checked.number_detections()
                previous = None if any(error.kind == FRAGMENT for error in errors) else item.sentence
            yield passage, sorted(detections, key=lambda detection: detection.start)

    def _score(self, items: Sequence[_Item]) -> Iterator[Scored]:
        for start in range(0, len(items), _CHUNK_SENTENCES):
            yield from self._score_chunk(items[start : start + _CHUNK_SENTENCES])

    def _score_chunk(self, items: Sequence[_Item]) -> list[Scored]:
        def in_doubt(number: int, scores: Scores) -> bool:
            item = items[number]
            found = self._judge.disagreements(item.sentence, scores, may_be_fragment=item.may_be_fragment)
            return any(map(self._is_near_threshold, found))

        return self._scorer.score([item.sentence for item in items], in_doubt)

    def _is_near_threshold(self, disagreement: Disagreement) -> bool:
        # Errors that are beyond doubt count too: their explanations need the parse.
        return disagreement.confidence >= self._judge.threshold(disagreement) - self._doubt_margin


def _items(passage: Passage, sentences: Sequence[Sentence]) -> list[_Item]:
    return [
        _Item(sentence, not passage.allows_fragments and could_be_fragment(sentence, alone=len(sentences) == 1))
        for sentence in sentences
    ]
