"""Finds which of many patterns a sentence holds. Sets of positions in the sentence are the bits of an integer."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from gec_neural.classic.mined.shapes import Form, Pattern, Shape, Step, must_touch, parents, shape_of
from gec_neural.syntax.tree import Tree

# A move leads from the positions where a pattern's last step lies to those where its next may lie.
_ANYWHERE, _NEXT, _LATER, _CHILD = -4, -3, -2, -1
# A move of 0 or more climbs that many levels of a tree, and goes on to the later siblings there.
_Mover = Callable[[int, int], int]


@dataclass
class _Prefix:
    """A node of a trie: the patterns that end here, and the longer prefixes by move and label."""

    patterns: list[int] = field(default_factory=list)
    longer: dict[int, dict[str, "_Prefix"]] = field(default_factory=dict)


class Matcher:
    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self._roots: dict[Form, _Prefix] = {}
        for number, pattern in enumerate(patterns):
            prefix = self._roots.setdefault(pattern.form, _Prefix())
            for last, step in zip((None, *pattern.shape), pattern.shape, strict=False):
                prefix = prefix.longer.setdefault(_move(pattern.form, last, step), {}).setdefault(step[1], _Prefix())
            prefix.patterns.append(number)

    def in_tree(self, tree: Tree) -> list[int]:
        """The indices of the patterns, of either form, that a parsed sentence holds."""
        return sorted(number for form in self._roots for number in self.in_shape(shape_of(tree, form), form))

    def in_shape(self, shape: Shape, form: Form) -> Iterator[int]:
        places: dict[str, int] = defaultdict(int)
        for position, (_, label) in enumerate(shape):
            places[label] |= 1 << position
        mover = _tree_mover(shape) if form == "tree" else _move_in_sequence
        waiting = [(self._roots.get(form, _Prefix()), 0)]
        while waiting:
            prefix, ends = waiting.pop()
            yield from prefix.patterns
            for move, by_label in prefix.longer.items():
                if reached := -1 if move == _ANYWHERE else mover(ends, move):
                    for label in by_label.keys() & places.keys():
                        if new_ends := reached & places[label]:
                            waiting.append((by_label[label], new_ends))


def _move(form: Form, last: Step | None, step: Step) -> int:
    if last is None:
        return _ANYWHERE
    if form == "tree":
        return max(last[0] - step[0], _CHILD)
    return _NEXT if must_touch(last[1], step[1]) else _LATER


def _move_in_sequence(ends: int, move: int) -> int:
    return ends << 1 if move == _NEXT else -((ends & -ends) << 1)


def _tree_mover(tree: Shape) -> _Mover:
    above = parents(tree)
    # The last entry gathers the root, whose parent is -1.
    children = [0] * (len(tree) + 1)
    for position, parent in enumerate(above):
        children[parent] |= 1 << position
    known: dict[tuple[int, int], int] = {}

    def from_node(node: int, move: int) -> int:
        if move == _CHILD:
            return children[node]
        for _ in range(move):
            node = above[node]
        return children[above[node]] & -(2 << node)

    def mover(ends: int, move: int) -> int:
        if (ends, move) not in known:
            reached, rest = 0, ends
            while rest:
                node = rest.bit_length() - 1
                reached |= from_node(node, move)
                rest ^= 1 << node
            known[ends, move] = reached
        return known[ends, move]

    return mover
