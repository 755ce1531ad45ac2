"""Labelled bracket scores, as EVALB computes them with Collins's settings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from gec_neural.syntax.tree import ROOT, Tree

_PUNCTUATION = frozenset({",", ":", "``", "''", "."})
_ROOTS = frozenset({ROOT, "TOP"})
_SAME_LABEL = {"PRT": "ADVP"}


@dataclass(frozen=True)
class BracketScore:
    """Percentages, but for the counts of sentences. Tagging accuracy includes punctuation."""

    precision: float
    recall: float
    f1: float
    exact_match: float
    tagging_accuracy: float
    sentences: int
    failures: int


def score_brackets(gold: Sequence[Tree], predicted: Sequence[Tree | None]) -> BracketScore:
    """Score trees that have no function tags or empty elements.

    EVALB skips a sentence that has no parse, or whose trees disagree on what is punctuation. Here every sentence
    counts: a missing parse misses all its brackets, and the gold tags say what is punctuation.
    """
    matched = wanted = found = exact = right_tags = 0
    for number, (truth, guess) in enumerate(zip(gold, predicted, strict=True), 1):
        leaves = truth.leaves()
        words_before = [0, *accumulate(int(leaf.label not in _PUNCTUATION) for leaf in leaves)]
        true_brackets = _brackets(truth, words_before)
        wanted += true_brackets.total()
        if guess is None:
            continue
        if guess.end != truth.end:
            raise ValueError(f"sentence {number} has {truth.end} tokens, but its parse has {guess.end}")
        guessed_brackets = _brackets(guess, words_before)
        found += guessed_brackets.total()
        matched += (true_brackets & guessed_brackets).total()
        exact += true_brackets == guessed_brackets
        right_tags += sum(one.label == other.label for one, other in zip(leaves, guess.leaves(), strict=True))
    return BracketScore(
        precision=_percentage(matched, found),
        recall=_percentage(matched, wanted),
        f1=_percentage(2 * matched, found + wanted),
        exact_match=_percentage(exact, len(gold)),
        tagging_accuracy=_percentage(right_tags, sum(tree.end for tree in gold)),
        sentences=len(gold),
        failures=sum(guess is None for guess in predicted),
    )


def _brackets(tree: Tree, words_before: Sequence[int]) -> Counter[tuple[str, int, int]]:
    return Counter(
        (_SAME_LABEL.get(node.label, node.label), words_before[node.start], words_before[node.end])
        for node in tree.subtrees()
        if node.children and node.label not in _ROOTS and words_before[node.start] < words_before[node.end]
    )


def _percentage(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
