"""One system's findings on one gold file, judged."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from gec_neural import Finding
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import GROUPS, Counts, Outcome, judge_document
from gec_neural.labels import FAULTY_SENTENCE, FRAGMENT, FRAGMENT_CATEGORIES, KINDS, MISSING_COMMA

# What a result may have a row for, in the order of the table.
ROWS = (*KINDS, *GROUPS, FAULTY_SENTENCE)
NOT_FOUND = "not found"


@dataclass(frozen=True)
class Result:
    system: str
    # The kinds that the system is scored on.
    kinds: Sequence[str]
    documents: Sequence[GoldDocument]
    findings: Sequence[Sequence[Finding]]

    @cached_property
    def rows(self) -> list[str]:
        return [row for row in ROWS if any(row in judged for judged in self._judged)]

    def by_document(self, row: str) -> list[Counts]:
        return [Counts.of(judged[row]) for judged in self._judged if row in judged]

    def counts(self, row: str) -> Counts:
        return Counts.of(self._outcomes(row))

    def wrong_decisions(self, row: str) -> set[Hashable]:
        """Its misses and false alarms, named so that they can be paired with another system's."""
        return {
            (number, outcome.result, outcome.kind, outcome.place)
            for number, judged in enumerate(self._judged)
            for outcome in judged.get(row, ())
            if outcome.result != "hit"
        }

    def by_rule(self, rule: str) -> Counts:
        """Hits and misses go by the mark's rule, and false alarms by the finding's."""
        outcomes = self._outcomes(MISSING_COMMA)
        return Counts.of([o for o in outcomes if rule == (o.reported if o.result == "false alarm" else o.expected)])

    def fragment_confusion(self) -> list[list[int]]:
        """A row for each marked category; a column for each reported one, and a last for fragments not found."""
        pairs = Counter((outcome.expected, outcome.reported or NOT_FOUND) for outcome in self._outcomes(FRAGMENT))
        return [[pairs[marked, found] for found in (*FRAGMENT_CATEGORIES, NOT_FOUND)] for marked in FRAGMENT_CATEGORIES]

    def above(self, thresholds: Mapping[str, float]) -> "Result":
        findings = [[each for each in found if each.confidence >= thresholds[each.kind]] for found in self.findings]
        return Result(self.system, self.kinds, self.documents, findings)

    @cached_property
    def _judged(self) -> list[dict[str, list[Outcome]]]:
        return [judge_document(*pair, self.kinds) for pair in zip(self.documents, self.findings, strict=True)]

    def _outcomes(self, row: str) -> list[Outcome]:
        return [outcome for judged in self._judged for outcome in judged.get(row, ())]
