"""A paragraph of prose that remembers where each of its characters came from."""

import html
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from gec_neural.text.edits import Edit, smallest_edits

__all__ = ["Edit", "Passage"]


@dataclass(frozen=True, slots=True)
class Passage:
    """Clean prose: one line, no markup, straight quotes, plain spaces and composed accents.

    `text[i]` was read from `source[starts[i]:ends[i]]`.
    """

    text: str
    source: str = field(repr=False)
    starts: Sequence[int] = field(repr=False)
    ends: Sequence[int] = field(repr=False)
    # Headings, list items and table cells need not be sentences.
    allows_fragments: bool = False
    # Code, addresses and the like are one ordinary word in `text`. This holds what was written, by source offset.
    stand_ins: Mapping[int, str] = field(default_factory=dict)
    # From the source offset where a link or emphasis starts to close, to the offset where it has closed.
    closers: Mapping[int, int] = field(default_factory=dict)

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
        if not self.stand_ins:
            return self.text[start:end]
        pieces = []
        for index in range(start, min(end, len(self.text))):
            offset = self.starts[index]
            if offset not in self.stand_ins:
                pieces.append(self.text[index])
            elif index == 0 or self.starts[index - 1] != offset:
                pieces.append(self.stand_ins[offset])
        return "".join(pieces)

    def rewrite(self, edits: Sequence[Edit]) -> Edit:
        """Turn ordered edits of `text` into one edit of the source that keeps markup, stand-ins and line ends."""
        changes = [change for edit in edits for part in smallest_edits(self.text, edit) for change in self._carry(part)]
        first = position = changes[0][0] if changes else self.locate(*edits[0][:2])[0]
        pieces = []
        for start, end, replacement in changes:
            pieces += [self.source[position:start], replacement]
            position = max(position, end)
        return first, position, "".join(pieces)

    def _carry(self, edit: Edit) -> Iterator[Edit]:
        """The edits of the source that one small edit of `text` amounts to."""
        start, end, replacement = edit
        if start < end and _differ_in_case(self.text[end - 1], replacement[-1:]):
            yield from self._carry((start, end - 1, replacement[:-1]))
            if self.starts[end - 1] not in self.stand_ins:
                span = self.locate(end - 1, end)
                yield *span, _recase(self.source[slice(*span)], replacement[-1])
            return
        spans = list(dict.fromkeys(self.locate(i, i + 1) for i in range(start, end) if self._is_removable(i)))
        if replacement and not (spans and spans[0][0] == self.starts[start]):
            position = self.locate(start, start)[0]
            while position in self.closers:
                position = self.closers[position]
            yield position, position, replacement
            replacement = ""
        for span in spans:
            yield *span, replacement
            replacement = ""

    def _is_removable(self, index: int) -> bool:
        if self.text[index] == " ":
            return not self.source[self.starts[index] : self.ends[index]].strip(" \t\xa0")
        return self.starts[index] not in self.stand_ins


def _differ_in_case(old: str, new: str) -> bool:
    return old != new and old.lower() == new.lower()


def _recase(written: str, letter: str) -> str:
    """`letter`, spelled as the writer spelled it in the other case: decomposed, say, or as a character reference."""
    if not written.startswith("&"):
        return written.capitalize() if letter.isupper() else written.lower()
    named = "&" + written[1].swapcase() + written[2:]
    return named if html.unescape(named) == letter else f"&#{ord(letter)};"
