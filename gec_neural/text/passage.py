"""A paragraph of prose that remembers where each of its characters came from."""

from collections.abc import Sequence
from dataclasses import dataclass

Edit = tuple[int, int, str]


@dataclass(frozen=True)
class Passage:
    """Clean prose: one line, no markup, straight quotes, plain spaces and composed accents.

    `text[i]` was read from `source[starts[i]:ends[i]]`.
    """

    text: str
    source: str
    starts: Sequence[int]
    ends: Sequence[int]
    # Headings, list items and table cells need not be sentences.
    allows_fragments: bool = False

    @classmethod
    def verbatim(cls, text: str) -> "Passage":
        return cls(text, text, range(len(text)), range(1, len(text) + 1))

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """The source span of `text[start:end]`. An empty span clings to the character before it."""
        if start == end:
            position = self.ends[start - 1] if start else self.starts[0]
            return position, position
        return self.starts[start], self.ends[end - 1]

    def quote(self, start: int, end: int) -> str:
        """`text[start:end]` as it should be shown to the writer."""
        return self.text[start:end]

    def rewrite(self, edits: Sequence[Edit]) -> Edit:
        """Turn ordered edits of `text` into one edit of the source that keeps whatever lies between them."""
        first = position = self.locate(*edits[0][:2])[0]
        pieces = []
        for start, end, replacement in edits:
            source_start, source_end = self.locate(start, end)
            pieces += [self.source[position:source_start], replacement]
            position = source_end
        return first, position, "".join(pieces)
