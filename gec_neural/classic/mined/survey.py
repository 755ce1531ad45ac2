"""Mines two sets of parsed sentences, and picks the patterns that best mark the faulty ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import ceil

from gec_neural.classic.mined.matching import Matcher
from gec_neural.classic.mined.shapes import Form, Pattern, shape_of
from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.text.sentences import join_words

# A pattern and a faulty sentence that holds it.
Marker = tuple[Pattern, str]
# However small the sets are, what fewer sentences share is no pattern.
FEWEST_SENTENCES = 3


@dataclass(frozen=True)
class Survey:
    sentences: list[ParsedSentence]
    faulty: list[bool]
    # Every pattern that is among the best of some sentence, the most significant first.
    patterns: list[Pattern]
    # As indices of `patterns`: for each form, every sentence's best; and all that each sentence holds.
    best: dict[Form, list[list[int]]]
    held: list[list[int]]

    def limited_to(self, forms: Sequence[Form]) -> "Survey":
        """What mining only these forms would have given."""
        kept = [number for number, pattern in enumerate(self.patterns) if pattern.form in forms]
        new = {old: number for number, old in enumerate(kept)}
        best = {form: [[new[old] for old in top] for top in self.best[form]] for form in forms}
        held = [[new[old] for old in numbers if old in new] for numbers in self.held]
        return Survey(self.sentences, self.faulty, [self.patterns[old] for old in kept], best, held)

    def markers(self) -> list[Marker]:
        """The patterns of faulty sentences, best first, without those that mostly repeat what better ones mark."""
        holders: list[list[int]] = [[] for _ in self.patterns]
        for sentence, numbers in enumerate(self.held):
            for number in numbers if self.faulty[sentence] else ():
                holders[number].append(sentence)
        chance = sum(self.faulty) / len(self.faulty)
        marked: set[int] = set()
        markers = []
        for pattern, sentences in zip(self.patterns, holders, strict=True):
            if pattern.faulty and pattern.confidence > chance:
                new = [sentence for sentence in sentences if sentence not in marked]
                if 2 * len(new) > len(sentences):
                    marked.update(new)
                    example = min((self.sentences[number] for number in new), key=lambda parsed: len(parsed.words))
                    markers.append((pattern, join_words(example.words, example.commas)))
        return markers


def least_count(min_support: float, sentences: int) -> int:
    return max(FEWEST_SENTENCES, ceil(round(min_support * sentences, 6)))


def survey(
    faulty: Sequence[ParsedSentence],
    correct: Sequence[ParsedSentence],
    largest: Mapping[Form, int | None],
    *,
    min_support: float,
    k: int,
) -> Survey:
    """`largest` names the forms to mine, each with its limit on a pattern's size."""
    # Numba is slow to import, and checking needs only the patterns.
    from gec_neural.classic.mined.mining import mine

    sentences, classes = [*faulty, *correct], [True] * len(faulty) + [False] * len(correct)
    min_count = least_count(min_support, len(sentences))
    shapes = {form: [shape_of(parsed.tree, form) for parsed in sentences] for form in largest}
    mined = {
        form: mine(shapes[form], classes, form, min_count=min_count, k=k, largest=largest[form]) for form in shapes
    }
    found = dict.fromkeys(chain.from_iterable(chain.from_iterable(mined.values())))
    patterns = sorted(found, key=lambda pattern: pattern.significance, reverse=True)
    numbers = {pattern: number for number, pattern in enumerate(patterns)}
    best = {form: [[numbers[pattern] for pattern in top] for top in tops] for form, tops in mined.items()}
    matcher = Matcher(patterns)
    held = [
        sorted(number for form in shapes for number in matcher.in_shape(shapes[form][sentence], form))
        for sentence in range(len(sentences))
    ]
    return Survey(sentences, classes, patterns, best, held)
