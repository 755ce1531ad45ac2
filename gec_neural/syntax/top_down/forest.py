"""Forests of binary decision trees, whose nodes hold smoothed distributions over some outcomes.

All the trees share one array. A row is a node: its question, its first child (0 in a leaf), and a set of answers, one
bit each. An answer in the set leads to the second child, which follows the first. Children come after their parents.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.states import Ints

Floats = NDArray[np.float32]

QUESTION, CHILD, ANSWER_SET = range(3)
SET_BITS = 32
# What a root has for a parent, and what it backs off to.
PRIOR = -1
BUCKETS = 32
BUCKETS_PER_DOUBLING = 3
_BACK_OFF_LEVELS = 3


class Smoothed(NamedTuple):
    """A node's distribution is its own sparse row of `shares`, plus `rest` times that of the node it backs off to."""

    starts: Ints
    outcomes: Ints
    shares: Floats
    rest: Floats
    back_off: Ints


@dataclass(frozen=True, eq=False)
class Forest:
    nodes: Ints
    # (group, tree). Each group of events has trees of its own, as the words of each tag do.
    roots: Ints
    # (node, outcome), empty but for the leaves.
    leaf_counts: csr_array
    # For each bucket of nodes, the weight of their own counts against the distribution that they back off to.
    trust: Floats

    @cached_property
    def parents(self) -> Ints:
        """With one more entry, so that the parent of PRIOR is PRIOR."""
        parents = np.full(len(self.nodes) + 1, PRIOR, np.int32)
        inner = np.flatnonzero(self.nodes[:, CHILD])
        parents[self.nodes[inner, CHILD]] = parents[self.nodes[inner, CHILD] + 1] = inner
        return parents

    @cached_property
    def back_off(self) -> Ints:
        """The ancestor three levels up, or the root if that is nearer."""
        above = self.parents[:-1]
        for _ in range(_BACK_OFF_LEVELS - 1):
            above = np.where(self.parents[above] == PRIOR, above, self.parents[above])
        return above

    def statistics(self) -> tuple[csr_array, Ints]:
        """Each node's relative frequencies, and its bucket: 0 for a root, else by mean count per outcome seen."""
        leaves = above = np.flatnonzero(self.nodes[:, CHILD] == 0).astype(np.int32)
        pairs = []
        while len(leaves):
            pairs.append((above, leaves))
            above = self.parents[above]
            above, leaves = above[above != PRIOR], leaves[above != PRIOR]
        ancestors, descendants = np.concatenate(pairs, axis=1)
        covers = csr_array((np.ones(len(ancestors), np.float32), (ancestors, descendants)), (len(self.nodes),) * 2)
        counts = covers @ self.leaf_counts.astype(np.float32)
        counts.sort_indices()
        totals, seen = counts.sum(axis=1), np.diff(counts.indptr)
        counts.data /= np.repeat(totals, seen)
        chen_numbers = np.maximum(totals, 1) / np.maximum(seen, 1)
        buckets = np.minimum(1 + BUCKETS_PER_DOUBLING * np.log2(chen_numbers), BUCKETS - 1).astype(np.int32)
        buckets[self.roots] = 0
        return counts, buckets

    def smoothed(self) -> Smoothed:
        frequencies, buckets = self.statistics()
        starts, outcomes = frequencies.indptr.astype(np.int32), frequencies.indices.astype(np.int32)
        seen = np.diff(starts)
        trust = np.where(seen, self.trust[buckets], np.float32(0))
        return Smoothed(starts, outcomes, frequencies.data * np.repeat(trust, seen), 1 - trust, self.back_off)

    def table(self) -> Floats:
        """(node, outcome): every smoothed distribution in full, with a uniform prior. For few outcomes only."""
        smoothed, outcomes = self.smoothed(), self.leaf_counts.shape[1]
        own = csr_array((smoothed.shares, smoothed.outcomes, smoothed.starts), self.leaf_counts.shape)
        own.resize(len(self.nodes) + 1, outcomes)
        table: Floats = own.toarray()
        table[PRIOR] = 1 / outcomes
        level = self.roots.ravel()
        while len(level):
            table[level] += smoothed.rest[level, None] * table[self.back_off[level]]
            children = self.nodes[level, CHILD]
            level = (children[children > 0, None] + np.arange(2)).ravel()
        return table[:PRIOR]


@compiled
def find_leaves(nodes: Ints, roots: Ints, group: int, answers: Ints, leaves: Ints) -> None:
    """Put in `leaves` the leaf of each tree that the answers lead to."""
    trees = roots.shape[1]
    for tree in range(trees):
        leaves[tree] = roots[group, tree]
    # All the trees descend in step, so that the processor can wait for several nodes at once.
    descending = True
    while descending:
        descending = False
        for tree in range(trees):
            node = leaves[tree]
            if nodes[node, CHILD]:
                answer = answers[nodes[node, QUESTION]]
                in_set = nodes[node, ANSWER_SET + (answer >> 5)] >> (answer & 31) & 1
                leaves[tree] = nodes[node, CHILD] + in_set
                descending = True


@compiled
def probability(smoothed: Smoothed, node: int, outcome: int, prior: float) -> float:
    """One entry of a node's distribution, given the outcome's `prior` probability."""
    total, weight = 0.0, 1.0
    while node != PRIOR:
        low, high = smoothed.starts[node], smoothed.starts[node + 1]
        while low < high:
            middle = (low + high) >> 1
            if smoothed.outcomes[middle] < outcome:
                low = middle + 1
            else:
                high = middle
        if low < smoothed.starts[node + 1] and smoothed.outcomes[low] == outcome:
            total += weight * smoothed.shares[low]
        weight *= smoothed.rest[node]
        node = smoothed.back_off[node]
    return total + weight * prior
