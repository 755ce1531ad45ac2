"""The heads' last steps in NumPy, shared by both runtimes. Mirrors Network.forward."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.crf import Floats, marginals, softmax


@dataclass(frozen=True)
class States:
    """A sentence as the encoder read it, before any parse features."""

    gaps: Floats  # [gaps, head size]
    sentence: Floats  # [head size]


@dataclass(frozen=True)
class Scores:
    tags: Floats  # [gaps, tags]: CRF marginals
    rules: Floats | None  # [gaps, rules]; None if the rule head is untrained
    classes: Floats  # [sentence classes]


class Heads:
    def __init__(self, checkpoint: Checkpoint) -> None:
        weight = checkpoint.weight
        self._comma = weight("comma.weight")
        self._tags, self._rules, self._classes = (
            (weight(f"{name}_head.weight").T, weight(f"{name}_head.bias")) for name in ("tag", "rule", "sentence")
        )
        self._crf = weight("crf.start_transitions"), weight("crf.transitions"), weight("crf.end_transitions")
        self._names_rules = checkpoint.config.names_rules
        self._features = weight("features.weight")
        self._feature_rows = dict(zip(checkpoint.config.features, range(1, len(self._features)), strict=True))
        self._from_gap_features = weight("gap_features.weight").T
        self._from_sentence_features = weight("sentence_features.weight").T

    def states(self, projected: Floats, left: Sequence[int], right: Sequence[int], commas: Sequence[bool]) -> States:
        """`projected` is Network.project for one sentence; `left` and `right` index its rows."""
        as_left, as_right, in_mean, as_first = projected.reshape(len(projected), 4, -1).swapaxes(0, 1)
        gaps = as_left[list(left)] + as_right[list(right)] + self._comma[np.array(commas, dtype=int)]
        return States(gaps, in_mean.mean(axis=0) + as_first[0])

    def with_features(self, states: States, gaps: Sequence[Sequence[str]], sentence: Sequence[str]) -> States:
        embedded = np.array([self._embed(names) for names in gaps]).reshape(len(gaps), self._features.shape[1])
        return States(
            states.gaps + embedded @ self._from_gap_features,
            states.sentence + self._embed(sentence) @ self._from_sentence_features,
        )

    def scores(self, states: States, *, crf: bool = True) -> Scores:
        """Without the `crf`, each gap is scored alone, which is rougher and several times faster."""
        emissions = _last_layer(states.gaps, *self._tags)
        return Scores(
            marginals(emissions, *self._crf) if crf else softmax(emissions),
            softmax(_last_layer(states.gaps, *self._rules)) if self._names_rules else None,
            softmax(_last_layer(states.sentence, *self._classes)),
        )

    def _embed(self, names: Sequence[str]) -> Floats:
        return self._features[[self._feature_rows.get(name, 0) for name in names]].sum(axis=0)


def _last_layer(states: Floats, weight: Floats, bias: Floats) -> Floats:
    return np.maximum(states, 0) @ weight + bias
