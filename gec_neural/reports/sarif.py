"""Findings as SARIF 2.1.0, which code-scanning services and editors read."""

import json
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TextIO
from urllib.parse import quote

from gec_neural import __version__
from gec_neural.checking.finding import Finding
from gec_neural.checking.review import Review
from gec_neural.labels import ALL_KINDS
from gec_neural.reports.report import Report
from gec_neural.reports.wording import KIND_DESCRIPTIONS, label, preview
from gec_neural.text.formats.names import WORD, format_of
from gec_neural.text.passage import Passage

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


class SarifReport(Report):
    def __init__(self, out: TextIO) -> None:
        super().__init__(out)
        self._results: list[dict[str, Any]] = []

    def add(self, review: Review) -> None:
        for passage, _, finding in review.located:
            self._results.append(_result(review, passage, finding))

    def finish(self, errors: Sequence[str]) -> None:
        rules = [
            {
                "id": kind,
                "name": label(kind).title().replace(" ", ""),
                "shortDescription": {"text": KIND_DESCRIPTIONS[kind]},
                "defaultConfiguration": {"level": "warning"},
            }
            for kind in ALL_KINDS
        ]
        notifications = [{"level": "error", "message": _message(error)} for error in errors]
        run = {
            "tool": {"driver": {"name": "gec-neural", "version": __version__, "rules": rules}},
            "invocations": [{"executionSuccessful": not errors, "toolExecutionNotifications": notifications}],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": self._results,
        }
        json.dump({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, self._out, indent=2)
        self._out.write("\n")


def _result(review: Review, passage: Passage, finding: Finding) -> dict[str, Any]:
    artifact = {"uri": _uri(finding.path or "")}
    location: dict[str, Any] = {"physicalLocation": {"artifactLocation": artifact}}
    properties = {"category": finding.category, "confidence": finding.confidence, "sentence": finding.sentence}
    result = {
        "ruleId": finding.kind,
        "ruleIndex": ALL_KINDS.index(finding.kind),
        "level": "warning",
        "message": _message(finding.message),
        "locations": [location],
        "properties": properties,
    }
    # Positions in a cell or in Word's text are not positions in the file, and a tool that edited there would ruin it.
    if finding.row is not None:
        location["logicalLocations"] = [{"name": f"row {finding.row}"}]
        properties["row"] = finding.row
    elif format_of(finding.path or "") == WORD:
        location["logicalLocations"] = [{"name": f"paragraph {finding.line}"}]
    else:
        location["physicalLocation"]["region"] = _region(review, finding.start, finding.end)
        fixes = [
            {
                "description": _message(preview(passage, fix)),
                "artifactChanges": [
                    {
                        "artifactLocation": artifact,
                        "replacements": [
                            {
                                "deletedRegion": _region(review, fix.start, fix.end),
                                "insertedContent": {"text": fix.text},
                            }
                        ],
                    }
                ],
            }
            for fix in dict.fromkeys(finding.fixes)
        ]
        if fixes:
            result["fixes"] = fixes
    return result


def _region(review: Review, start: int, end: int) -> dict[str, int]:
    (start_line, start_column), (end_line, end_column) = review.line_and_column(start), review.line_and_column(end)
    return {"startLine": start_line, "startColumn": start_column, "endLine": end_line, "endColumn": end_column}


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, square brackets would make a link and braces a placeholder."""
    return {"text": re.sub(r"[\[\]]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}


def _uri(name: str) -> str:
    path = Path(name)
    if path.is_absolute() and path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
