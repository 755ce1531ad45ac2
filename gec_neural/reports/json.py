"""Findings as JSON. All of it is ASCII, so no text can drive a terminal or break a line."""

import json
from collections.abc import Sequence
from textwrap import indent

from gec_neural.checking.review import Review
from gec_neural.reports.report import Report


class JsonLinesReport(Report):
    """One finding on each line, and nothing else."""

    def add(self, review: Review) -> None:
        self._out.writelines(json.dumps(finding.to_dict()) + "\n" for finding in review.findings)

    def finish(self, errors: Sequence[str]) -> None:
        """The last line has ended already."""


class JsonReport(Report):
    """One array of findings."""

    _started = False

    def add(self, review: Review) -> None:
        for finding in review.findings:
            self._out.write((",\n" if self._started else "[\n") + indent(json.dumps(finding.to_dict(), indent=2), "  "))
            self._started = True

    def finish(self, errors: Sequence[str]) -> None:
        self._out.write("\n]\n" if self._started else "[]\n")
