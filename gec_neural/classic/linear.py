"""Runs trained linear models in NumPy, so that a model file holds only numbers and checking needs no learner."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from gec_neural.classic.base import Data
from gec_neural.model.crf import Floats, marginals, softmax

# The bound keeps exponentials finite, whatever a file holds.
Weight = Annotated[float, Field(ge=-100, le=100)]


class Crf(Data):
    """A linear chain with two labels, no and yes."""

    # What each feature adds to the log-odds of yes.
    weights: dict[str, Weight]
    transitions: tuple[tuple[Weight, Weight], tuple[Weight, Weight]]

    def probabilities(self, chain: Sequence[Iterable[str]]) -> Floats:
        """The marginal probability of yes at each position."""
        emissions = np.zeros((len(chain), 2))
        emissions[:, 1] = [sum(self.weights.get(name, 0.0) for name in features) for features in chain]
        return marginals(emissions, np.zeros(2), np.array(self.transitions), np.zeros(2))[:, 1]


class Maxent(Data):
    """Multinomial logistic regression over binary features."""

    classes: Annotated[tuple[str, ...], Field(min_length=1)]
    # Each row has a weight for every class.
    bias: tuple[Weight, ...]
    weights: dict[str, tuple[Weight, ...]]

    @model_validator(mode="after")
    def _check_widths(self) -> Self:
        if any(len(row) != len(self.classes) for row in (self.bias, *self.weights.values())):
            raise ValueError("the weights do not fit the classes")
        return self

    def probabilities(self, features: Iterable[str], classes: Sequence[str]) -> Floats:
        """The probability of each of `classes`. One that training never saw gets none."""
        rows = [self.weights[name] for name in dict.fromkeys(features) if name in self.weights]
        known = dict(zip(self.classes, softmax(np.sum([self.bias, *rows], axis=0)), strict=True))
        return np.array([known.get(name, 0.0) for name in classes])
