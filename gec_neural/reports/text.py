"""Findings for people, laid out like a compiler's."""

import os
import shutil
import textwrap
import unicodedata
from collections.abc import Sequence
from typing import TextIO

from gec_neural.checking.finding import Detection, Finding
from gec_neural.checking.review import Review
from gec_neural.reports.report import Report
from gec_neural.reports.wording import counted, preview, printable
from gec_neural.text.passage import Passage

_BOLD, _RED, _GREEN = "1", "1;31", "32"
_INDENT = "    "
_WIDEST = 120


class TextReport(Report):
    def __init__(self, out: TextIO) -> None:
        super().__init__(out)
        self._colour = out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        self._width = max(40, min(_WIDEST, shutil.get_terminal_size().columns)) if out.isatty() else _WIDEST
        self._findings = self._files = 0
        self._last_path: str | None = None

    def add(self, review: Review) -> None:
        self._files += review.document.path != self._last_path
        self._last_path = review.document.path
        self._findings += len(review.findings)
        for located in review.located:
            self._out.write("\n".join(self._lines(*located)) + "\n\n")

    def finish(self, errors: Sequence[str]) -> None:
        if self._files:
            total = counted(self._findings, "finding") if self._findings else "No findings"
            self._out.write(f"{total} in {counted(self._files, 'file')}.\n")

    def _lines(self, passage: Passage, detection: Detection, finding: Finding) -> list[str]:
        place = f"{printable(finding.path or '')}:{finding.line}:{finding.column}:"
        row = f" row {finding.row}:" if finding.row else ""
        category = f" ({finding.category})" if finding.category else ""
        room = self._width - len(_INDENT)
        before, marked, after = _excerpt(detection, room)
        body = [
            before + self._paint(marked, _RED) + after,
            " " * _columns(before) + self._paint("^" * max(1, _columns(marked)), _RED),
            *textwrap.wrap(printable(finding.message), room),
        ]
        for number, fix in enumerate(finding.fixes):
            body.append((" or: " if number else "fix: ") + self._paint(printable(preview(passage, fix)), _GREEN))
        heading = f"{self._paint(place + row, _BOLD)} {self._paint(finding.kind, _RED)}{category}"
        return [heading, *(_INDENT + line for line in body)]

    def _paint(self, text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if self._colour and text else text


def _excerpt(detection: Detection, room: int) -> tuple[str, str, str]:
    """The sentence before, at and after the error, cut to fit on one line so that the carets stay under it."""
    start, end = detection.highlight
    sentence = detection.sentence
    before, marked, after = (printable(part) for part in (sentence[:start], sentence[start:end], sentence[end:]))
    if len(marked) > room:
        return "", marked[: room - 3] + "...", ""
    spare = room - len(marked)
    keep = max(spare // 2, spare - len(after), 4)
    if len(before) > keep:
        before = "..." + before[len(before) - keep + 3 :].split(" ", 1)[-1]
    keep = max(spare - len(before), 4)
    if len(after) > keep:
        after = after[: keep - 3].rsplit(" ", 1)[0] + "..."
    return before, marked, after


def _columns(text: str) -> int:
    visible = (character for character in text if unicodedata.category(character) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in visible)
