"""Puts back the commas that an editor would write, optional ones included."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from gec_neural.checking.decision import Disagreement, Judge
from gec_neural.checking.detections import CheckedSentence
from gec_neural.checking.finding import Detection
from gec_neural.checking.scoring import Scorer
from gec_neural.checking.styles import SERIAL_COMMA, STYLES
from gec_neural.checking.systems import NEURAL, in_batches, require_choice
from gec_neural.hub.locating import locate_model
from gec_neural.labels import MISSING_COMMA, Tag
from gec_neural.model.heads import Scores
from gec_neural.model.runtime import choose_device
from gec_neural.resources import SHIPPED_MODEL
from gec_neural.text.passage import Passage
from gec_neural.text.sentences import Sentence

RESTORING_SYSTEMS = (NEURAL, "israel2012")
# How often editors write a comma where the model calls it optional.
_OPTIONAL_SHARE = 0.7
# The share of required commas that training's careless writers leave out.
_LEFT_OUT_IN_TRAINING = 0.5
# A sentence is parsed when the encoder alone brings some gap this near to the threshold.
_DOUBT_MARGIN = 0.2

# The scores of each sentence; None for one that cannot be scored.
_Score = Callable[[Sequence[Sentence]], Sequence[Scores | None]]


class Restorer:
    """A system whose only detections are the commas to insert."""

    def __init__(
        self,
        *,
        system: str = NEURAL,
        model: str | Path | None = None,
        revision: str | None = None,
        device: str = "auto",
        parser: str = "stanza",
        serial_comma: str = "any",
        min_confidence: float = 0.5,
        stanza_dir: str | Path | None = None,
    ) -> None:
        require_choice("system for restoring commas", system, RESTORING_SYSTEMS)
        require_choice("serial comma setting", serial_comma, SERIAL_COMMA)
        self._serial_comma = serial_comma
        self._threshold = min_confidence
        # Under "any" a checker keeps quiet about the serial comma, but a restorer has to choose.
        self._judge = Judge(STYLES["standard"], "forbid" if serial_comma == "forbid" else "require", {})
        folder = locate_model(model, revision)
        self._score: _Score
        if system == NEURAL:
            parser_name = None if parser == "none" else parser
            # An exit settles whether the writer is wrong, which says little about optional commas.
            scorer = Scorer(
                Path(folder or SHIPPED_MODEL), choose_device(device), parser_name, stanza_dir, early_exits=False
            )
            self._score = lambda sentences: self._neural_scores(scorer, sentences)
        else:
            self._score = _israel_scorer(folder, device, parser, stanza_dir)

    def detect(self, passages: Iterable[Passage]) -> Iterator[tuple[Passage, list[Detection]]]:
        for batch in in_batches(passages):
            scored = iter(self._score([sentence for _, sentences in batch for sentence in sentences]))
            for passage, sentences in batch:
                detections: list[Detection] = []
                for sentence, scores in zip(sentences, scored, strict=False):
                    likely = self._candidates(sentence, scores) if scores else []
                    commas = [comma for comma in likely if comma.confidence >= self._threshold]
                    checked = CheckedSentence(passage, sentence, commas, None, None)
                    detections += [*checked.detections(), *checked.number_detections()]
                yield passage, sorted(detections, key=lambda detection: detection.start)

    def _candidates(self, sentence: Sentence, scores: Scores) -> list[Disagreement]:
        """Each open gap with the chance that an editor would put a comma there."""
        optional = scores.tags[:, Tag.OPTIONAL]
        tags = np.zeros_like(scores.tags)
        tags[:, Tag.COMMA] = scores.tags[:, Tag.COMMA] + _OPTIONAL_SHARE * optional
        if self._serial_comma == "require":
            # The judge adds what is left optional at the end of a list, and nowhere else.
            tags[:, Tag.OPTIONAL] = (1 - _OPTIONAL_SHARE) * optional
        found = self._judge.disagreements(sentence, replace(scores, tags=tags), may_be_fragment=False)
        return [each for each in found if each.kind == MISSING_COMMA]

    def _neural_scores(self, scorer: Scorer, sentences: Sequence[Sentence]) -> list[Scores]:
        def in_doubt(number: int, scores: Scores) -> bool:
            candidates = self._candidates(sentences[number], _without_commas(scores))
            return any(abs(comma.confidence - self._threshold) < _DOUBT_MARGIN for comma in candidates)

        return [_without_commas(scored.scores) for scored in scorer.score(sentences, in_doubt)]


def _without_commas(scores: Scores) -> Scores:
    """The scores, given that the writer has left out every comma and not only some."""
    tags = scores.tags.copy()
    tags[:, Tag.COMMA] /= _LEFT_OUT_IN_TRAINING
    return replace(scores, tags=tags / tags.sum(axis=1, keepdims=True))


def _israel_scorer(model: str | Path | None, device: str, parser: str, stanza_dir: str | Path | None) -> _Score:
    """The CRF alone: the paper's filters are for correcting errors, not for restoring."""
    from gec_neural.classic.detector import ClassicDetector
    from gec_neural.classic.israel import IsraelModel

    detector = ClassicDetector("israel2012", model=model, device=device, parser=parser, stanza_dir=stanza_dir)
    crf = detector.model
    assert isinstance(crf, IsraelModel)
    return lambda sentences: [crf.scores(parsed) if parsed else None for parsed in detector.parse(sentences)]
