"""Runs a stream of documents through the detector, and keeps the findings that the user should see."""

import re
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from gec_neural.checking.finding import Detection, Finding
from gec_neural.checking.selection import Selection
from gec_neural.labels import FRAGMENT
from gec_neural.text.document import Document
from gec_neural.text.language import english_passages, is_english
from gec_neural.text.lines import has_stop, starts_small
from gec_neural.text.passage import Passage
from gec_neural.text.silencing import overlaps

Detect = Callable[[Iterable[Passage]], Iterator[tuple[Passage, list[Detection]]]]

_LINE_END = re.compile(r"\r\n?|\n")


@dataclass
class Review:
    """A document and what was found in it."""

    document: Document
    # Whether each of the document's passages is English, and so is checked.
    checked: list[bool]
    # The detections in each of the document's passages.
    detections: list[list[Detection]] = field(default_factory=list)

    @cached_property
    def findings(self) -> list[Finding]:
        return [finding for _, _, finding in self.located]

    @cached_property
    def located(self) -> list[tuple[Passage, Detection, Finding]]:
        """Each finding in order, with the passage and the detection that it was made from."""
        document = self.document
        located = []
        for passage, detections in zip(document.passages, self.detections, strict=True):
            for found in detections:
                line, column = self.line_and_column(found.start)
                finding = Finding(
                    path=document.path,
                    kind=found.kind,
                    category=found.category,
                    start=found.start,
                    end=found.end,
                    line=line,
                    column=column,
                    message=found.message,
                    sentence=found.sentence,
                    confidence=found.confidence,
                    fixes=list(found.fixes),
                    row=document.row,
                )
                located.append((passage, found, finding))
        return located

    @property
    def language_notice(self) -> str | None:
        if all(self.checked):
            return None
        if self.document.row is not None:
            return f"text that is not English was skipped, first in row {self.document.row}"
        if any(self.checked):
            line, _ = self.line_and_column(self.document.passages[self.checked.index(False)].starts[0])
            return f"text that is not English was skipped, first on line {line}"
        return "the text is not English, so it was not checked"

    def line_and_column(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in _LINE_END.finditer(self.document.source))]

    def awaits_detector(self) -> bool:
        """Pass over unchecked passages, and say whether any passage is left."""
        while len(self.detections) < len(self.checked) and not self.checked[len(self.detections)]:
            self.detections.append([])
        return len(self.detections) < len(self.checked)


def review_documents(
    documents: Iterable[Document],
    detect: Detect,
    selection: Selection,
    on_passage: Callable[[Document, Passage], None] | None = None,
) -> Iterator[Review]:
    """One review for each document, in order. Documents are read only as far ahead as the detector's batch."""
    waiting: deque[Review] = deque()

    def passages() -> Iterator[Passage]:
        for document in documents:
            checked = english_passages([passage.text for passage in document.passages])
            waiting.append(Review(document, checked))
            yield from (passage for passage, wanted in zip(document.passages, checked, strict=True) if wanted)

    def finished() -> Iterator[Review]:
        while waiting and not waiting[0].awaits_detector():
            yield waiting.popleft()

    for passage, detections in detect(passages()):
        yield from finished()
        document, index = waiting[0].document, len(waiting[0].detections)
        wanted = (found for found in detections if selection.includes(found) and _stands(found, document, index))
        waiting[0].detections.append([_with_safe_fixes(found, document) for found in wanted])
        if on_passage:
            on_passage(document, passage)
        yield from finished()
    yield from finished()


def _stands(detection: Detection, document: Document, index: int) -> bool:
    passage = document.passages[index]
    opens_passage = detection.kind == FRAGMENT and detection.start == passage.starts[0]
    # A sentence may be interrupted by a block of code, a formula or a stray paragraph break.
    if opens_passage and index and starts_small(passage.text) and not has_stop(document.passages[index - 1].text):
        return False
    if overlaps(document.silenced, detection.start, detection.end):
        return False
    # An English paragraph may quote a sentence of another language.
    return is_english(detection.sentence) is not False


def _with_safe_fixes(detection: Detection, document: Document) -> Detection:
    fixes = tuple(
        fix
        for fix in detection.fixes
        if fix.text != document.source[fix.start : fix.end]
        and not overlaps(document.silenced, fix.start, fix.end)
        and document.permits((fix.start, fix.end, fix.text))
    )
    return replace(detection, fixes=fixes)
