"""Matches findings with gold marks, and counts precision, recall and F0.5."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, Protocol

from gec_neural.evaluation.gold import GoldDocument, GoldMark
from gec_neural.labels import (
    ALL_KINDS,
    COMMA_SPLICE,
    EXTRA_COMMA,
    FAULTY_SENTENCE,
    FRAGMENT,
    FUSED_SENTENCE,
    KINDS,
    MISSING_COMMA,
    UNSCORED,
)
from gec_neural.text.reading import read_string
from gec_neural.text.sentences import split_sentences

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


class Outcome(NamedTuple):
    """What became of one required mark, or of one finding that matched none."""

    result: Literal["hit", "false alarm", "miss"]
    kind: str
    # Where the mark starts; for a false alarm, where the finding does.
    place: int
    # The categories of the mark and of the finding.
    expected: str | None = None
    reported: str | None = None


@dataclass(frozen=True)
class Counts:
    hits: int = 0
    false_alarms: int = 0
    misses: int = 0
    # The hits whose mark has a category, and those of them where the finding's agrees.
    categorized: int = 0
    right_category: int = 0

    @classmethod
    def of(cls, outcomes: Sequence[Outcome]) -> "Counts":
        results = [outcome.result for outcome in outcomes]
        named = [each.expected == each.reported for each in outcomes if each.result == "hit" and each.expected]
        return cls(results.count("hit"), results.count("false alarm"), results.count("miss"), len(named), sum(named))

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


def judge_document(
    document: GoldDocument, findings: Sequence[Reported], kinds: Collection[str] = KINDS
) -> dict[str, list[Outcome]]:
    """The outcomes of each of `kinds` that the document is labelled for, and of each whole group of them."""
    scored = [kind for kind in KINDS if kind in kinds and kind in document.scores]
    outcomes = {kind: list(_outcomes(document, kind, findings)) for kind in scored}
    for group, members in GROUPS.items():
        if outcomes.keys() >= set(members):
            outcomes[group] = [outcome for kind in members for outcome in outcomes[kind]]
    if FAULTY_SENTENCE in kinds:
        outcomes[FAULTY_SENTENCE] = list(_sentence_outcomes(document, findings))
    return outcomes


def is_right(document: GoldDocument, finding: Reported) -> bool | None:
    """None for a finding that counts neither way."""
    outcomes = judge_document(document, [finding], [finding.kind]).get(finding.kind, [])
    return next((outcome.result == "hit" for outcome in outcomes if outcome.result != "miss"), None)


def count_document(
    document: GoldDocument, findings: Sequence[Reported], kinds: Collection[str] = KINDS
) -> dict[str, Counts]:
    return {name: Counts.of(outcomes) for name, outcomes in judge_document(document, findings, kinds).items()}


def total(documents: Iterable[dict[str, Counts]]) -> dict[str, Counts]:
    totals: dict[str, Counts] = {}
    for counts in documents:
        for name, count in counts.items():
            totals[name] = totals.get(name, Counts()) + count
    return {name: totals[name] for name in (*ALL_KINDS, *GROUPS) if name in totals}


def _outcomes(document: GoldDocument, kind: str, findings: Sequence[Reported]) -> Iterator[Outcome]:
    marks = [mark for mark in document.marks if mark.kind == kind or (mark.kind == UNSCORED and kind != FRAGMENT)]
    unfound = [mark for mark in marks if mark.required and mark.kind == kind]
    for finding in (finding for finding in findings if finding.kind == kind):
        if hit := next((mark for mark in unfound if _matches(finding, mark)), None):
            unfound.remove(hit)
            yield Outcome("hit", kind, hit.start, hit.category, finding.category)
        elif not any(_matches(finding, mark) and (mark.kind == UNSCORED or not mark.required) for mark in marks):
            yield Outcome("false alarm", kind, finding.start, None, finding.category)
    yield from (Outcome("miss", kind, mark.start, mark.category) for mark in unfound)


def _matches(finding: Reported, mark: GoldMark) -> bool:
    if finding.kind != FRAGMENT:
        return mark.start <= finding.start <= mark.end
    return min(finding.end, mark.end) - max(finding.start, mark.start) > (finding.end - finding.start) / 2


def _sentence_outcomes(document: GoldDocument, findings: Sequence[Reported]) -> Iterator[Outcome]:
    """A sentence is faulty if it holds any required mark, and flagged if it holds any finding that is scored."""
    starts = _sentence_starts(document.text)

    def sentence_at(offset: int) -> int:
        return starts[max(0, bisect_right(starts, offset) - 1)]

    faulty = {sentence_at(mark.start) for mark in document.marks if mark.required and mark.kind != UNSCORED}
    flagged = {sentence_at(each.start) for each in findings if each.kind in (FAULTY_SENTENCE, *document.scores)}
    for start in sorted(faulty | flagged):
        yield Outcome(
            "miss" if start not in flagged else "hit" if start in faulty else "false alarm", FAULTY_SENTENCE, start
        )


# A precision-recall curve asks for the same documents at every threshold.
@lru_cache(maxsize=4096)
def _sentence_starts(text: str) -> list[int]:
    passages = read_string(text).passages
    return [passage.starts[each.start] for passage in passages for each in split_sentences(passage.text)] or [0]
