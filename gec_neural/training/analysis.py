"""What training gets from the parser: rule labels, tree-based errors and parse features."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tqdm import tqdm

from gec_neural.labels import COMPLETE
from gec_neural.syntax.lexicon import CONJUNCTIVE_ADVERBS, bare
from gec_neural.syntax.parsed import ParsedSentence, Punctuated, parse_sentences
from gec_neural.syntax.parser import Parser, load_parser
from gec_neural.syntax.patterns import gap_features, sentence_features
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.noise import Example
from gec_neural.training.rule_labels import comma_rules
from gec_neural.training.sources import Paragraph
from gec_neural.training.tree_synthesis import make_fragments, make_splices

_CHUNK = 2000


@dataclass(frozen=True)
class Analysis:
    # With rule labels.
    paragraphs: list[Paragraph]
    # Fragments and splices cut from their sentences.
    errors: list[MarkedSentence]


class Analyst:
    def __init__(self, device: str) -> None:
        self._device = device

    def analyse(self, paragraphs: Sequence[Paragraph]) -> Analysis:
        """Parse the correct form of each sentence that has a comma."""
        clauses = {clause for paragraph in paragraphs for sentence in paragraph for clause in _clauses(sentence)}
        wanted = sorted(
            (clause for clause in clauses if any(mark.takes_comma for mark in clause.marks)),
            key=lambda clause: (len(clause.words), clause.words, clause.marks, clause.sentence_class or ""),
        )
        correct = [(clause.words, [mark.takes_comma for mark in clause.marks]) for clause in wanted]
        rules = {}
        errors = []
        for clause, parsed in zip(wanted, self._parse(correct, "parsing correct text", simplify=False), strict=True):
            if parsed:
                labelled = replace(clause, rules=comma_rules(parsed))
                rules[clause] = labelled.rules
                if clause.sentence_class == COMPLETE:
                    errors += make_fragments(parsed, labelled) + make_splices(parsed, labelled)

        def with_rules(sentence: MarkedSentence) -> MarkedSentence:
            parts: list[tuple[str | None, ...]] = []
            for clause in _clauses(sentence):
                part = rules.get(clause) or (None,) * len(clause.marks)
                # "However" introduces a sentence, but links a clause that is run on to another.
                if parts and part[:1] == ("introductory",) and bare(clause.words[0]) in CONJUNCTIVE_ADVERBS:
                    part = ("conjunctive-adverb", *part[1:])
                parts.append(part)
            return replace(sentence, rules=tuple(rule for part in parts for rule in (*part, None))[:-1])

        return Analysis([[with_rules(sentence) for sentence in paragraph] for paragraph in paragraphs], errors)

    def features(self, examples: Sequence[Example]) -> Iterator[tuple[list[list[str]], list[str]]]:
        """Gap and sentence features of each example as it was typed, errors and all; none where the parser fails."""
        typed = [(example.truth.words, example.commas) for example in examples]
        for parsed in self._parse(typed, "parsing faulty text", simplify=True):
            yield (gap_features(parsed), sentence_features(parsed)) if parsed else ([], [])

    @cached_property
    def _parser(self) -> Parser:
        return load_parser("stanza", device=self._device)

    def _parse(self, sentences: Sequence[Punctuated], title: str, *, simplify: bool) -> Iterator[ParsedSentence | None]:
        with tqdm(total=len(sentences), desc=title, unit=" sentences", disable=not sentences) as progress:
            for start in range(0, len(sentences), _CHUNK):
                parsed = parse_sentences(self._parser, sentences[start : start + _CHUNK], simplify=simplify)
                progress.update(len(parsed))
                yield from parsed


def _clauses(sentence: MarkedSentence) -> Iterator[MarkedSentence]:
    """The sentence with its run-ons mended: one sentence for each stretch between them."""
    start = 0
    for gap, mark in enumerate(sentence.marks):
        if mark is Mark.BREAK:
            words = (*sentence.words[start:gap], sentence.words[gap] + ".")
            yield _capitalized(words, sentence.marks[start:gap], sentence.sentence_class)
            start = gap + 1
    yield _capitalized(sentence.words[start:], sentence.marks[start:], sentence.sentence_class)


def _capitalized(words: Sequence[str], marks: tuple[Mark, ...], sentence_class: str | None) -> MarkedSentence:
    return MarkedSentence((words[0][:1].upper() + words[0][1:], *words[1:]), marks, sentence_class)
