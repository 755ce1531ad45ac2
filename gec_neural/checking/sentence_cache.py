"""Remembers the scores of recent sentences, so that checking an edited text costs only what changed."""

import threading
from typing import Generic, TypeVar

from cachetools import LRUCache

from gec_neural.text.sentences import Sentence

Value = TypeVar("Value")

# Even the shortest sentence takes about as much memory as this many characters of a long one.
_SHORTEST = 50


class SentenceCache(Generic[Value]):
    """Holds sentences of up to `characters` in all. A sentence is the same wherever it stands in a text."""

    def __init__(self, characters: int) -> None:
        self._entries: LRUCache[object, tuple[int, Value]] = LRUCache(characters, getsizeof=lambda entry: entry[0])
        self._lock = threading.Lock()

    def get(self, sentence: Sentence) -> Value | None:
        with self._lock:
            entry = self._entries.get((sentence.words, sentence.commas))
        return entry[1] if entry else None

    def put(self, sentence: Sentence, value: Value) -> None:
        size = max(sentence.end - sentence.start, _SHORTEST)
        if size <= self._entries.maxsize:
            with self._lock:
                self._entries[sentence.words, sentence.commas] = size, value
