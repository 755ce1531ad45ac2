"""The network in torch: an encoder, a CRF head and a rule head over gaps, and a sentence head."""

from copy import deepcopy
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torchcrf import CRF
from transformers import AutoConfig, AutoModel

from gec_neural.labels import COMMA_RULES, SENTENCE_CLASSES, Tag
from gec_neural.model.config import ModelConfig

# Through these, an encoder's configuration can have Transformers fetch code or kernels and run them.
_NAMES_CODE = ("auto_map", "attn_implementation", "experts_implementation", "quantization_config")


class Inputs(NamedTuple):
    ids: Tensor  # [sentences, tokens]
    mask: Tensor  # [sentences, tokens]
    left: Tensor  # [sentences, gaps]: the token before each gap
    right: Tensor  # [sentences, gaps]: the token after it
    commas: Tensor  # [sentences, gaps]: 1 where the writer has a comma
    gap_features: Tensor  # [sentences, gaps, features]: embedding rows, padded with 0
    sentence_features: Tensor  # [sentences, features]


class Logits(NamedTuple):
    tags: Tensor  # [sentences, gaps, tags]: the CRF's emissions
    rules: Tensor  # [sentences, gaps, rules]
    classes: Tensor  # [sentences, classes]


class Network(nn.Module):
    """Each head is a two-layer perceptron over a concatenation of encoder states and parse feature embeddings.

    A linear layer over a concatenation is a sum of linear layers over its parts. It is stored that way, so that the
    checker can run the encoder's part once and add a parse's part later.
    """

    def __init__(self, config: ModelConfig, encoder: nn.Module | None = None) -> None:
        super().__init__()
        encoder_config = AutoConfig.for_model(**_without_code(config.encoder))
        self.encoder = encoder or AutoModel.from_config(encoder_config, trust_remote_code=False)
        if hasattr(self.encoder, "pooler"):
            self.encoder.pooler = None
        # Four parts: a token as the left of a gap, as its right, in the sentence's mean, and as its first token.
        self.projection = nn.Linear(encoder_config.hidden_size, 4 * config.head_size)
        # An exit has a projection of its own, and shares the rest of the heads.
        self.exits = nn.ModuleDict({str(depth): deepcopy(self.projection) for depth in config.exits})
        self.comma = nn.Embedding(2, config.head_size)
        self.features = nn.Embedding(len(config.features) + 1, config.feature_size, padding_idx=0)
        self.gap_features = nn.Linear(config.feature_size, config.head_size, bias=False)
        self.sentence_features = nn.Linear(config.feature_size, config.head_size, bias=False)
        self.tag_head = nn.Linear(config.head_size, len(Tag))
        self.rule_head = nn.Linear(config.head_size, len(COMMA_RULES))
        self.sentence_head = nn.Linear(config.head_size, len(SENTENCE_CLASSES))
        self.crf = CRF(len(Tag), batch_first=True)
        nn.init.zeros_(self.comma.weight)
        nn.init.zeros_(self.features.weight)

    def project(self, ids: Tensor, mask: Tensor) -> Tensor:
        """The encoder's contribution to the heads: [sentences, tokens, 4 * head size]."""
        return self.projection(self.encoder(input_ids=ids, attention_mask=mask).last_hidden_state)

    def forward(self, inputs: Inputs) -> Logits:
        return self._heads(self.project(inputs.ids, inputs.mask), inputs)

    def with_exits(self, inputs: Inputs) -> tuple[Logits, list[Logits]]:
        """The answer of the whole encoder, and of each exit."""
        read = self.encoder(input_ids=inputs.ids, attention_mask=inputs.mask, output_hidden_states=bool(self.exits))
        early = [projection(read.hidden_states[int(depth)]) for depth, projection in self.exits.items()]
        final, *others = (self._heads(each, inputs) for each in (self.projection(read.last_hidden_state), *early))
        return final, others

    def _heads(self, projected: Tensor, inputs: Inputs) -> Logits:
        as_left, as_right, in_mean, as_first = projected.chunk(4, dim=-1)
        gaps = (
            torch.take_along_dim(as_left, inputs.left.unsqueeze(-1), dim=1)
            + torch.take_along_dim(as_right, inputs.right.unsqueeze(-1), dim=1)
            + self.comma(inputs.commas)
            + self.gap_features(self.features(inputs.gap_features).sum(dim=2))
        ).relu()
        mask = inputs.mask.unsqueeze(-1)
        sentences = (
            (in_mean * mask).sum(dim=1) / mask.sum(dim=1)
            + as_first[:, 0]
            + self.sentence_features(self.features(inputs.sentence_features).sum(dim=1))
        ).relu()
        return Logits(self.tag_head(gaps), self.rule_head(gaps), self.sentence_head(sentences))


def _without_code(settings: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _without_code(value) if isinstance(value, dict) else value
        for key, value in settings.items()
        if not any(name in str(key) for name in _NAMES_CODE)
    }
