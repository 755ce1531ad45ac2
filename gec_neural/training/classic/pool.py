"""The sentences that the papers' systems learn from: correct ones, and faulty ones made from them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import datasets

from gec_neural.labels import COMPLETE, FRAGMENT_CATEGORIES
from gec_neural.syntax.parsed import ParsedSentence, parse_sentences
from gec_neural.syntax.parser import Parser
from gec_neural.training.config import Source
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.noise import Example, write_carelessly
from gec_neural.training.sources import TextSource
from gec_neural.training.tree_synthesis import make_fragments, make_splices

RUN_ON_MARKS = (Mark.BREAK, Mark.SPLICE)
_LONGEST = 60
# Many sentences come out right however carelessly they are written, so each gets several tries.
_CARELESS_PASSES = 6

Parsed = list[tuple[MarkedSentence, ParsedSentence]]


def read_sentences(sources: Sequence[Source], data_folder: Path, most: int, seed: int) -> list[MarkedSentence]:
    """Different sentences in a random order. Each source gives its share of `most`, or all that it has."""
    datasets.disable_progress_bars()
    total_weight = sum(source.weight for source in sources)
    sentences: list[MarkedSentence] = []
    with TemporaryDirectory() as cache:
        for source in sources:
            text, wanted = TextSource(source, data_folder, Path(cache)), round(most * source.weight / total_weight)
            found: dict[MarkedSentence, None] = {}
            for paragraph in islice(text.paragraphs(seed), len(text.rows)):
                found.update((sentence, None) for sentence in paragraph if 1 < len(sentence.words) <= _LONGEST)
                if len(found) >= wanted:
                    break
            sentences += islice(found, wanted)
    Random(seed).shuffle(sentences)
    return sentences


class Pool:
    def __init__(self, sentences: Sequence[MarkedSentence], parser: Parser, seed: int) -> None:
        self._sentences = sentences
        self._parser = parser
        self._seed = seed

    @cached_property
    def correct(self) -> Parsed:
        """The sentences that are neither fragments nor run-ons, with half of their optional commas."""
        random = Random(self._seed)
        whole = (s for s in self._sentences if s.sentence_class == COMPLETE and Mark.BREAK not in s.marks)
        return self.parse([_as_edited(sentence, random) for sentence in whole])

    def splices(self) -> list[MarkedSentence]:
        return [splice for sentence, parsed in self.correct for splice in make_splices(parsed, sentence)]

    def fragments(self, per_category: int) -> list[MarkedSentence]:
        cut = [fragment for sentence, parsed in self.correct for fragment in make_fragments(parsed, sentence)]
        return [
            fragment
            for category in FRAGMENT_CATEGORIES
            for fragment in islice((each for each in cut if each.sentence_class == category), per_category)
        ]

    def faulty(self, most: int) -> list[ParsedSentence]:
        """Sentences as careless writers would type them, each with a comma error, a run-on or a missing part."""
        random = Random(self._seed)
        written = (
            (sentence, write_carelessly(sentence, random))
            for _ in range(_CARELESS_PASSES)
            for sentence in self._sentences
        )
        typed: dict[tuple[tuple[str, ...], tuple[bool, ...]], None] = {}
        for sentence, example in written:
            # Misspellings would give the class away, since the correct sentences get none.
            if example.truth.words == sentence.words and _is_faulty(example):
                typed[sentence.words, example.commas] = None
            if len(typed) == most:
                break
        return [parsed for parsed in parse_sentences(self._parser, list(typed), simplify=False) if parsed]

    def parse(self, sentences: Sequence[MarkedSentence], *, simplify: bool = False) -> Parsed:
        """Each sentence that can be parsed, with its commas and with a comma at each run-on."""
        typed = [(s.words, [mark.takes_comma or mark in RUN_ON_MARKS for mark in s.marks]) for s in sentences]
        parses = parse_sentences(self._parser, typed, simplify=simplify)
        return [(sentence, parsed) for sentence, parsed in zip(sentences, parses, strict=True) if parsed]


def _as_edited(sentence: MarkedSentence, random: Random) -> MarkedSentence:
    kept = (mark.takes_comma and (mark is not Mark.OPTIONAL or random.random() < 0.5) for mark in sentence.marks)
    return replace(sentence, marks=tuple(Mark.COMMA if comma else Mark.NOTHING for comma in kept))


def _is_faulty(example: Example) -> bool:
    return example.truth.sentence_class in FRAGMENT_CATEGORIES or any(
        mark in RUN_ON_MARKS or (mark is Mark.WRONG if comma else mark in (Mark.COMMA, Mark.PRINTED_COMMA))
        for mark, comma in zip(example.truth.marks, example.commas, strict=True)
    )
