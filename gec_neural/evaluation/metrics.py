"""Matches findings with gold marks, and counts precision, recall and F0.5."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from gec_neural.evaluation.gold import UNSCORED, GoldDocument, GoldMark
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FRAGMENT, FUSED_SENTENCE, KINDS, MISSING_COMMA

GROUPS = {
    "commas": (MISSING_COMMA, EXTRA_COMMA),
    "all-gaps": (MISSING_COMMA, EXTRA_COMMA, COMMA_SPLICE, FUSED_SENTENCE),
}


class Reported(Protocol):
    @property
    def kind(self) -> str: ...
    @property
    def category(self) -> str | None: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


@dataclass(frozen=True)
class Counts:
    hits: int = 0
    false_alarms: int = 0
    misses: int = 0
    # The hits whose mark has a category, and those of them where the finding's agrees.
    categorized: int = 0
    right_category: int = 0

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(*(mine + theirs for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def precision(self) -> float:
        return 100 * self.hits / max(self.hits + self.false_alarms, 1)

    @property
    def recall(self) -> float:
        return 100 * self.hits / max(self.hits + self.misses, 1)

    @property
    def f05(self) -> float:
        return 125 * self.hits / (1.25 * self.hits + self.false_alarms + 0.25 * self.misses) if self.hits else 0.0


def count_document(document: GoldDocument, findings: Sequence[Reported]) -> dict[str, Counts]:
    """Counts for each kind that the document is labelled for, and for each group of them."""
    counts = {kind: sum(_outcomes(document, kind, findings), Counts()) for kind in KINDS if kind in document.scores}
    for group, kinds in GROUPS.items():
        if counts.keys() >= set(kinds):
            counts[group] = sum((counts[kind] for kind in kinds), Counts())
    return counts


def total(documents: Iterable[dict[str, Counts]]) -> dict[str, Counts]:
    totals: dict[str, Counts] = {}
    for counts in documents:
        for name, count in counts.items():
            totals[name] = totals.get(name, Counts()) + count
    return {name: totals[name] for name in (*KINDS, *GROUPS) if name in totals}


def _outcomes(document: GoldDocument, kind: str, findings: Sequence[Reported]) -> Iterator[Counts]:
    marks = [mark for mark in document.marks if mark.kind == kind or (mark.kind == UNSCORED and kind != FRAGMENT)]
    unfound = [mark for mark in marks if mark.required and mark.kind == kind]
    for finding in (finding for finding in findings if finding.kind == kind):
        if hit := next((mark for mark in unfound if _matches(finding, mark)), None):
            unfound.remove(hit)
            categorized = bool(hit.category)
            yield Counts(1, 0, 0, int(categorized), int(categorized and hit.category == finding.category))
        elif not any(_matches(finding, mark) and (mark.kind == UNSCORED or not mark.required) for mark in marks):
            yield Counts(false_alarms=1)
    yield Counts(misses=len(unfound))


def _matches(finding: Reported, mark: GoldMark) -> bool:
    if finding.kind != FRAGMENT:
        return mark.start <= finding.start <= mark.end
    return min(finding.end, mark.end) - max(finding.start, mark.start) > (finding.end - finding.start) / 2
