"""From passages to detections, by one of the papers' systems."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from gec_neural.checking.decision import Judge, could_be_fragment
from gec_neural.checking.detections import CheckedSentence
from gec_neural.checking.finding import Detection
from gec_neural.checking.styles import SERIAL_COMMA, STYLES
from gec_neural.checking.systems import in_batches, require_choice
from gec_neural.classic.base import PaperModel
from gec_neural.classic.storage import load_model
from gec_neural.errors import GecError
from gec_neural.labels import FRAGMENT
from gec_neural.model.runtime import choose_device
from gec_neural.syntax.parsed import ParsedSentence, parse_sentences
from gec_neural.syntax.parser import Parser, load_parser
from gec_neural.text.passage import Passage
from gec_neural.text.sentences import Sentence


class ClassicDetector:
    def __init__(
        self,
        name: str,
        *,
        model: str | Path | PaperModel | None = None,
        device: str = "auto",
        parser: str | Parser = "stanza",
        style: str = "standard",
        serial_comma: str = "any",
        min_confidence: float | None = None,
        stanza_dir: str | Path | None = None,
    ) -> None:
        require_choice("style", style, STYLES)
        require_choice("serial comma setting", serial_comma, SERIAL_COMMA)
        if min_confidence is not None and not 0 <= min_confidence <= 1:
            raise GecError(f"the minimum confidence must be between 0 and 1, not {min_confidence}")
        if parser == "none":
            raise GecError(f"{name} reads tags or trees, so it cannot run without a parser")
        self.model = model if isinstance(model, PaperModel) else load_model(name, model)
        stored = self.model.thresholds
        thresholds = stored if min_confidence is None else dict.fromkeys(stored, min_confidence)
        self._judge = Judge(STYLES[style], serial_comma, thresholds)
        if isinstance(parser, str):
            parser = load_parser(parser, stanza_dir=stanza_dir, device=choose_device(device))
        self._parser = parser
        self._parsing = threading.Lock()

    def detect(self, passages: Iterable[Passage]) -> Iterator[tuple[Passage, list[Detection]]]:
        """Each passage in order, with its detections sorted by position."""
        for batch in in_batches(passages):
            wanted = [each for passage, sentences in batch for each in self._worth_parsing(passage, sentences)]
            # Passages may hold equal sentences, but only those that are worth a parse in their own may be judged.
            parses = dict(zip(map(id, wanted), self.parse(wanted), strict=True))
            for passage, sentences in batch:
                yield passage, list(self._detections(passage, sentences, [parses.get(id(s)) for s in sentences]))

    def parse(self, sentences: Sequence[Sentence]) -> list[ParsedSentence | None]:
        typed = [(sentence.words, sentence.commas) for sentence in sentences]
        with self._parsing:
            return parse_sentences(self._parser, typed, simplify=self.model.needs_simplification)

    def _worth_parsing(self, passage: Passage, sentences: Sequence[Sentence]) -> Iterator[Sentence]:
        for sentence in sentences:
            meant_as_one = not passage.allows_fragments and could_be_fragment(sentence, alone=len(sentences) == 1)
            if self.model.reads(sentence, may_be_fragment=meant_as_one):
                yield sentence

    def _detections(
        self, passage: Passage, sentences: Sequence[Sentence], parses: Sequence[ParsedSentence | None]
    ) -> Iterator[Detection]:
        previous = None
        for sentence, parsed in zip(sentences, parses, strict=True):
            suspects = self.model.suspects(sentence, parsed, self._judge) if parsed else ()
            errors = [suspect for suspect in suspects if suspect.confidence >= self._judge.threshold(suspect)]
            is_fragment = any(error.kind == FRAGMENT for error in errors)
            if errors and parsed:
                evidence = self.model.evidence(parsed)
                joins_to = previous if is_fragment else None
                for found in CheckedSentence(passage, sentence, errors, parsed, joins_to).detections():
                    yield replace(found, message=f"{found.message} {evidence}") if evidence else found
            previous = None if is_fragment else sentence
