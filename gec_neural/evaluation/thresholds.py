"""Chooses the confidence that each kind of finding, and each common comma rule, needs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from gec_neural import Finding, GecError
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import count_document, is_right, total
from gec_neural.labels import FRAGMENT, KINDS, MISSING_COMMA
from gec_neural.reports.wording import counted

# A finding that is right less often than this lowers an F0.5 near 90, so a gain below it is luck.
LOWEST = 0.7
# Above this a rule would all but stop working, even on plain cases.
_HIGHEST = 0.95
_CANDIDATES = np.round(np.arange(LOWEST, _HIGHEST + 0.005, 0.01), 2)
# Each confidence is blurred by this much, in log odds, so that a lucky spike does not win.
_BLUR = 0.25
# A comma rule with fewer findings than this shares the threshold of its kind.
_FEWEST_FOR_A_RULE = 25
# Fewer marks than this say too little about a kind for a style to depart from the shared threshold.
_FEWEST_FOR_A_STYLE = 20
_PENALTIES = (0.0, *np.geomspace(0.02, 50, 60))


class _Judged(NamedTuple):
    finding: Finding
    # What reporting it adds to F0.5, or takes from it, up to a constant factor.
    worth: float
    in_clean_text: bool = False


def best_thresholds(
    documents: Sequence[GoldDocument],
    findings: Sequence[Sequence[Finding]],
    clean: Sequence[Finding] = (),
    most: int = 0,
) -> dict[str, float]:
    """The thresholds with the best F0.5, of those that let through at `most` so many of the findings in `clean` text.

    Each finding in clean text costs a penalty, which rises until few enough are left. So the kinds that give up
    findings are those that lose the fewest real errors by it.
    """
    groups = _grouped([*_judged(documents, findings), *(_Judged(finding, 0.0, True) for finding in clean)])
    for penalty in _PENALTIES:
        chosen = {key: _best(group, penalty) for key, group in sorted(groups.items())}
        left = sum(e.in_clean_text and e.finding.confidence >= chosen[key] for key in groups for e in groups[key])
        if left <= most:
            return chosen
    raise GecError(f"even the highest thresholds leave {counted(left, 'finding')} in the clean text")


def well_founded(chosen: Mapping[str, float], documents: Sequence[GoldDocument]) -> dict[str, float]:
    """Those of `chosen` whose kind is marked often enough to give a style a threshold of its own."""
    marks = Counter(mark.kind for document in documents for mark in document.marks if mark.required)
    return {key: value for key, value in chosen.items() if marks[key.partition("/")[0]] >= _FEWEST_FOR_A_STYLE}


def with_thresholds(stored: Mapping[str, float], chosen: Mapping[str, float], style: str | None) -> dict[str, float]:
    """`chosen` in place of a style's stored thresholds, or of the shared ones. Every kind keeps a shared one."""
    kept = {key: value for key, value in stored.items() if key in KINDS or key.rpartition(":")[0] != (style or "")}
    return kept | {f"{style}:{key}" if style else key: value for key, value in chosen.items()}


def _judged(documents: Sequence[GoldDocument], findings: Sequence[Sequence[Finding]]) -> Iterator[_Judged]:
    """F0.5 is 1.25 hits / (hits + false alarms + marks / 4), so a hit gains 1.25 - F0.5 and an alarm costs F0.5."""
    at_thresholds = [
        total(
            count_document(d, [f for f in found if f.confidence >= t])
            for d, found in zip(documents, findings, strict=True)
        )
        for t in _CANDIDATES[::4]
    ]
    # Fragments have a score of their own, which matters as much as that of the gaps, but rests on fewer marks.
    is_fragment = [mark.kind == FRAGMENT for document in documents for mark in document.marks if mark.required]
    fragment_weight = max(is_fragment.count(False), 1) / max(is_fragment.count(True), 1)
    for document, found in zip(documents, findings, strict=True):
        for finding in found:
            if (right := is_right(document, finding)) is not None:
                rows = [finding.kind, "all-gaps"] if finding.kind != FRAGMENT else [finding.kind]
                # A kind with few marks has a poor score of its own, which would make its false alarms look cheap.
                score = max(totals[row].f05 for totals in at_thresholds for row in rows if row in totals) / 100
                yield _Judged(finding, (1.25 * right - score) * (fragment_weight if finding.kind == FRAGMENT else 1))


def _grouped(judged: Iterable[_Judged]) -> dict[str, list[_Judged]]:
    by_rule = defaultdict(list)
    for each in judged:
        by_rule[each.finding.kind, each.finding.category].append(each)
    groups: dict[str, list[_Judged]] = defaultdict(list)
    for (kind, category), members in by_rule.items():
        is_common = kind == MISSING_COMMA and category and len(members) >= _FEWEST_FOR_A_RULE
        groups[f"{kind}/{category}" if is_common else kind] += members
    return groups


def _best(group: Sequence[_Judged], penalty: float) -> float:
    """Of equally good thresholds, the highest."""
    odds = logit(np.clip([each.finding.confidence for each in group], 1e-6, 1 - 1e-6))
    passes = expit((odds - logit(_CANDIDATES)[:, None]) / _BLUR)
    gains = passes @ [each.worth - penalty * each.in_clean_text for each in group]
    return float(max(zip(gains.round(6), _CANDIDATES, strict=True))[1])
