import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import xlogy

from gec_neural.training.top_down.splitting import split_answers

ANSWERS = 8


def log_likelihood(outcomes):
    counts = np.bincount(outcomes)
    return xlogy(counts, counts).sum() - xlogy(len(outcomes), len(outcomes))


@given(
    st.lists(st.tuples(st.integers(0, 3), st.integers(0, ANSWERS - 2)), min_size=1, max_size=60),
    st.lists(st.booleans(), min_size=ANSWERS, max_size=ANSWERS),
)
def test_the_gain_is_right_and_no_single_move_improves_it(events, start):
    outcomes, column = np.array(sorted(events), np.int32).T.copy()
    sides, x_log_x = np.array(start), xlogy(*[np.arange(len(events) + 1.0)] * 2)

    gain, seen = split_answers(
        column.astype(np.uint16), np.arange(len(events), dtype=np.int32), outcomes, x_log_x, 0, sides
    )

    def gain_of(sides):
        chosen = sides[column]
        return log_likelihood(outcomes[chosen]) + log_likelihood(outcomes[~chosen]) - log_likelihood(outcomes)

    assert (gain, seen) == (pytest.approx(gain_of(sides), abs=1e-9), len(set(column)))
    assert all(gain_of(sides ^ move) <= gain + 1e-5 for move in np.eye(ANSWERS, dtype=bool))
    # The last answer is never seen, so it goes with the larger side.
    assert not sides[-1]
    assert sides[column].sum() <= len(events) / 2
