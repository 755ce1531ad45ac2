"""Groups examples of like length into padded tensors."""

from collections.abc import Sequence
from random import Random
from typing import Any, NamedTuple

import torch
from datasets import Dataset
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from gec_neural.model.config import ModelConfig
from gec_neural.model.network import Inputs
from gec_neural.model.subwords import SubwordTokenizer, group_by_length, pad
from gec_neural.training.examples import UNKNOWN


class Targets(NamedTuple):
    marks: Tensor  # [sentences, gaps], padded with UNKNOWN
    rules: Tensor  # [sentences, gaps]
    classes: Tensor  # [sentences]


class Batches:
    """A fixed sequence, so that a step number is enough to resume from."""

    def __init__(
        self, examples: Dataset, tokenizer: SubwordTokenizer, config: ModelConfig, batch_tokens: int, seed: int
    ) -> None:
        self._tokenizer = tokenizer
        self._pad_id = config.pad_id
        self._feature_rows = {name: row for row, name in enumerate(config.features, start=1)}
        self._examples = examples.map(
            lambda words, commas: vars(tokenizer.encode(words, commas)),
            input_columns=["words", "commas"],
            keep_in_memory=True,
            new_fingerprint="subwords",
        )
        columns = self._examples.select_columns(["ids", "left"]).to_dict()
        usable = [row for row, ids in enumerate(columns["ids"]) if columns["left"][row] and len(ids) <= config.window]
        self._rows = group_by_length({row: len(columns["ids"][row]) + 2 for row in usable}, batch_tokens)
        Random(seed).shuffle(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, number: int) -> tuple[Inputs, Targets]:
        batch = self._examples[self._rows[number]]
        ids, mask = pad([self._tokenizer.wrap(row) for row in batch["ids"]], self._pad_id)
        left, right = (_pad(batch[side]) + len(self._tokenizer.prefix) for side in ("left", "right"))
        gaps = left.shape[1]
        gap_features = [names for row in batch["gap_features"] for names in row + [[]] * (gaps - len(row))]
        inputs = Inputs(
            torch.from_numpy(ids),
            torch.from_numpy(mask),
            left,
            right,
            _pad(batch["commas"]),
            self._features(gap_features).unflatten(0, (len(ids), gaps)),
            self._features(batch["sentence_features"]),
        )
        classes = torch.tensor(batch["sentence_class"])
        return inputs, Targets(_pad(batch["marks"], UNKNOWN), _pad(batch["rules"], UNKNOWN), classes)

    def _features(self, groups: Sequence[Sequence[str]]) -> Tensor:
        return _pad([[self._feature_rows.get(name, 0) for name in names] or [0] for names in groups])


def _pad(rows: Sequence[Sequence[Any]], value: int = 0) -> Tensor:
    return pad_sequence([torch.tensor(row, dtype=torch.long) for row in rows], batch_first=True, padding_value=value)
