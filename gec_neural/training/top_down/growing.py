"""Grows the trees of a forest, always splitting the leaf that gains most."""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

from gec_neural.syntax.top_down.forest import ANSWER_SET, CHILD, QUESTION, SET_BITS
from gec_neural.syntax.top_down.states import WORD_QUESTIONS, Ints
from gec_neural.training.top_down.events import Events
from gec_neural.training.top_down.recipe import Growth
from gec_neural.training.top_down.splitting import split_answers

# A set of words counts as settled when a pass moves no more than this many.
_RESTLESS_WORDS = 2
# Anything less is rounding error.
_LEAST_GAIN = 1e-3


class _Split(NamedTuple):
    gain: float
    column: int
    answer_set: NDArray[np.bool_]


class Grower:
    def __init__(self, events: Events, questions: Sequence[int], growth: Growth, answers: int) -> None:
        """`questions` are numbered from 1, and all their answers are less than `answers`."""
        order = np.argsort(events.outcomes, kind="stable")
        self._columns = np.ascontiguousarray(events.answers.astype(np.uint16)[order].T)
        self._groups, self._outcomes = events.groups[order], events.outcomes[order]
        self._widths = self._columns.max(axis=1).astype(int) + 1
        self._x_log_x = xlogy(*[np.arange(len(order) + 1.0)] * 2)
        self._asked, self._growth = np.unique(questions) - 1, growth
        self._row_width = ANSWER_SET + -(-answers // SET_BITS)

    def grow(self, trees: int, groups: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
        """The nodes and roots of a Forest."""
        grown, roots, size = [], [], 0
        for _ in range(trees):
            nodes = self._grow_tree(groups, rng)
            nodes[nodes[:, CHILD] > 0, CHILD] += size
            grown.append(nodes)
            roots.append(size + np.arange(groups, dtype=np.int32))
            size += len(nodes)
        return np.concatenate(grown), np.stack(roots, axis=1)

    def _grow_tree(self, groups: int, rng: np.random.Generator) -> Ints:
        nodes = np.zeros((max(self._growth.nodes, groups), self._row_width), np.int32)
        waiting: list[tuple[float, int, _Split, Ints]] = []

        def add_leaf(node: int, events: Ints) -> None:
            if split := self._choose_split(events, rng):
                heappush(waiting, (-split.gain, node, split, events))

        sample = np.flatnonzero(rng.random(len(self._outcomes)) < self._growth.sample).astype(np.int32)
        sample_groups = self._groups[sample]
        for group in range(groups):
            add_leaf(group, sample[sample_groups == group])
        size = groups
        while waiting and size + 2 <= len(nodes):
            _, node, split, events = heappop(waiting)
            nodes[node, QUESTION], nodes[node, CHILD] = split.column, size
            bits = np.zeros((self._row_width - ANSWER_SET) * SET_BITS, bool)
            bits[: len(split.answer_set)] = split.answer_set
            nodes[node, ANSWER_SET:] = np.packbits(bits, bitorder="little").view("<i4")
            in_set = split.answer_set[self._columns[split.column][events]]
            add_leaf(size, events[~in_set])
            add_leaf(size + 1, events[in_set])
            size += 2
        return nodes[:size]

    def _choose_split(self, events: Ints, rng: np.random.Generator) -> _Split | None:
        """The best of some questions, each tried with probability `greed`.

        That picks the k-th best question as often as the paper's walk down a full ranking does, for less work.
        """
        outcomes = self._outcomes[events]
        if not len(events) or outcomes[0] == outcomes[-1]:
            return None
        renumbered = np.cumsum(np.diff(outcomes, prepend=outcomes[0]) > 0, dtype=np.int32)
        starts = rng.integers(2, size=(len(self._columns), self._widths.max()), dtype=bool)
        rounds = rng.geometric(self._growth.greed, len(self._asked))
        best = None
        for turn in np.unique(rounds):
            for column in self._asked[rounds == turn].tolist():
                sides = starts[column, : self._widths[column]]
                settled = _RESTLESS_WORDS if column + 1 in WORD_QUESTIONS else 0
                gain, seen = split_answers(self._columns[column], events, renumbered, self._x_log_x, settled, sides)
                gain -= self._growth.penalty * seen
                if gain > (best.gain if best else _LEAST_GAIN):
                    best = _Split(gain, column, sides.copy())
            if best:
                break
        return best
