"""Chooses the confidence that each kind of finding needs."""

from collections.abc import Sequence

import numpy as np

from gec_neural import Finding
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import count_document, total

# Below one half the writer is more likely right than wrong.
LOWEST = 0.5
_CANDIDATES = np.round(np.arange(LOWEST, 0.99, 0.02), 2).tolist()
# Scores are averaged over this many candidates on each side, so that a lucky spike does not win.
_NEIGHBOURS = 2


def best_thresholds(documents: Sequence[GoldDocument], findings: Sequence[Sequence[Finding]]) -> dict[str, float]:
    """For each kind that has marks, the threshold with the best F0.5 over all the documents together."""
    kinds = sorted(
        {mark.kind for each in documents for mark in each.marks if mark.required and mark.kind in each.scores}
    )
    results = [
        total(
            count_document(document, [finding for finding in found if finding.confidence >= threshold])
            for document, found in zip(documents, findings, strict=True)
        )
        for threshold in _CANDIDATES
    ]
    chosen = {}
    for kind in kinds:
        scores = np.pad([result[kind].f05 for result in results], _NEIGHBOURS, mode="edge")
        smoothed = np.convolve(scores, np.ones(2 * _NEIGHBOURS + 1), mode="valid")
        chosen[kind] = max(zip(smoothed.round(6), _CANDIDATES, strict=True))[1]
    return chosen
