"""The library's front door."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from gec_neural.checking.applying import first_edits
from gec_neural.checking.finding import Finding
from gec_neural.checking.review import Review, review_documents
from gec_neural.checking.selection import Names, Selection
from gec_neural.checking.systems import NEURAL, load_system
from gec_neural.text.document import Document
from gec_neural.text.edits import apply_edits
from gec_neural.text.passage import Passage
from gec_neural.text.reading import InputFile, read_string

_LOG = logging.getLogger("gec_neural")
_BYTE_ORDER_MARK = "\ufeff"


class Checker:
    """Finds and fixes comma errors, run-ons and fragments. Loading takes time, so make one and keep it.

    `only` and `ignore` name kinds or categories. Bad options and bad input raise `GecError`.
    """

    def __init__(
        self,
        *,
        system: str = NEURAL,
        model: str | Path | None = None,
        device: str = "auto",
        parser: str = "stanza",
        style: str = "standard",
        serial_comma: str = "any",
        min_confidence: float | None = None,
        stanza_dir: str | Path | None = None,
        only: Names = None,
        ignore: Names = None,
    ) -> None:
        self._selection = Selection(only, ignore)
        self._detector = load_system(
            system,
            model=model,
            device=device,
            parser=parser,
            style=style,
            serial_comma=serial_comma,
            min_confidence=min_confidence,
            stanza_dir=stanza_dir,
        )

    def check(self, text: str, *, markup: str = "text") -> list[Finding]:
        """The findings in a string, sorted by position. `markup` is "text", "markdown" or "html"."""
        [findings] = self.check_many([text], markup=markup)
        return findings

    def check_many(self, texts: Iterable[str], *, markup: str = "text") -> Iterator[list[Finding]]:
        """The findings in each string, lazily. Short texts share batches, so this is faster than `check` in a loop."""
        if isinstance(texts, str):
            raise TypeError("check_many takes several strings; use check for one")
        return _findings(self._review(_read(text, markup) for text in texts))

    def check_file(
        self, path: str | os.PathLike[str], *, encoding: str | None = None, column: str | None = None
    ) -> list[Finding]:
        """The findings in a file of any supported format. A table needs the `column` that holds its text."""
        documents = InputFile(os.fspath(path), Path(path), encoding, column).documents()
        return [finding for findings in _findings(self._review(documents)) for finding in findings]

    def fix(self, text: str, *, markup: str = "text") -> str:
        """The string with each finding's first fix applied, and nothing else changed."""
        return apply_edits(text, first_edits(self.check(text, markup=markup)))

    def _review(
        self, documents: Iterable[Document], on_passage: Callable[[Document, Passage], None] | None = None
    ) -> Iterator[Review]:
        """For the package's own front ends, which show more than findings. Not part of the public API."""
        return review_documents(documents, self._detector.detect, self._selection, on_passage)


def _findings(reviews: Iterable[Review]) -> Iterator[list[Finding]]:
    mentioned_language = False
    for review in reviews:
        notices = list(review.document.notices)
        if not mentioned_language and (skipped := review.language_notice):
            mentioned_language = True
            notices.append(skipped)
        for notice in notices:
            _LOG.warning("gec-neural: %s", notice)
        yield review.findings


def _read(text: str, markup: str) -> Document:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, not {type(text).__name__}; use check_file for a file")
    # Offsets must index the caller's string, so a mark left on it is blanked and not removed.
    return read_string(" " + text[1:] if text.startswith(_BYTE_ORDER_MARK) else text, markup)
