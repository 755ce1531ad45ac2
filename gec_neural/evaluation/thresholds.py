"""Chooses the confidence that each kind of finding needs."""

from collections.abc import Mapping, Sequence

import numpy as np

from gec_neural import Finding, GecError
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import count_document, total
from gec_neural.reports.wording import counted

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


def raised_thresholds(thresholds: Mapping[str, float], false_alarms: Sequence[Finding], most: int) -> dict[str, float]:
    """Raise the threshold of the kind with the most false alarms, a step at a time, until only `most` are left."""
    raised = dict(thresholds)
    while len(left := [each.kind for each in false_alarms if each.confidence >= raised[each.kind]]) > most:
        open_kinds = [kind for kind in sorted(set(left)) if raised[kind] < _CANDIDATES[-1]]
        if not open_kinds:
            raise GecError(f"even the highest thresholds leave {counted(len(left), 'finding')} in the clean text")
        kind = max(open_kinds, key=left.count)
        raised[kind] = next(candidate for candidate in _CANDIDATES if candidate > raised[kind])
    return raised
