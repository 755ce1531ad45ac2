"""Partial trees, and the questions that the forests ask about them.

A state is a row of integers that describes the innermost open phrase and points to earlier rows for the rest of the
tree. Rows never change, so hypotheses share their past, and an extension takes constant time.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gec_neural.syntax.top_down import derivation
from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.heads import TOP_RANK, head_rank
from gec_neural.syntax.tree import ROOT

Ints = NDArray[np.int32]

# Elements are numbered in this order: these four, the other phrases, the tags.
NOTHING, CLOSE, ADJOIN, OPEN_ROOT, FIRST_PHRASE = range(5)
_RESERVED = ("", derivation.CLOSE, derivation.ADJOIN, derivation.OPEN + ROOT)

(
    _PREVIOUS,  # The state that this one extends,
    _ELEMENT,  # and with what.
    _LABEL,
    _OUTER,  # The state of the enclosing phrase when this one opened.
    _DEPTH,
    _LAST_TAG,
    _LAST_WORD,
    _HEAD_RANK,
    _HEAD_TAG,
    _HEAD_WORD,
    _CHILDREN,  # The labels of the last four children, latest first.
) = range(11)
_CHILD_HEADS = _CHILDREN + 4  # The head tag and head word of the last two.
_FIELDS = _CHILD_HEADS + 4

# Row 0 is all NOTHING, and encloses the root and itself.
START = 1

# Questions are numbered from 1, the first 27 as in the paper's figure 4.
QUESTIONS = 33
WORD_QUESTIONS = (16, 18, 20, 22, 24, 29, 31, 33)
_DEEPEST_BIN = 5


class Elements:
    """The numbering of a treebank's elements."""

    def __init__(self, phrases: Sequence[str], tags: Sequence[str]) -> None:
        self.phrases, self.tags = list(phrases), list(tags)
        self.names = [*_RESERVED, *(derivation.OPEN + phrase for phrase in phrases), *tags]
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.first_tag = len(self.names) - len(tags)
        self.conjunction = self.numbers.get("CC", -1)
        labels = [name.removeprefix(derivation.OPEN) for name in self.names]
        self.ranks = np.array([[head_rank(parent, child) for child in labels] for parent in labels], np.int32)
        self.ranks[:, ADJOIN] = TOP_RANK


def new_states(capacity: int) -> Ints:
    """Room for `capacity` states after START, in which only the root is open."""
    states = np.empty((START + 1 + capacity, _FIELDS), np.int32)
    states[: START + 1] = NOTHING
    states[START, [_ELEMENT, _LABEL]] = OPEN_ROOT
    return states


def history(states: Ints, state: int) -> list[int]:
    """The elements that led from START to `state`."""
    elements = []
    while state != START:
        state, element = states[state, : _ELEMENT + 1].tolist()
        elements.append(element)
    return elements[::-1]


@compiled
def extend(states: Ints, state: int, target: int, element: int, word: int, first_tag: int, ranks: Ints) -> None:
    """Write to row `target` the result of adding `element`, which for a tag comes with `word`."""
    opens = FIRST_PHRASE <= element < first_tag
    source = 0 if opens else states[state, _OUTER] if element == CLOSE else state
    for field in range(_FIELDS):
        states[target, field] = states[source, field]
    states[target, _PREVIOUS], states[target, _ELEMENT] = state, element
    is_tag = element >= first_tag
    states[target, _LAST_TAG] = element if is_tag else states[state, _LAST_TAG]
    states[target, _LAST_WORD] = word if is_tag else states[state, _LAST_WORD]
    if opens:
        states[target, _LABEL], states[target, _OUTER] = element, state
        states[target, _DEPTH] = states[state, _DEPTH] + 1
        return

    child = states[state, _LABEL] if element == CLOSE else element
    head_tag = element if is_tag else states[state, _HEAD_TAG]
    head_word = word if is_tag else states[state, _HEAD_WORD]
    # After ADJOIN, the phrase so far is the only child.
    kept = 0 if element == ADJOIN else source
    for back in range(3):
        states[target, _CHILDREN + back + 1] = states[kept, _CHILDREN + back]
    for part in range(2):
        states[target, _CHILD_HEADS + 2 + part] = states[kept, _CHILD_HEADS + part]
    states[target, _CHILDREN] = child
    states[target, _CHILD_HEADS], states[target, _CHILD_HEADS + 1] = head_tag, head_word
    rank = ranks[states[target, _LABEL], child]
    if rank + rank % 2 > states[target, _HEAD_RANK]:
        states[target, _HEAD_RANK], states[target, _HEAD_TAG], states[target, _HEAD_WORD] = rank, head_tag, head_word


@compiled
def is_at_root(states: Ints, state: int) -> bool:
    return states[state, _LABEL] == OPEN_ROOT


@compiled
def legal_elements(states: Ints, state: int, first_tag: int, elements: int) -> tuple[int, int]:
    """The range of elements that may come next. The root holds one phrase, and OPEN or ADJOIN needs a child."""
    if is_at_root(states, state):
        return (FIRST_PHRASE, first_tag) if state == START else (CLOSE, CLOSE + 1)
    last = states[state, _ELEMENT]
    return (CLOSE if last == CLOSE or last >= first_tag else FIRST_PHRASE), elements


@compiled
def ask(states: Ints, state: int, conjunction: int, answers: Ints) -> None:
    """Put the answer to question n in `answers[n - 1]`. The parent is the open phrase."""
    outer = states[state, _OUTER]
    ancestor = state
    for height in range(6):
        answers[height] = states[ancestor, _LABEL]
        ancestor = states[ancestor, _OUTER]
    for back in range(4):
        answers[6 + back] = states[state, _CHILDREN + back]
        answers[10 + back] = states[outer, _CHILDREN + back]
        answers[14 + back] = states[state, _CHILD_HEADS + back]
        answers[18 + back] = states[outer, _CHILD_HEADS + back]
    for part in range(2):
        answers[22 + part] = states[outer, _LAST_TAG + part]
        answers[27 + part] = states[state, _LAST_TAG + part]
        answers[29 + part] = states[state, _HEAD_TAG + part]
        answers[31 + part] = states[outer, _HEAD_TAG + part]
    answers[24] = states[states[outer, _OUTER], _CHILDREN]
    depth, binary_digits = states[state, _DEPTH], 0
    while depth >> binary_digits and binary_digits < _DEEPEST_BIN:
        binary_digits += 1
    answers[25] = binary_digits
    answers[26] = states[outer, _CHILDREN] == conjunction and states[outer, _CHILDREN + 1] != NOTHING
