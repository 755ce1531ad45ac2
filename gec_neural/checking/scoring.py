"""Scores sentences with the model, and parses those that may hold an error."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gec_neural.checking.sentence_cache import SentenceCache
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


@dataclass
class _Known:
    """What holds of a sentence in every style. Its states would take ten times the memory, so they are not kept."""

    alone: Scored
    # None until some style has doubted the sentence.
    with_parse: Scored | None = None


class Scorer:
    def __init__(
        self, model: Path, device: str, parser: str | None, stanza_dir: str | Path | None, *, early_exits: bool = True
    ) -> None:
        self._reader = Reader(model, device, early_exits=early_exits)
        self.config = self._reader.config
        self._parser_name = parser
        self._stanza_dir = stanza_dir
        self._device = device
        self._parser: Parser | None = None
        self._parsing = threading.Lock()
        self._cache = SentenceCache[_Known](0)
        # The shipped parser waits until a sentence needs it, but a wrong folder should be reported at once.
        if parser and stanza_dir is not None:
            self._parse([])

    def remember(self, characters: int) -> None:
        """From now on, keep the scores of the latest sentences."""
        self._cache = SentenceCache(characters)

    def score(self, sentences: Sequence[Sentence], in_doubt: Callable[[int, Scores], bool]) -> list[Scored]:
        """`in_doubt` sees each sentence's index and its scores from the encoder alone, and says whether to parse it."""
        cached = [self._cache.get(sentence) for sentence in sentences]
        states = self._read(sentences, [n for n, each in enumerate(cached) if each is None])
        known = [each or _Known(Scored(self._reader.heads.scores(states[n]))) for n, each in enumerate(cached)]
        for number in states:
            self._cache.put(sentences[number], known[number])
        doubtful = [bool(self._parser_name) and in_doubt(n, each.alone.scores) for n, each in enumerate(known)]
        if unparsed := [n for n, each in enumerate(known) if doubtful[n] and each.with_parse is None]:
            states |= self._read(sentences, [n for n in unparsed if n not in states])
            for number, parsed in zip(unparsed, self._parse([sentences[n] for n in unparsed]), strict=True):
                entry = known[number]
                entry.with_parse = Scored(self._with_parse(states[number], parsed), parsed) if parsed else entry.alone
        # A parse made for another style is not used, or an answer would depend on what was asked before.
        return [(each.with_parse if doubt else None) or each.alone for each, doubt in zip(known, doubtful, strict=True)]

    def _read(self, sentences: Sequence[Sentence], numbers: Sequence[int]) -> dict[int, States]:
        return dict(zip(numbers, self._reader.read([sentences[n] for n in numbers]), strict=True))

    def _with_parse(self, states: States, parsed: ParsedSentence) -> Scores:
        heads = self._reader.heads
        return heads.scores(heads.with_features(states, gap_features(parsed), sentence_features(parsed)))

    def _parse(self, sentences: Sequence[Sentence]) -> list[ParsedSentence | None]:
        with self._parsing:
            if self._parser is None:
                self._parser = load_parser(str(self._parser_name), stanza_dir=self._stanza_dir, device=self._device)
            return parse_sentences(self._parser, [(sentence.words, sentence.commas) for sentence in sentences])
