"""Whether one system's F0.5 differs from another's by more than chance."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gec_neural.evaluation.metrics import Counts

_RESAMPLES = 5000


@dataclass(frozen=True)
class Difference:
    points: float
    # The 95% interval.
    low: float
    high: float
    p_value: float


def paired_bootstrap(first: Sequence[Counts], second: Sequence[Counts], seed: int = 0) -> Difference:
    """The second system's F0.5 minus the first's, resampling whole documents. The p-value is two-sided."""
    draws = np.random.default_rng(seed).multinomial(len(first), [1 / len(first)] * len(first), _RESAMPLES)
    scores = []
    for documents in (first, second):
        totals = draws @ np.array([(each.hits, each.false_alarms, each.misses) for each in documents])
        scores.append(np.array([Counts(*row).f05 for row in totals.tolist()]))
    gains = scores[1] - scores[0]
    low, high = np.percentile(gains, [2.5, 97.5])
    tail = (min((gains <= 0).sum(), (gains >= 0).sum()) + 1) / (_RESAMPLES + 1)
    return Difference(sum(second, Counts()).f05 - sum(first, Counts()).f05, low, high, min(1.0, 2 * tail))
