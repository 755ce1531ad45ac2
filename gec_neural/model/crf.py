"""CRF marginals in NumPy, so that checking needs no torch."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]


def marginals(emissions: Floats, start: Floats, transitions: Floats, end: Floats) -> Floats:
    """Each tag's probability at each position, by the forward-backward algorithm.

    `emissions` is [positions, tags], and `transitions[i, j]` scores tag j after tag i, as in pytorch-crf.
    """
    if not len(emissions):
        return emissions
    weights = softmax(emissions.astype(np.float64))
    steps = np.exp(transitions.astype(np.float64))
    forward, backward = weights.copy(), np.empty_like(weights)
    forward[0] *= np.exp(start)
    backward[-1] = np.exp(end)
    # Rescaling each row keeps long sentences from underflowing, and cancels at the end.
    for position in range(1, len(weights)):
        forward[position] *= forward[position - 1] @ steps / forward[position - 1].sum()
        ahead = weights[-position] * backward[-position]
        backward[-position - 1] = steps @ ahead / ahead.sum()
    both = forward * backward
    return both / both.sum(axis=1, keepdims=True)


def softmax(logits: Floats) -> Floats:
    weights = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)
