"""The systems that can find errors, behind one interface."""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from gec_neural.checking.finding import Detection
from gec_neural.errors import GecError
from gec_neural.text.passage import Passage

NEURAL = "neural"
SYSTEMS = (NEURAL, "israel2012", "lee2014", "yeung2015", "sun2007")


class System(Protocol):
    def detect(self, passages: Iterable[Passage]) -> Iterator[tuple[Passage, list[Detection]]]:
        """Each passage in order, with its detections sorted by position."""


def load_system(name: str, **options: Any) -> System:
    """`options` are those of `Checker` that choose and tune a model."""
    if name not in SYSTEMS:
        raise GecError(f"unknown system {name!r}; choose from {', '.join(SYSTEMS)}")
    if name == NEURAL:
        from gec_neural.checking.detector import Detector

        return Detector(**options)
    from gec_neural.classic.detector import ClassicDetector

    return ClassicDetector(name, **options)
