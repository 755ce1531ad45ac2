"""Scores sentences with the model, and parses those that may hold an error."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gec_neural.model.heads import Scores, States
from gec_neural.model.reader import Reader
from gec_neural.syntax.parsed import ParsedSentence, parse_sentences
from gec_neural.syntax.parser import Parser, load_parser
from gec_neural.syntax.patterns import gap_features, sentence_features
from gec_neural.text.sentences import Sentence


@dataclass(frozen=True)
class Scored:
    scores: Scores
    parsed: ParsedSentence | None = None


class Scorer:
    def __init__(self, model: Path, device: str, parser: str | None, stanza_dir: str | Path | None) -> None:
        self._reader = Reader(model, device)
        self.config = self._reader.config
        self._parser_name = parser
        self._stanza_dir = stanza_dir
        self._device = device
        self._parser: Parser | None = None
        self._parsing = threading.Lock()
        # The shipped parser waits until a sentence needs it, but a wrong folder should be reported at once.
        if parser and stanza_dir is not None:
            self._parse([])

    def score(self, sentences: Sequence[Sentence], in_doubt: Callable[[int, Scores], bool]) -> list[Scored]:
        """`in_doubt` sees each sentence's index and its scores from the encoder alone, and says whether to parse it."""
        states = self._reader.read(sentences)
        results = [Scored(self._reader.heads.scores(each)) for each in states]
        doubtful = [n for n, each in enumerate(results) if self._parser_name and in_doubt(n, each.scores)]
        if doubtful:
            for number, parsed in zip(doubtful, self._parse([sentences[n] for n in doubtful]), strict=True):
                if parsed:
                    results[number] = Scored(self._with_parse(states[number], parsed), parsed)
        return results

    def _with_parse(self, states: States, parsed: ParsedSentence) -> Scores:
        heads = self._reader.heads
        return heads.scores(heads.with_features(states, gap_features(parsed), sentence_features(parsed)))

    def _parse(self, sentences: Sequence[Sentence]) -> list[ParsedSentence | None]:
        with self._parsing:
            if self._parser is None:
                self._parser = load_parser(str(self._parser_name), stanza_dir=self._stanza_dir, device=self._device)
            return parse_sentences(self._parser, [(sentence.words, sentence.commas) for sentence in sentences])
