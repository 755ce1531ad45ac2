"""What a run says on standard error: progress, notices and errors."""

import shutil
import sys
import time

from gec_neural.checking.review import Review
from gec_neural.errors import GecError
from gec_neural.reports.wording import counted, printable
from gec_neural.text.document import Document
from gec_neural.text.passage import Passage

# Seconds before progress first shows and between updates: on a terminal, and in a log.
_TERMINAL_PACE = (2.0, 0.2)
_LOG_PACE = (10.0, 10.0)


class Console:
    def __init__(self) -> None:
        self.errors: list[str] = []
        self._on_terminal = sys.stderr.isatty()
        delay, self._interval = _TERMINAL_PACE if self._on_terminal else _LOG_PACE
        self._next_update = time.monotonic() + delay
        self._progress_width = 0
        self._words = 0
        self._not_english: set[str | None] = set()

    def say(self, message: str) -> None:
        self.clear_progress()
        print(printable(message), file=sys.stderr, flush=True)

    def error(self, error: GecError) -> None:
        self.errors.append(str(error))
        self.say(f"gec-neural: error: {error}")

    def notice(self, message: str) -> None:
        self.say(f"gec-neural: note: {message}")

    def give_notices(self, review: Review) -> None:
        document = review.document
        for notice in document.notices:
            self.notice(f"{document.path}: {notice}")
        if document.path not in self._not_english and (skipped := review.language_notice):
            self._not_english.add(document.path)
            self.notice(f"{document.path}: {skipped}")

    def advance(self, document: Document, passage: Passage) -> None:
        self._words += passage.text.count(" ") + 1
        if time.monotonic() < self._next_update:
            return
        self._next_update = time.monotonic() + self._interval
        place = f"row {document.row:,}" if document.row else f"{passage.ends[-1] / len(document.source):.0%}"
        line = printable(f"Checked {counted(self._words, 'word')}; at {place} of {document.path}")
        if self._on_terminal:
            line = line[: shutil.get_terminal_size().columns - 1]
            print("\r" + line.ljust(self._progress_width), end="", file=sys.stderr, flush=True)
            self._progress_width = len(line)
        else:
            self.say(line)

    def clear_progress(self) -> None:
        if self._progress_width:
            print("\r" + " " * self._progress_width + "\r", end="", file=sys.stderr, flush=True)
            self._progress_width = 0
