"""Builds a fresh network around a pretrained Hugging Face encoder."""

from collections.abc import Iterable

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
    try:
        tokenizer = AutoTokenizer.from_pretrained(recipe.encoder).backend_tokenizer
        encoder_config = AutoConfig.from_pretrained(recipe.encoder)
        if recipe.layers:
            encoder_config.num_hidden_layers = min(recipe.layers, encoder_config.num_hidden_layers)
        encoder = AutoModel.from_pretrained(recipe.encoder, config=encoder_config, dtype=torch.float32)
    except (OSError, ValueError, AttributeError) as error:
        raise GecError(f"encoder {recipe.encoder!r} cannot be loaded: {str(error).splitlines()[0]}") from error
    if recipe.vocabulary:
        tokenizer, old_ids = trim_vocabulary(tokenizer, texts, recipe.vocabulary)
        encoder.set_input_embeddings(nn.Embedding.from_pretrained(encoder.get_input_embeddings().weight[old_ids]))
        encoder.config.vocab_size = len(old_ids)
    stored = {key: value for key, value in encoder.config.to_dict().items() if not key.startswith("_")}
    # Room for the special tokens, and for RoBERTa's position offset.
    window = min(ModelConfig.window, stored.get("max_position_embeddings", 512) - 4)
    config = ModelConfig(encoder=stored, window=window)
    return Network(config, encoder), config, tokenizer


def freeze_lower_layers(network: Network, layers: int) -> None:
    """The embeddings always stay as they were: most rows are seen too rarely to move with the rest."""
    for name, parameter in network.encoder.named_parameters():
        depth = next((int(part) for part in name.split(".") if part.isdigit()), None)
        parameter.requires_grad_("embed" not in name if depth is None else depth >= layers)
