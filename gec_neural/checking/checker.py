"""The library's front door."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from pathlib import Path
from typing import Any, Self

from gec_neural.checking.applying import first_edits
from gec_neural.checking.blueprint import Blueprint
from gec_neural.checking.finding import Finding
from gec_neural.checking.review import Review, review_documents
from gec_neural.checking.selection import Names, Selection
from gec_neural.checking.styles import STYLES
from gec_neural.checking.systems import NEURAL, System, load_system
from gec_neural.hub.locating import locate_model
from gec_neural.text.document import Document
from gec_neural.text.edits import apply_edits
from gec_neural.text.passage import Passage
from gec_neural.text.reading import InputFile, read_string

_LOG = logging.getLogger("gec_neural")
_BYTE_ORDER_MARK = "\ufeff"


class Checker:
    """Finds and fixes comma errors, run-ons and fragments. Loading takes time, so make one and keep it.

    `model` is a folder, or a Hub id with an optional `revision`. `only` and `ignore` name kinds or categories. Bad
    options and bad input raise `GecError`.

    Threads may share a checker. It pickles as its options, and a process that receives it loads the model once.
    """

    def __init__(
        self,
        *,
        system: str = NEURAL,
        model: str | Path | None = None,
        revision: str | None = None,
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
        options: dict[str, Any] = {
            "device": device,
            "parser": parser,
            "style": style,
            "serial_comma": serial_comma,
            "min_confidence": min_confidence,
            "stanza_dir": stanza_dir,
        }
        folder = locate_model(model, revision)
        # By process: a fork cannot use its parent's runtime, whose threads are gone, nor even free it safely.
        self._systems = {os.getpid(): load_system(system, model=folder, **options)}
        self._blueprint = Blueprint.of(system, model, revision, folder, **options)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_systems": {}}

    def check(self, text: str, *, markup: str = "text") -> list[Finding]:
        """The findings in a string, sorted by position. `markup` is "text", "markdown" or "html"."""
        [findings] = self.check_many([text], markup=markup)
        return findings

    def check_many(self, texts: Iterable[str], *, markup: str = "text") -> Iterator[list[Finding]]:
        """The findings in each string, lazily. Short texts share batches, so this is faster than `check` in a loop."""
        if isinstance(texts, str):
            raise TypeError("check_many takes several strings; use check for one")
        return _findings(self._review(read_text(text, markup) for text in texts))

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

    def _in_every_style(self, cache_characters: int) -> dict[str, Self]:
        """For the server: a checker for each style. They share one model and one cache, if the system can."""
        system = self._detector
        if hasattr(system, "remember"):
            system.remember(cache_characters)
        checkers = {style: copy(self) for style in STYLES}
        for style, checker in checkers.items():
            checker._blueprint = self._blueprint.in_style(style)
            if checker._blueprint == self._blueprint:
                checker._systems = self._systems
            elif hasattr(system, "in_style"):
                checker._systems = {os.getpid(): system.in_style(style)}
        return checkers

    @property
    def _detector(self) -> System:
        if (process := os.getpid()) not in self._systems:
            self._systems[process] = self._blueprint.load()
        return self._systems[process]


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


def read_text(text: str, markup: str) -> Document:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, not {type(text).__name__}; use check_file for a file")
    # Offsets must index the caller's string, so a mark left on it is blanked and not removed.
    return read_string(" " + text[1:] if text.startswith(_BYTE_ORDER_MARK) else text, markup)
