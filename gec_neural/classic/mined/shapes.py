"""Sentences and patterns, in the one form that serves for both trees and sequences."""

from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from gec_neural.syntax.lexicon import FINITE_AUXILIARIES, MONTHS, PUNCTUATION_TAGS, WEEKDAYS, word_set
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import ROOT, Tree

Form = Literal["tree", "sequence"]
FORMS: tuple[Form, ...] = ("tree", "sequence")

# A depth and a label. A tree lists its nodes in pre-order; the items of a sequence all have depth 0.
Step = tuple[int, str]
Shape = tuple[Step, ...]

FUNCTION_WORD, TIME_WORD, TAG = -1, 0, 1

_FUNCTION_TAGS = PUNCTUATION_TAGS | word_set("CC DT EX IN MD PDT POS PRP PRP$ RP TO WDT WP WP$ WRB")
_FUNCTION_WORDS = FINITE_AUXILIARIES | word_set(
    """be been being 's 'm 're 've 'd n't not so too very more most less much many few such only also even just here
    there then yet however therefore thus moreover furthermore otherwise instead"""
)
_TIME_WORDS = (
    (MONTHS - {"may"})
    | WEEKDAYS
    | word_set(
        """now today tonight tomorrow yesterday ago already always never often sometimes soon later recently last next
        past future time times morning evening night day days week weeks month months year years"""
    )
)


class Pattern(NamedTuple):
    form: Form
    shape: Shape
    # The class that it predicts.
    faulty: bool
    # How many training sentences of that class hold it, and how many of either class.
    hits: int
    total: int

    @property
    def confidence(self) -> float:
        return self.hits / self.total

    @property
    def significance(self) -> tuple[Fraction, int, int]:
        """Confidence, then support, as in the paper; then the smaller pattern wins."""
        return Fraction(self.hits, self.total), self.hits, -len(self.shape)

    def __str__(self) -> str:
        if self.form == "sequence":
            text = self.shape[0][1]
            for (_, left), (_, right) in pairwise(self.shape):
                text += (" " if must_touch(left, right) else " ... ") + right
            return f"<{text}>"
        ends = [*(depth for depth, _ in self.shape[1:]), 0]
        return " ".join(
            f"({label}{')' * (depth + 1 - end)}" for (depth, label), end in zip(self.shape, ends, strict=True)
        )


def is_well_formed(pattern: Pattern) -> bool:
    depths = [depth for depth, _ in pattern.shape]
    fits = all(0 < depth <= last + 1 for last, depth in pairwise(depths)) if pattern.form == "tree" else not any(depths)
    return depths[:1] == [0] and fits and 0 < pattern.hits <= pattern.total


def shape_of(tree: Tree, form: Form) -> Shape:
    if form == "sequence":
        return tuple((0, _item(leaf)) for leaf in tree.leaves())
    steps = []
    waiting = [(0, tree.children[0] if tree.label == ROOT and len(tree.children) == 1 else tree)]
    while waiting:
        depth, node = waiting.pop()
        steps.append((depth, node.label))
        waiting += [(depth + 1, child) for child in reversed(node.children)]
    return tuple(steps)


def parents(tree: Shape) -> list[int]:
    """The position of each node's parent; -1 for the root."""
    found, path = [], [-1]
    for position, (depth, _) in enumerate(tree):
        found.append(path[depth])
        path[depth + 1 :] = [position]
    return found


def item_type(item: str) -> int:
    return TAG if item.isupper() else TIME_WORD if item in _TIME_WORDS else FUNCTION_WORD


def must_touch(left: str, right: str) -> bool:
    """The adjacency constraint: a function word and a tag that are neighbours in a pattern must be so in a sentence."""
    return item_type(left) * item_type(right) == FUNCTION_WORD * TAG


def _item(leaf: Tree) -> str:
    word = plain_spelling(leaf.word or "").lower()
    is_kept = leaf.label in _FUNCTION_TAGS or word in _FUNCTION_WORDS or word in _TIME_WORDS
    return word if is_kept else leaf.label
