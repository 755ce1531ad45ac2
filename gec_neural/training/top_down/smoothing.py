"""Counts events into a forest's leaves, and learns how far to trust the counts (Chen and Goodman, 1996)."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.forest import BUCKETS, BUCKETS_PER_DOUBLING, PRIOR, Forest, find_leaves
from gec_neural.syntax.top_down.states import Ints
from gec_neural.training.top_down.events import Events

_ITERATIONS = 12
# The trust of a bucket that no held-out event reaches: about c / (c + 1), where c is its Chen number.
_FIRST_GUESS = (1 / (1 + 2 ** (-np.arange(BUCKETS) / BUCKETS_PER_DOUBLING))).astype(np.float32)


def fill_forest(nodes: Ints, roots: Ints, grown_on: Events, held_out: Events, priors: NDArray[np.float64]) -> Forest:
    """`priors` is (outcome, group). The held-out events set the trust, and are then counted with the others."""
    shape = (len(nodes), len(priors))
    first, second = (_leaves(nodes, roots, events.groups, events.answers) for events in (grown_on, held_out))
    forest = Forest(nodes, roots, _count(first, grown_on.outcomes, shape), _FIRST_GUESS)
    trust = _fit_trust(forest, second, held_out.outcomes, priors[held_out.outcomes, held_out.groups])
    return replace(forest, leaf_counts=forest.leaf_counts + _count(second, held_out.outcomes, shape), trust=trust)


@compiled
def _leaves(nodes: Ints, roots: Ints, groups: Ints, answers: Ints) -> Ints:
    leaves = np.empty((len(groups), roots.shape[1]), np.int32)
    for event in range(len(groups)):
        find_leaves(nodes, roots, groups[event], answers[event], leaves[event])
    return leaves


def _count(leaves: Ints, outcomes: Ints, shape: tuple[int, int]) -> csr_array:
    ones = np.ones(len(outcomes), np.int32)
    return sum((csr_array((ones, (tree, outcomes)), shape) for tree in leaves.T), csr_array(shape, dtype=np.int32))


def _fit_trust(forest: Forest, leaves: Ints, outcomes: Ints, priors: NDArray[np.float64]) -> NDArray[np.float32]:
    """Expectation maximisation for the whole forest, whose average can trust sparse counts more than one tree can."""
    frequencies, buckets = forest.statistics()
    trees = leaves.shape[1]
    # A chain of back-offs starts at each leaf. A level holds the chains that are that long, with their nodes' figures.
    levels = []
    chains, nodes = np.arange(leaves.size), leaves.ravel()
    while len(chains):
        levels.append((chains, buckets[nodes], frequencies[nodes, outcomes[chains // trees]]))
        nodes = forest.back_off[nodes]
        chains, nodes = chains[nodes != PRIOR], nodes[nodes != PRIOR]

    trust = forest.trust.astype(float)
    for _ in range(_ITERATIONS):
        chances, smoothed = np.repeat(priors, trees), []
        for chains, bucket, frequency in reversed(levels):
            below = chances[chains]
            smoothed.append(below + trust[bucket] * (frequency - below))
            chances[chains] = smoothed[-1]
        reach = np.repeat(1 / chances.reshape(-1, trees).sum(axis=1), trees)
        # The first guess counts as one event, which also keeps every trust strictly between 0 and 1.
        used, offered = _FIRST_GUESS.astype(float), np.ones(BUCKETS)
        for (chains, bucket, frequency), chance in zip(levels, reversed(smoothed), strict=True):
            weight = reach[chains]
            used += trust * np.bincount(bucket, weight * frequency, BUCKETS)
            offered += np.bincount(bucket, weight * chance, BUCKETS)
            reach[chains] = weight * (1 - trust[bucket])
        trust = used / offered
    return trust.astype(np.float32)
