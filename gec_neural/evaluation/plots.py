"""Draws precision-recall curves and fragment confusion matrices."""

from collections.abc import Iterator, Sequence
from math import ceil
from pathlib import Path

from matplotlib.figure import Figure

from gec_neural.evaluation.results import NOT_FOUND, ROWS, Result
from gec_neural.labels import FRAGMENT_CATEGORIES

LOWEST_CONFIDENCE = 0.1
# Classifiers that are often nearly sure need the finer steps at the top.
_THRESHOLDS = (*(step / 20 for step in range(2, 20)), 0.97, 0.98, 0.99, 0.995, 0.999, 0.9999)
_PANELS_ACROSS = 4


def draw_plots(folder: Path, name: str, results: Sequence[Result], eager: Sequence[Result]) -> Iterator[Path]:
    """Write the figures that the gold file has marks for. `eager` holds the findings down to LOWEST_CONFIDENCE."""
    figures = {"precision-recall": curves_figure(results, eager), "fragment-confusion": confusion_figure(results)}
    for title, figure in figures.items():
        if figure:
            path = folder / f"{name}-{title}.png"
            figure.savefig(path, dpi=130)
            yield path


def curves_figure(results: Sequence[Result], eager: Sequence[Result]) -> Figure | None:
    rows = [row for row in ROWS if any(each.counts(row).hits + each.counts(row).misses for each in results)]
    if not rows:
        return None
    across, down = min(len(rows), _PANELS_ACROSS), ceil(len(rows) / _PANELS_ACROSS)
    figure = Figure(figsize=(3.8 * across, 3.8 * down), layout="constrained")
    sweeps = [[result.above(dict.fromkeys(result.kinds, threshold)) for threshold in _THRESHOLDS] for result in eager]
    for place, row in enumerate(rows, start=1):
        axes = figure.add_subplot(down, across, place)
        axes.set(title=row, xlabel="Recall (%)", ylabel="Precision (%)", xlim=(0, 102), ylim=(0, 102))
        axes.grid(alpha=0.3)
        for number, (result, sweep) in enumerate(zip(results, sweeps, strict=True)):
            if row in result.rows:
                # Without findings there is no precision.
                points = [counts for each in sweep if (counts := each.counts(row)).hits + counts.false_alarms]
                recalls, precisions = [each.recall for each in points], [each.precision for each in points]
                axes.plot(recalls, precisions, color=f"C{number}", label=_literal(result.system))
                if (own := result.counts(row)).hits + own.false_alarms:
                    axes.plot(own.recall, own.precision, "o", color=f"C{number}")
        axes.legend(loc="lower left")
    return figure


def confusion_figure(results: Sequence[Result]) -> Figure | None:
    matrices = [(each.system, matrix) for each in results if any(map(any, matrix := each.fragment_confusion()))]
    if not matrices:
        return None
    figure = Figure(figsize=(5.5 * len(matrices), 4.5), layout="constrained")
    for place, (system, matrix) in enumerate(matrices, start=1):
        axes = figure.add_subplot(1, len(matrices), place)
        largest = max(map(max, matrix))
        axes.imshow(matrix, cmap="Blues", vmin=0)
        axes.set(title=_literal(system), xlabel="Reported", ylabel="Marked")
        axes.set_xticks(range(len(matrix[0])), (*FRAGMENT_CATEGORIES, NOT_FOUND), rotation=30, ha="right")
        axes.set_yticks(range(len(matrix)), FRAGMENT_CATEGORIES)
        for y, row in enumerate(matrix):
            for x, count in enumerate(row):
                axes.text(x, y, str(count), ha="center", va="center", color="white" if 2 * count > largest else "black")
    return figure


def _literal(label: str) -> str:
    """A label may hold a path, and Matplotlib reads what stands between dollar signs as mathematics."""
    return label.replace("$", r"\$")
