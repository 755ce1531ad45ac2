"""Turns a question into a binary one, by sorting its answers into two sets."""

import numpy as np
from numpy.typing import NDArray

from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.states import Ints

_MOST_PASSES = 10


@compiled
def split_answers(
    column: NDArray[np.uint16],
    events: Ints,
    outcomes: Ints,
    x_log_x: NDArray[np.float64],
    settled: int,
    sides: NDArray[np.bool_],
) -> tuple[float, int]:
    """The gain in log likelihood of a locally best split, and the number of answers seen.

    `column` holds every event's answer. `events` are those of the node, and `outcomes` theirs, sorted and numbered from
    0. `sides` comes as a random start. It leaves marking the answers of the smaller side, so that unseen answers go
    with the larger. Answers change sides while that helps, until a pass moves no more than `settled`.
    """
    # The counts of each answer's outcomes, as linked lists of cells. Cell 0 ends them all.
    latest, sizes = np.zeros(len(sides), np.int32), np.zeros(len(sides), np.int32)
    earlier, cell_outcomes = np.empty(len(events) + 1, np.int32), np.empty(len(events) + 1, np.int32)
    cell_counts = np.empty(len(events) + 1, np.int32)
    cell_outcomes[0], cells = -1, 0
    for index in range(len(events)):
        answer = column[events[index]]
        cell = latest[answer]
        if cell_outcomes[cell] == outcomes[index]:
            cell_counts[cell] += 1
        else:
            cells += 1
            earlier[cells], cell_outcomes[cells], cell_counts[cells] = cell, outcomes[index], 1
            latest[answer] = cells

    # The last column holds each side's total.
    counts, seen = np.zeros((2, outcomes[-1] + 2), np.int32), 0
    for answer in range(len(sides)):
        side, cell = int(sides[answer]), latest[answer]
        while cell:
            counts[side, cell_outcomes[cell]] += cell_counts[cell]
            sizes[answer] += cell_counts[cell]
            cell = earlier[cell]
        counts[side, -1] += sizes[answer]
        seen += sizes[answer] > 0

    for _ in range(_MOST_PASSES):
        moved = 0
        for answer in range(len(sides)):
            if not sizes[answer]:
                continue
            side, cell = int(sides[answer]), latest[answer]
            change = -_shift(x_log_x, counts[side, -1], counts[1 - side, -1], sizes[answer])
            while cell:
                outcome = cell_outcomes[cell]
                change += _shift(x_log_x, counts[side, outcome], counts[1 - side, outcome], cell_counts[cell])
                cell = earlier[cell]
            if change > 1e-6:
                cell = latest[answer]
                while cell:
                    counts[side, cell_outcomes[cell]] -= cell_counts[cell]
                    counts[1 - side, cell_outcomes[cell]] += cell_counts[cell]
                    cell = earlier[cell]
                counts[side, -1] -= sizes[answer]
                counts[1 - side, -1] += sizes[answer]
                sides[answer] = not side
                moved += 1
        if moved <= settled:
            break

    second_is_smaller = counts[1, -1] <= counts[0, -1]
    for answer in range(len(sides)):
        sides[answer] = sizes[answer] > 0 and sides[answer] == second_is_smaller
    gain = _shift(x_log_x, counts[0, -1], counts[1, -1], counts[0, -1])
    for outcome in range(outcomes[-1] + 1):
        gain -= _shift(x_log_x, counts[0, outcome], counts[1, outcome], counts[0, outcome])
    return gain, seen


@compiled
def _shift(x_log_x: NDArray[np.float64], source: int, target: int, count: int) -> float:
    """How the sum of x log x over two counts changes when `count` moves from one to the other."""
    return x_log_x[source - count] - x_log_x[source] + x_log_x[target + count] - x_log_x[target]
