"""Fits linear models with CRFsuite and scikit-learn, and keeps only their numbers."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pycrfsuite
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import MultiLabelBinarizer

from gec_neural.classic.linear import Crf, Maxent
from gec_neural.errors import GecError
from gec_neural.training.classic.config import CrfSettings

# The features of each position, and its label.
Chain = tuple[Sequence[Sequence[str]], Sequence[bool]]

_DECIMALS = 3
_NO, _YES = "no", "yes"


def fit_crf(chains: Sequence[Chain], settings: CrfSettings) -> Crf:
    _require_variety(label for _, labels in chains for label in labels)
    counts = Counter(chain.from_iterable(chain.from_iterable(rows for rows, _ in chains)))
    names = [name for name, count in counts.items() if count >= settings.min_count]
    # CRFsuite hands its weights back as text, which users' words could confuse, so it sees only numbers.
    numbers = {name: str(number) for number, name in enumerate(names)}
    trainer = pycrfsuite.Trainer(verbose=False)
    trainer.set_params(
        {
            "c1": settings.l1,
            "c2": settings.l2,
            "max_iterations": settings.iterations,
            # As in CRF++, every feature has a weight for both labels.
            "feature.possible_states": True,
            "feature.possible_transitions": True,
        }
    )
    for rows, labels in chains:
        known = [[numbers[name] for name in row if name in numbers] for row in rows]
        trainer.append(known, [_YES if label else _NO for label in labels])
    with TemporaryDirectory() as folder:
        path = str(Path(folder, "model"))
        trainer.train(path)
        tagger = pycrfsuite.Tagger()
        with tagger.open(path):
            learnt = tagger.info()
    state = learnt.state_features
    odds = {name: state.get((number, _YES), 0) - state.get((number, _NO), 0) for name, number in numbers.items()}
    from_no, from_yes = (
        (learnt.transitions.get((first, _NO), 0), learnt.transitions.get((first, _YES), 0)) for first in (_NO, _YES)
    )
    return Crf(
        weights={name: rounded for name, weight in odds.items() if (rounded := round(weight, _DECIMALS))},
        transitions=(from_no, from_yes),
    )


def fit_maxent(rows: Sequence[Sequence[str]], labels: Sequence[str]) -> Maxent:
    _require_variety(labels)
    if not any(rows):
        raise GecError("no feature is frequent enough to learn from; give more sentences or lower the cut-offs")
    encoder = MultiLabelBinarizer(sparse_output=True)
    learner = LogisticRegression(max_iter=1000).fit(encoder.fit_transform(rows).astype(float), labels)
    table = np.vstack([learner.intercept_, learner.coef_.T]).round(_DECIMALS)
    # For two classes scikit-learn keeps only the second's weights.
    bias, *weights = (np.pad(table, ((0, 0), (1, 0))) if len(learner.classes_) == 2 else table).tolist()
    return Maxent(
        classes=learner.classes_.tolist(), bias=bias, weights=dict(zip(encoder.classes_, weights, strict=True))
    )


def _require_variety(labels: Iterable[object]) -> None:
    if len(set(labels)) < 2:
        raise GecError("the training text is too small: it gives examples of one class at most")
