"""Counts how often findings of each confidence are right."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from gec_neural import Finding
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import is_right

EDGES = (0.5, 0.7, 0.85, 0.95, 1.0)


class Band(NamedTuple):
    low: float
    high: float
    findings: int
    mean_confidence: float
    share_right: float


def calibration(documents: Sequence[GoldDocument], findings: Sequence[Sequence[Finding]]) -> list[Band]:
    """A band for each range of confidence that holds a scored finding."""
    judged = [
        (finding.confidence, right)
        for document, found in zip(documents, findings, strict=True)
        for finding in found
        if (right := is_right(document, finding)) is not None
    ]
    bands = []
    for low, high in pairwise(EDGES):
        if inside := [each for each in judged if low <= each[0] < high or each[0] == high == 1]:
            confidences, verdicts = zip(*inside, strict=True)
            bands.append(Band(low, high, len(inside), fmean(confidences), fmean(verdicts)))
    return bands
