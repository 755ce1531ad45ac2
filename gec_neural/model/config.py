"""The contents of a checkpoint's config.json."""

from dataclasses import dataclass, field
from typing import Any

from gec_neural.labels import KINDS

FORMAT_VERSION = 1


@dataclass(frozen=True)
class ModelConfig:
    # The encoder's Transformers configuration.
    encoder: dict[str, Any]
    head_size: int = 256
    feature_size: int = 64
    # The most tokens that the encoder reads at once, special tokens apart.
    window: int = 160
    # The parse features that have an embedding, in the order of its rows.
    features: list[str] = field(default_factory=list)
    # False until the rule head has been trained.
    names_rules: bool = False
    # The confidence that a finding needs, by "kind" or "kind/category".
    thresholds: dict[str, float] = field(default_factory=lambda: dict.fromkeys(KINDS, 0.75))

    @property
    def pad_id(self) -> int:
        return self.encoder.get("pad_token_id") or 0
