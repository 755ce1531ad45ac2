"""What every output format does."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TextIO

from gec_neural.checking.review import Review


class Report(ABC):
    """Writes reviews as they arrive, so that a long run needs no more memory than a short one."""

    def __init__(self, out: TextIO) -> None:
        self._out = out

    @abstractmethod
    def add(self, review: Review) -> None: ...

    @abstractmethod
    def finish(self, errors: Sequence[str]) -> None:
        """End the report. `errors` name the files that could not be checked."""
