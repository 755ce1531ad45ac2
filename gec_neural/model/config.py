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
    # After each of these layers the heads can already answer, so that easy sentences skip the rest.
    exits: list[int] = field(default_factory=list)
    # The parse features that have an embedding, in the order of its rows.
    features: list[str] = field(default_factory=list)
    # False until the rule head has been trained.
    names_rules: bool = False
    # The confidence that a finding needs, by "kind" or "kind/category", with "style:" in front for one style's own.
    thresholds: dict[str, float] = field(default_factory=lambda: dict.fromkeys(KINDS, 0.75))

    def thresholds_in(self, style: str) -> dict[str, float]:
        """A style's own threshold for a kind replaces the shared ones for that kind's categories too."""
        parts = [(*key.rpartition(":")[::2], value) for key, value in self.thresholds.items()]
        own = {key: value for owner, key, value in parts if owner == style}
        return {key: value for owner, key, value in parts if not owner and key.partition("/")[0] not in own} | own

    @property
    def pad_id(self) -> int:
        return self.encoder.get("pad_token_id") or 0
