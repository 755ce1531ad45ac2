"""Constituency trees. Nothing here recurses, so a tree may be of any depth."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

ROOT = "ROOT"

_PIECE = re.compile(r"\(\s*([^\s()]+)\s+([^\s()]+)\s*\)|\(\s*([^\s()]*)|(\))|\S")
_WHITESPACE = re.compile(r"\s")


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Tree:
    """A phrase, or a preterminal: a `word` labelled with its tag. It covers tokens `start` up to `end`."""

    label: str
    children: tuple[Tree, ...] = ()
    word: str | None = None
    start: int = 0
    end: int = 0

    @classmethod
    def leaf(cls, tag: str, word: str, position: int) -> Tree:
        return cls(tag, (), word, position, position + 1)

    @classmethod
    def phrase(cls, label: str, children: Sequence[Tree]) -> Tree:
        return cls(label, tuple(children), None, children[0].start, children[-1].end)

    @classmethod
    def from_brackets(cls, text: str) -> Tree:
        """Read one tree in Penn notation, or raise ValueError. A bracket without a label is the root."""
        labels: list[str] = []
        children: list[list[Tree]] = [[]]
        position = 0
        for piece in _PIECE.finditer(text):
            tag, word, label, closing = piece.groups()
            if tag:
                children[-1].append(cls.leaf(tag, word.replace("-LRB-", "(").replace("-RRB-", ")"), position))
                position += 1
            elif label is not None:
                labels.append(label or ROOT)
                children.append([])
            elif closing and labels and children[-1]:
                phrase = cls.phrase(labels.pop(), children.pop())
                children[-1].append(phrase)
            else:
                raise ValueError(f"not a bracketed tree: unexpected {piece[0]!r} at character {piece.start() + 1}")
        if labels or len(children[0]) != 1:
            raise ValueError("not a bracketed tree: " + ("a bracket is left open" if labels else "expected one root"))
        return children[0][0]

    def subtrees(self) -> Iterator[Tree]:
        """This node and all below it, preterminals included, in pre-order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.children))

    def leaves(self) -> list[Tree]:
        """The preterminals, in order."""
        return [node for node in self.subtrees() if node.word is not None]

    def __str__(self) -> str:
        pieces = []
        waiting: list[Tree | None] = [self]
        while waiting:
            node = waiting.pop()
            if node is None:
                pieces.append(")")
            elif node.word is None:
                pieces.append(f" ({node.label}")
                waiting += [None, *reversed(node.children)]
            else:
                word = _WHITESPACE.sub("_", node.word).replace("(", "-LRB-").replace(")", "-RRB-")
                pieces.append(f" ({node.label} {word})")
        return "".join(pieces)[1:]

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Tree) and self._top() == other._top() and self._rows() == other._rows()
        )

    def __hash__(self) -> int:
        return hash(self._top())

    def __reduce__(self) -> tuple[object, ...]:
        return _from_rows, (self._rows(),)

    def _top(self) -> _Row:
        return self.label, len(self.children), self.word, self.start, self.end

    def _rows(self) -> list[_Row]:
        return [node._top() for node in self.subtrees()]


_Row = tuple[str, int, str | None, int, int]


def _from_rows(rows: Sequence[_Row]) -> Tree:
    built: list[Tree] = []
    for label, width, word, start, end in reversed(rows):
        children = tuple(built.pop() for _ in range(width))
        built.append(Tree(label, children, word, start, end))
    return built[0]
