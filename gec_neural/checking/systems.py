"""The systems that can find errors, behind one interface."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any, Protocol

from gec_neural.checking.finding import Detection
from gec_neural.errors import GecError
from gec_neural.labels import COMMA_SPLICE, EXTRA_COMMA, FAULTY_SENTENCE, FRAGMENT, KINDS, MISSING_COMMA
from gec_neural.text.passage import Passage
from gec_neural.text.sentences import Sentence, split_sentences

NEURAL = "neural"
# The kinds of finding that each system reports.
SYSTEM_KINDS: dict[str, tuple[str, ...]] = {
    NEURAL: KINDS,
    "israel2012": (MISSING_COMMA, EXTRA_COMMA),
    "lee2014": (COMMA_SPLICE,),
    "yeung2015": (FRAGMENT,),
    "sun2007": (FAULTY_SENTENCE,),
}
SYSTEMS = tuple(SYSTEM_KINDS)
_BATCH_SENTENCES = 256


class System(Protocol):
    def detect(self, passages: Iterable[Passage]) -> Iterator[tuple[Passage, list[Detection]]]:
        """Each passage in order, with its detections sorted by position."""


def load_system(name: str, **options: Any) -> System:
    """`options` are those of `Checker` that choose and tune a model."""
    require_choice("system", name, SYSTEMS)
    if name == NEURAL:
        from gec_neural.checking.detector import Detector

        return Detector(**options)
    from gec_neural.classic.detector import ClassicDetector

    return ClassicDetector(name, **options)


def require_choice(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise GecError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")


def in_batches(passages: Iterable[Passage]) -> Iterator[list[tuple[Passage, list[Sentence]]]]:
    """Passages with their sentences, enough at a time to keep a model or a parser busy."""
    batch: list[tuple[Passage, list[Sentence]]] = []
    size = 0
    for passage in passages:
        batch.append((passage, split_sentences(passage.text)))
        size += len(batch[-1][1]) or 1
        if size >= _BATCH_SENTENCES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
