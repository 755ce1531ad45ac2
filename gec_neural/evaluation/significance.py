"""How far a score could be off by chance, and whether two systems really differ."""

from collections.abc import Hashable, Sequence, Set
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gec_neural.evaluation.metrics import Counts

_RESAMPLES = 5000


@dataclass(frozen=True)
class Difference:
    points: float
    # The 95% interval.
    low: float
    high: float
    p_value: float


def bootstrap_interval(documents: Sequence[Counts], seed: int = 0) -> tuple[float, float]:
    """The 95% interval of F0.5, resampling whole documents."""
    [scores] = _resampled_scores([documents], seed)
    low, high = np.percentile(scores, [2.5, 97.5])
    return low, high


def paired_bootstrap(first: Sequence[Counts], second: Sequence[Counts], seed: int = 0) -> Difference:
    """The second system's F0.5 minus the first's, resampling whole documents. The p-value is two-sided."""
    scores = _resampled_scores([first, second], seed)
    gains = scores[1] - scores[0]
    low, high = np.percentile(gains, [2.5, 97.5])
    tail = (min((gains <= 0).sum(), (gains >= 0).sum()) + 1) / (_RESAMPLES + 1)
    return Difference(sum(second, Counts()).f05 - sum(first, Counts()).f05, low, high, min(1.0, 2 * tail))


def mcnemar(first_wrong: Set[Hashable], second_wrong: Set[Hashable]) -> float:
    """The exact two-sided p-value, given the decisions that each system got wrong."""
    from scipy.special import bdtr

    only_first, only_second = len(first_wrong - second_wrong), len(second_wrong - first_wrong)
    return min(1.0, 2 * float(bdtr(min(only_first, only_second), only_first + only_second, 0.5)))


def _resampled_scores(systems: Sequence[Sequence[Counts]], seed: int) -> list[NDArray[np.float64]]:
    """Each system's F0.5 on the same resamples."""
    table = np.hstack([[(each.hits, each.false_alarms, each.misses) for each in documents] for documents in systems])
    # Documents with equal counts are drawn together: an M2 file may hold 50,000, nearly all alike.
    rows, repeats = np.unique(table, axis=0, return_counts=True)
    totals = np.random.default_rng(seed).multinomial(len(table), repeats / len(table), _RESAMPLES) @ rows
    return [np.array([Counts(*row).f05 for row in part.tolist()]) for part in np.hsplit(totals, len(systems))]
