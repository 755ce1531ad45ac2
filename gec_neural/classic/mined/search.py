"""The depth-first search of the paper's MineLTP, compiled by Numba. `mining` prepares its arrays.

All the sentences lie end to end in flat arrays. A pattern grows one step at a time, and carries the positions where its
last step can lie. For a tree that is the rightmost leaf, which fixes the whole rightmost path.
A step's code is `depth * number of labels + label`.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

Ints = NDArray[np.int32]

# The depths at which a node has been offered are the bits of one integer.
LARGEST_PATTERN = 60
HITS, TOTAL, SIZE, STEPS = range(4)


class Database(NamedTuple):
    is_tree: bool
    # For each position:
    labels: Ints
    sentences: Ints
    parents: Ints
    next_siblings: Ints
    # For each sentence:
    classes: Ints
    ends: Ints
    # For each label: -1 for a function word, 1 for a tag and 0 for a time word.
    types: Ints


@njit(cache=True)
def search(data: Database, min_count: int, k: int, largest: int, most_extensions: int) -> Ints:
    """Each sentence's k best patterns, as rows of HITS, TOTAL, SIZE and then the codes. An unused row has no hits."""
    best = np.zeros((len(data.classes), k, STEPS + largest), np.int32)
    best[:, :, TOTAL] = 1
    width = len(data.types)
    codes, places = np.empty(most_extensions, np.int32), np.empty(most_extensions, np.int32)
    offered = np.zeros((len(data.labels), 2), np.int64)
    tallies = np.zeros((width * (largest + 1), 5), np.int32)
    # The positions of every pattern on the stack. The top pattern's come last, so popping it frees all beyond them.
    store = np.empty(2 * most_extensions, np.int32)
    row = np.zeros(STEPS + largest, np.int32)
    # Each entry: a pattern's size, its last code, its span of the store, and its correct and faulty sentences.
    stack = [(0, 0, 0, 0, 0, 0)]
    visit = 0
    while stack:
        size, code, start, end, correct, faulty = stack.pop()
        visit += 1
        if size == 0:
            count = len(data.labels)
            codes[:count], places[:count] = data.labels, np.arange(count)
        else:
            row[TOTAL], row[SIZE], row[STEPS + size - 1] = correct + faulty, size, code
            if not _update_best(data, best, row, store[start:end], correct, faulty, min_count) or size == largest:
                continue
            if data.is_tree:
                count = _extend_tree(data, store[start:end], code // width, codes, places, offered, visit)
            else:
                count = _extend_sequence(data, store[start:end], code, codes, places)
        if end + count > len(store):
            store = np.concatenate((store, np.empty_like(store)))
        _push_frequent(data, codes[:count], places, tallies, min_count, size + 1, store, end, stack)
    return best


@njit(cache=True)
def _update_best(data: Database, best: Ints, row: Ints, ends: Ints, correct: int, faulty: int, min_count: int) -> bool:
    """Offer a pattern to the sentences that hold it, and say whether any of them could gain by an extension."""
    total, size = row[TOTAL], row[SIZE]
    promising = False
    previous = -1
    for position in ends:
        sentence = data.sentences[position]
        hits = faulty if data.classes[sentence] else correct
        if sentence == previous or hits < min_count:
            continue
        previous = sentence
        rank = last = best.shape[1] - 1
        if _beats(hits, total, size, best, sentence, last):
            while rank and _beats(hits, total, size, best, sentence, rank - 1):
                for column in range(len(row)):
                    best[sentence, rank, column] = best[sentence, rank - 1, column]
                rank -= 1
            row[HITS] = hits
            for column in range(STEPS + size):
                best[sentence, rank, column] = row[column]
        # At best, an extension keeps all these hits and loses every sentence of the other class.
        promising = promising or _beats(hits, hits, size + 1, best, sentence, last)
    return promising


@njit(inline="always")
def _beats(hits: int, total: int, size: int, best: Ints, sentence: int, rank: int) -> bool:
    their_hits = best[sentence, rank, HITS]
    lead = np.int64(hits) * best[sentence, rank, TOTAL] - np.int64(their_hits) * total
    if lead != 0:
        return bool(lead > 0)
    return bool(hits > their_hits or (hits == their_hits and size < best[sentence, rank, SIZE]))


@njit(cache=True)
def _extend_tree(
    data: Database, ends: Ints, leaf_depth: int, codes: Ints, places: Ints, offered: NDArray[np.int64], visit: int
) -> int:
    """List the children of the rightmost leaf, and the later siblings of each node of the rightmost path."""
    labels, parents, next_siblings, width = data.labels, data.parents, data.next_siblings, len(data.types)
    count = 0
    for leaf in ends:
        on_path = leaf
        node = leaf + 1 if leaf + 1 < len(parents) and parents[leaf + 1] == leaf else -1
        for depth in range(leaf_depth + 1, 0, -1):
            while node >= 0:
                if offered[node, 0] != visit:
                    offered[node, 0], offered[node, 1] = visit, 0
                if offered[node, 1] >> depth & 1:
                    break
                offered[node, 1] |= 1 << depth
                codes[count], places[count] = depth * width + labels[node], node
                count += 1
                node = next_siblings[node]
            node, on_path = next_siblings[on_path], parents[on_path]
    return count


@njit(cache=True)
def _extend_sequence(data: Database, ends: Ints, last_label: int, codes: Ints, places: Ints) -> int:
    """List the items that may follow: the very next one under the adjacency constraint, or else any later one."""
    labels, types, last_type = data.labels, data.types, data.types[last_label]
    count = 0
    previous = -1
    for end in ends:
        sentence = data.sentences[end]
        stop = data.ends[sentence]
        if end + 1 < stop and last_type * types[labels[end + 1]] < 0:
            codes[count], places[count] = labels[end + 1], end + 1
            count += 1
        if sentence != previous:
            previous = sentence
            for position in range(end + 1, stop):
                if last_type * types[labels[position]] >= 0:
                    codes[count], places[count] = labels[position], position
                    count += 1
    return count


@njit(cache=True)
def _push_frequent(
    data: Database,
    codes: Ints,
    places: Ints,
    tallies: Ints,
    min_count: int,
    size: int,
    store: Ints,
    free: int,
    stack: list[tuple[int, int, int, int, int, int]],
) -> None:
    """Group the extensions by code, and push those that have the minimum support in either class."""
    # The first two columns of `tallies` count sentences by class. All are left at zero for the next call.
    positions, last_sentence, cursor = 2, 3, 4
    seen = []
    for index, code in enumerate(codes):
        if tallies[code, positions] == 0:
            seen.append(code)
        tallies[code, positions] += 1
        sentence = data.sentences[places[index]]
        if tallies[code, last_sentence] != sentence + 1:
            tallies[code, last_sentence] = sentence + 1
            tallies[code, data.classes[sentence]] += 1
    for code in seen:
        correct, faulty = np.int64(tallies[code, 0]), np.int64(tallies[code, 1])
        tallies[code, cursor] = -1
        if max(correct, faulty) >= min_count:
            tallies[code, cursor] = free
            stack.append((size, np.int64(code), free, free + tallies[code, positions], correct, faulty))  # type: ignore
            free += tallies[code, positions]
    for index, code in enumerate(codes):
        if tallies[code, cursor] >= 0:
            store[tallies[code, cursor]] = places[index]
            tallies[code, cursor] += 1
    for code in seen:
        for column in range(tallies.shape[1]):
            tallies[code, column] = 0
