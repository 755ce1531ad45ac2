"""Chooses the edits that `--fix`, `--diff` and `Checker.fix` make."""

from collections.abc import Iterable

from gec_neural.checking.finding import Finding
from gec_neural.text.edits import Edit


def first_fixes(findings: Iterable[Finding]) -> list[tuple[Finding, Edit]]:
    """Each finding's first fix, in order. Of two that touch the same text, the later is left out."""
    fixable = [(f, (f.fixes[0].start, f.fixes[0].end, f.fixes[0].text)) for f in findings if f.fixes]
    chosen: list[tuple[Finding, Edit]] = []
    for finding, edit in sorted(fixable, key=lambda pair: pair[1][:2]):
        if not chosen or (edit[0] >= chosen[-1][1][1] and edit[0] > chosen[-1][1][0]):
            chosen.append((finding, edit))
    return chosen


def first_edits(findings: Iterable[Finding]) -> list[Edit]:
    return [edit for _, edit in first_fixes(findings)]
