"""Scores comma restoration: takes the commas out of edited text, and counts how many come back in their places."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from gec_neural.checking.applying import first_edits
from gec_neural.checking.review import review_documents
from gec_neural.checking.selection import Selection
from gec_neural.checking.systems import System
from gec_neural.evaluation.metrics import Counts
from gec_neural.evaluation.significance import mcnemar
from gec_neural.evaluation.table import format_p
from gec_neural.reports.columns import aligned
from gec_neural.reports.wording import counted
from gec_neural.text.edits import apply_edits
from gec_neural.text.reading import read_string
from gec_neural.text.sentences import split_sentences

# As in Israel et al., a comma between digits is part of its number.
_COMMA = re.compile(r"(?<!\d),|,(?!\d)")

# A text's index, and how many letters and digits come before a comma there: its side of a quotation mark is ignored.
_Place = tuple[int, int]


@dataclass(frozen=True)
class Restoration:
    counts: Counts
    wrong: set[_Place]
    sentences: int
    right_sentences: int

    @property
    def f1(self) -> float:
        counts = self.counts
        return 200 * counts.hits / max(2 * counts.hits + counts.false_alarms + counts.misses, 1)

    @property
    def sentence_accuracy(self) -> float:
        return 100 * self.right_sentences / max(self.sentences, 1)


def without_commas(text: str) -> str:
    """A comma that alone parts two words leaves a space."""
    return _COMMA.sub(lambda comma: " " * text[comma.end() : comma.end() + 1].isalnum(), text)


def restore_texts(restorer: System, texts: Sequence[str]) -> list[str]:
    reviews = review_documents((read_string(without_commas(text)) for text in texts), restorer.detect, Selection())
    return [apply_edits(review.document.source, first_edits(review.findings)) for review in reviews]


def score_restoration(originals: Sequence[str], restored: Sequence[str]) -> Restoration:
    expected, found = set(_comma_places(originals)), set(_comma_places(restored))
    wrong = expected ^ found
    starts = list(_sentence_starts(originals))
    spoilt = {bisect_left(starts, place) for place in wrong}
    counts = Counts(len(expected & found), len(found - expected), len(expected - found))
    return Restoration(counts, wrong, len(starts), max(len(starts) - len(spoilt), 0))


def format_restorations(name: str, results: Sequence[tuple[str, Restoration]]) -> str:
    first = results[0][1]
    rows = [["system", "P", "R", "F1", "sentence accuracy"] + ["McNemar p"] * (len(results) > 1)]
    for system, result in results:
        scores = (result.counts.precision, result.counts.recall, result.f1, result.sentence_accuracy)
        rows.append([system, *(f"{score:.1f}" for score in scores)])
        if result is not first:
            rows[-1].append(format_p(mcnemar(first.wrong, result.wrong)))
    commas = counted(first.counts.hits + first.counts.misses, "comma")
    return f"{name}: {commas} to restore in {counted(first.sentences, 'sentence')}\n\n{aligned(rows, left=1)}"


def _comma_places(texts: Sequence[str]) -> Iterator[_Place]:
    for number, text in enumerate(texts):
        letters = _letters_before(text)
        yield from ((number, letters[comma.start()]) for comma in _COMMA.finditer(text))


def _sentence_starts(texts: Sequence[str]) -> Iterator[_Place]:
    for number, text in enumerate(texts):
        letters = _letters_before(text)
        for passage in read_string(text).passages:
            yield from ((number, letters[passage.starts[each.start]]) for each in split_sentences(passage.text))


def _letters_before(text: str) -> list[int]:
    return list(accumulate(map(str.isalnum, text), initial=0))
