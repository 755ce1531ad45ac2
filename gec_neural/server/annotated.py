"""A request's text with its markup, and the way back from the prose to it."""

import json
from array import array
from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple, Self

from gec_neural.server.limits import Refusal
from gec_neural.text.edits import Edit, smallest_edits

MARKUP = "\0"


class Item(NamedTuple):
    source: str
    # What the checker reads in the place of markup. None for text.
    interpret_as: str | None = None


class AnnotatedText:
    """The checker reads `prose`, and clients count in `source`. `masked` is `source` with its markup blanked out."""

    def __init__(self, items: Iterable[Item]) -> None:
        sources, prose, masked = [], [], []
        # prose[i] was read from source[starts[i]:ends[i]], and is the writer's own if it is editable.
        self._starts, self._ends, self._editable = array("I"), array("I"), bytearray()
        start = 0
        for source, interpret_as in items:
            end = start + len(source)
            is_text = interpret_as is None
            read = source if interpret_as is None else interpret_as
            self._starts.extend(range(start, end) if is_text else repeat(start, len(read)))
            self._ends.extend(range(start + 1, end + 1) if is_text else repeat(end, len(read)))
            self._editable.extend(repeat(is_text, len(read)))
            sources.append(source)
            prose.append(read)
            masked.append(source if is_text else MARKUP * len(source))
            start = end
        self.source, self.prose, self.masked = "".join(sources), "".join(prose), "".join(masked)

    @classmethod
    def from_json(cls, data: str) -> Self:
        """Read the parameter `data`."""
        try:
            parsed = json.loads(data)
        except (ValueError, RecursionError):
            raise Refusal("'data' is not valid JSON") from None
        if not isinstance(parsed, dict) or ("text" in parsed) == ("annotation" in parsed):
            raise Refusal("'data' must be an object with either 'text' or 'annotation'")
        items = parsed["annotation"] if "annotation" in parsed else [{"text": parsed["text"]}]
        if not isinstance(items, list):
            raise Refusal("'annotation' must be a list")
        return cls(map(_item, items))

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """The source span of `prose[start:end]`. An empty span clings to the character before it."""
        if start == end:
            position = self._ends[start - 1] if start else 0
            return position, position
        return self._starts[start], self._ends[end - 1]

    def carry(self, edit: Edit) -> list[Edit]:
        """An edit of the prose as small edits of the source. Empty if it cannot be made without changing markup."""
        changes: list[Edit] = []
        for start, end, text in smallest_edits(self.prose, edit):
            if not all(self._editable[start:end]) or (start == end and self._is_inside_markup(start)):
                return []
            for span in [self.locate(index, index + 1) for index in range(start, end)] or [self.locate(start, end)]:
                changes.append((*span, text))
                text = ""
        return changes

    def _is_inside_markup(self, position: int) -> bool:
        return 0 < position < len(self.prose) and self._starts[position] < self._ends[position - 1]


def _item(item: object) -> Item:
    if not isinstance(item, dict) or ("text" in item) == ("markup" in item):
        raise Refusal("each item of 'annotation' must be an object with either 'text' or 'markup'")
    if "text" in item and "interpretAs" in item:
        raise Refusal("'interpretAs' goes with 'markup', not with 'text'")
    # Some clients write null for markup that stands for nothing.
    source, interpret_as = item.get("text", item.get("markup")), item.get("interpretAs") or ""
    if not isinstance(source, str) or not isinstance(interpret_as, str):
        raise Refusal("'text', 'markup' and 'interpretAs' must be strings")
    return Item(source, None if "text" in item else interpret_as)
