"""Mines the k most significant patterns of each sentence."""

from collections.abc import Sequence

import numpy as np

from gec_neural.classic.mined.search import LARGEST_PATTERN, STEPS, Database, search
from gec_neural.classic.mined.shapes import Form, Pattern, Shape, item_type, parents


def mine(
    shapes: Sequence[Shape], faulty: Sequence[bool], form: Form, *, min_count: int, k: int, largest: int | None = None
) -> list[list[Pattern]]:
    """For each sentence, the best patterns of its own class that it holds, best first.

    At least `min_count` sentences of that class hold each. `largest` limits a pattern's nodes or items.
    """
    names = sorted({label for shape in shapes for _, label in shape})
    # A node can extend a pattern once at each depth up to its own.
    most_extensions = sum(depth + 1 for shape in shapes for depth, _ in shape)
    largest = min(largest or LARGEST_PATTERN, LARGEST_PATTERN)
    best = search(_database(shapes, faulty, form, names), min_count, k, largest, most_extensions)

    def read(row: list[int], is_faulty: bool) -> Pattern:
        hits, total, size = row[:STEPS]
        steps = (divmod(code, len(names)) for code in row[STEPS : STEPS + size])
        return Pattern(form, tuple((depth, names[label]) for depth, label in steps), is_faulty, hits, total)

    return [[read(row, each) for row in rows.tolist() if row[0]] for rows, each in zip(best, faulty, strict=True)]


def _database(shapes: Sequence[Shape], faulty: Sequence[bool], form: Form, names: Sequence[str]) -> Database:
    numbers = {name: number for number, name in enumerate(names)}
    above: list[int] = []
    for shape in shapes:
        start = len(above)
        above += [start + parent if parent >= 0 else -1 for parent in parents(shape)]
    next_siblings = [-1] * len(above)
    last_child: dict[int, int] = {}
    for position, parent in enumerate(above):
        if parent >= 0 and parent in last_child:
            next_siblings[last_child[parent]] = position
        last_child[parent] = position
    lengths = [len(shape) for shape in shapes]
    return Database(
        is_tree=form == "tree",
        labels=np.array([numbers[label] for shape in shapes for _, label in shape], np.int32),
        sentences=np.repeat(np.arange(len(shapes), dtype=np.int32), lengths),
        parents=np.array(above, np.int32),
        next_siblings=np.array(next_siblings, np.int32),
        classes=np.array(faulty, np.int32),
        ends=np.cumsum(lengths, dtype=np.int32),
        types=np.array([item_type(name) for name in names], np.int32),
    )
