"""Builds a fresh network around a pretrained Hugging Face encoder."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import replace
from typing import Any

import torch
from tokenizers import Tokenizer
from torch import nn
from transformers import AutoConfig, AutoModel, AutoTokenizer

from gec_neural.errors import GecError
from gec_neural.model.config import ModelConfig
from gec_neural.model.network import Network
from gec_neural.training.config import TrainingConfig
from gec_neural.training.vocabulary import trim_vocabulary


def build_network(recipe: TrainingConfig, texts: Iterable[str]) -> tuple[Network, ModelConfig, Tokenizer]:
    """`texts` decide which tokens a trimmed vocabulary keeps."""
    encoder, tokenizer = _load(recipe.encoder, recipe.layers)
    if recipe.vocabulary:
        tokenizer, old_ids = trim_vocabulary(tokenizer, texts, recipe.vocabulary)
        encoder.set_input_embeddings(nn.Embedding.from_pretrained(encoder.get_input_embeddings().weight[old_ids]))
        encoder.config.vocab_size = len(old_ids)
    stored = {key: value for key, value in encoder.config.to_dict().items() if not key.startswith("_")}
    # Room for the special tokens, and for RoBERTa's position offset.
    window = min(ModelConfig.window, stored.get("max_position_embeddings", 512) - 4)
    config = ModelConfig(encoder=stored, window=window)
    return Network(config, encoder), config, tokenizer


def deepen(network: Network, config: ModelConfig, pretrained: str, layers: int) -> ModelConfig:
    """Put the pretrained layers that were cut off back on top of the trained ones."""
    if layers <= _depth(network):
        return config
    encoder, _ = _load(pretrained, layers)
    encoder.set_input_embeddings(network.encoder.get_input_embeddings())  # type: ignore[operator]
    encoder.config.vocab_size = config.encoder["vocab_size"]
    encoder.load_state_dict(network.encoder.state_dict(), strict=False)
    if hasattr(encoder, "pooler"):
        encoder.pooler = None
    network.encoder = encoder
    return _with_depth(config, network)


def add_exits(network: Network, config: ModelConfig, exits: Iterable[int]) -> ModelConfig:
    layers = _depth(network)
    new = sorted(set(exits) - set(config.exits))
    for depth in new:
        if depth >= layers:
            raise GecError(f"an exit after layer {depth} saves nothing in an encoder of {layers} layers")
        network.exits[str(depth)] = deepcopy(network.projection)
    return replace(_with_depth(config, network), exits=[*config.exits, *new]) if new else config


def _with_depth(config: ModelConfig, network: Network) -> ModelConfig:
    """Under the encoder's own name for it, and the usual one, which exits are checked against without Transformers."""
    usual = "num_hidden_layers"
    own = network.encoder.config.attribute_map.get(usual, usual)  # type: ignore[union-attr,operator]
    return replace(config, encoder={**config.encoder, **dict.fromkeys((usual, own), _depth(network))})


def _depth(network: Network) -> int:
    """Some encoders store this under another name, which only their config class knows."""
    return network.encoder.config.num_hidden_layers  # type: ignore[union-attr,return-value]


def _load(name: str, layers: int | None) -> tuple[Any, Tokenizer]:
    try:
        tokenizer = AutoTokenizer.from_pretrained(name).backend_tokenizer
        config = AutoConfig.from_pretrained(name)
        if layers:
            config.num_hidden_layers = min(layers, config.num_hidden_layers)
        return AutoModel.from_pretrained(name, config=config, dtype=torch.float32), tokenizer
    except (OSError, ValueError, AttributeError) as error:
        raise GecError(f"encoder {name!r} cannot be loaded: {str(error).splitlines()[0]}") from error


def freeze_lower_layers(network: Network, layers: int) -> None:
    """The embeddings always stay as they were: most rows are seen too rarely to move with the rest."""
    for name, parameter in network.encoder.named_parameters():
        depth = next((int(part) for part in name.split(".") if part.isdigit()), None)
        parameter.requires_grad_("embed" not in name if depth is None else depth >= layers)
