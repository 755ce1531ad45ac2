"""Draws a stage's training examples from the sources."""

from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random

from datasets import Dataset, Features, List, Value

from gec_neural.labels import COMMA_RULES, COMPLETE, SENTENCE_CLASSES
from gec_neural.training.analysis import Analyst
from gec_neural.training.config import Stage
from gec_neural.training.garbling import garble
from gec_neural.training.marked import Mark, MarkedSentence
from gec_neural.training.noise import Example, run_together, write_carelessly, write_faithfully
from gec_neural.training.sources import Paragraph, TextSource

UNKNOWN = -100
_COLUMNS = Features(
    words=List(Value("string")),
    commas=List(Value("bool")),
    marks=List(Value("int8")),
    rules=List(Value("int8")),
    sentence_class=Value("int8"),
    gap_features=List(List(Value("string"))),
    sentence_features=List(Value("string")),
)
_RUN_ON_RATE = 0.14
# Once a writer has run two sentences together, a third often follows.
_LONGER_RUN_ON_RATE = 0.3
_TREE_ERROR_RATE = 0.14
_LONGEST_PROSE = 55
_RARE_MARKS = (Mark.BREAK, Mark.WRONG)


def draw_examples(sources: Sequence[TextSource], stage: Stage, analyst: Analyst, seed: int) -> Dataset:
    random = Random(seed)
    total_weight = sum(source.source.weight for source in sources)
    examples: list[Example] = []
    for source in sources:
        words = round(stage.words * source.source.weight / total_weight)
        paragraphs = _draw_paragraphs(source, words, random)
        if source.source.kind == "prose" and not source.source.literary:
            printed = round(len(paragraphs) * stage.as_printed)
            examples += [write_faithfully(sentence) for paragraph in paragraphs[:printed] for sentence in paragraph]
            del paragraphs[:printed]
        analysed = analyst.analyse(paragraphs[: round(len(paragraphs) * stage.analysed)])
        paragraphs[: len(analysed.paragraphs)] = analysed.paragraphs
        sentences = list(_with_run_ons(paragraphs, random))
        sentences += _tree_errors(analysed.errors, round(len(sentences) * stage.analysed * _TREE_ERROR_RATE), random)
        if stage.garbled:
            sentences = [garble(each, random) if random.random() < stage.garbled else each for each in sentences]
        examples += [write_carelessly(sentence, random) for sentence in sentences]
    random.shuffle(examples)
    rows = [_row(example) for example in examples]
    pool = [row for row in range(round(len(rows) * stage.pool)) if random.random() >= stage.feature_dropout]
    for row, features in zip(pool, analyst.features([examples[row] for row in pool]), strict=True):
        rows[row]["gap_features"], rows[row]["sentence_features"] = features
    return Dataset.from_list(rows, features=_COLUMNS)


def _draw_paragraphs(source: TextSource, words: int, random: Random) -> list[Paragraph]:
    paragraphs = []
    stream = source.paragraphs(random.randrange(2**31))
    while words > 0:
        paragraph = next(stream)
        # Training time goes further on text with something to learn from.
        if random.random() < sum(map(_interest, paragraph)) / len(paragraph):
            paragraphs.append(paragraph)
            words -= sum(len(sentence.words) for sentence in paragraph)
    return paragraphs


def _interest(sentence: MarkedSentence) -> float:
    if sentence.sentence_class not in (COMPLETE, None) or any(mark in _RARE_MARKS for mark in sentence.marks):
        return 1.0
    if len(sentence.words) > _LONGEST_PROSE:
        return 0.1
    return 0.9 if any(mark.takes_comma for mark in sentence.marks) else 0.6


def _with_run_ons(paragraphs: Sequence[Paragraph], random: Random) -> Iterator[MarkedSentence]:
    common_words = _common_words(paragraphs)
    for current, *rest in paragraphs:
        rate = _RUN_ON_RATE
        for sentence in rest:
            if random.random() < rate and (joined := run_together(current, sentence, common_words, random)):
                current, rate = joined, _LONGER_RUN_ON_RATE
            else:
                yield current
                current, rate = sentence, _RUN_ON_RATE
        yield current


def _common_words(paragraphs: Sequence[Paragraph]) -> set[str]:
    """Words that are mostly lower-case inside a sentence, and so are not names."""
    counts = Counter(word for paragraph in paragraphs for sentence in paragraph for word in sentence.words[1:])
    return {word for word, number in counts.items() if word.islower() and number >= counts[word.capitalize()]}


def _tree_errors(errors: Sequence[MarkedSentence], wanted: int, random: Random) -> list[MarkedSentence]:
    """Take each kind of fragment, and splices, equally often."""
    by_class = [[error for error in errors if error.sentence_class == name] for name in SENTENCE_CLASSES]
    return [error for kind in by_class for error in random.sample(kind, min(len(kind), wanted // len(by_class)))]


def _row(example: Example) -> dict[str, object]:
    truth = example.truth
    return {
        "words": list(truth.words),
        "commas": list(example.commas),
        "marks": [int(mark) for mark in truth.marks],
        "rules": [COMMA_RULES.index(rule) if rule else UNKNOWN for rule in truth.rules or [None] * len(truth.marks)],
        "sentence_class": SENTENCE_CLASSES.index(truth.sentence_class) if truth.sentence_class else UNKNOWN,
        "gap_features": [],
        "sentence_features": [],
    }
