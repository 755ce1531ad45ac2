"""Prints one gold file's results."""

from collections.abc import Mapping, Sequence

from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import Counts
from gec_neural.labels import KINDS


def format_results(name: str, documents: Sequence[GoldDocument], totals: Mapping[str, Counts]) -> str:
    words = sum(len(document.text.split()) for document in documents)
    false_alarms = sum(counts.false_alarms for kind, counts in totals.items() if kind in KINDS)
    lines = [
        f"{name}: {words:,} words, {1000 * false_alarms / max(words, 1):.2f} false alarms per 1,000",
        f"  {'':15}{'P':>6}{'R':>7}{'F0.5':>7}{'hits':>7}{'false':>7}{'missed':>7}  category right",
    ]
    for kind, counts in totals.items():
        scores = f"{counts.precision:6.1f}{counts.recall:7.1f}{counts.f05:7.1f}"
        if not counts.hits + counts.misses:
            scores = f"{'-':>6}{'-':>7}{'-':>7}"
        category = f"  {counts.right_category}/{counts.categorized}" if counts.categorized and kind in KINDS else ""
        lines.append(f"  {kind:15}{scores}{counts.hits:7}{counts.false_alarms:7}{counts.misses:7}{category}")
    return "\n".join(lines)
