"""Runs a checker over gold documents."""

from collections.abc import Sequence

from tqdm import tqdm

from gec_neural import Checker, Finding
from gec_neural.evaluation.gold import GoldDocument


def predict(checker: Checker, name: str, documents: Sequence[GoldDocument]) -> list[list[Finding]]:
    findings = checker.check_many(document.text for document in documents)
    return list(tqdm(findings, desc=name, total=len(documents), unit=" documents", leave=False, disable=None))
