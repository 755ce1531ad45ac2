"""Reads and writes checkpoints: config.json, tokenizer.json and model.safetensors. No file holds code."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors.numpy import load_file, save
from tokenizers import Tokenizer

from gec_neural.errors import GecError
from gec_neural.labels import KINDS
from gec_neural.model.config import FORMAT_VERSION, ModelConfig

CONFIG_FILE = "config.json"
TOKENIZER_FILE = "tokenizer.json"
WEIGHTS_FILE = "model.safetensors"
# Optional, and not needed for checking: what the model card is made from.
RECORD_FILE = "record.json"
# An 8-bit matrix NAME has a vector NAME.row_scale with one factor per row.
SCALE = ".row_scale"
# Seven bits let every x86 processor use its fastest integer product, and make the wheel smaller.
LARGEST_WEIGHT = 63
_SMALLEST_QUANTIZED = 50_000


@dataclass(frozen=True)
class Checkpoint:
    config: ModelConfig
    tokenizer: Tokenizer
    # As stored: large matrices are 8-bit.
    tensors: Mapping[str, NDArray[Any]]

    def weight(self, name: str) -> NDArray[np.float32]:
        tensor = self.tensors[name].astype(np.float32)
        return tensor * self.tensors[name + SCALE][:, None] if name + SCALE in self.tensors else tensor

    def weights(self) -> dict[str, NDArray[np.float32]]:
        return {name: self.weight(name) for name in self.tensors if not name.endswith(SCALE)}


def quantize(weights: Mapping[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    tensors = {}
    for name, weight in weights.items():
        if weight.ndim == 2 and weight.size >= _SMALLEST_QUANTIZED and weight.dtype.kind == "f":
            largest = 127 if "embeddings" in name else LARGEST_WEIGHT
            scale = np.maximum(np.abs(weight).max(axis=1), 1e-8).astype(np.float32) / largest
            tensors[name] = np.round(weight / scale[:, None]).astype(np.int8)
            tensors[name + SCALE] = scale
        else:
            tensors[name] = np.ascontiguousarray(weight)
    return tensors


def save_checkpoint(checkpoint: Checkpoint, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    replace_file(folder / WEIGHTS_FILE, save(dict(checkpoint.tensors)))
    replace_file(folder / TOKENIZER_FILE, checkpoint.tokenizer.to_str().encode())
    save_config(checkpoint.config, folder)


def save_config(config: ModelConfig, folder: Path) -> None:
    replace_file(folder / CONFIG_FILE, (json.dumps(stored_config(config), indent=1) + "\n").encode())


def stored_config(config: ModelConfig) -> dict[str, Any]:
    return {"format_version": FORMAT_VERSION, **asdict(config)}


def load_checkpoint(folder: Path) -> Checkpoint:
    if not folder.is_dir():
        raise GecError(f"{folder}: no such model folder")
    for name in (CONFIG_FILE, TOKENIZER_FILE, WEIGHTS_FILE):
        if not (folder / name).is_file():
            raise GecError(f"{folder}: not a whole checkpoint: {name} is missing")
    config = load_config(folder)
    # Both libraries raise plain Exception subclasses of their own for a bad file.
    try:
        tokenizer = Tokenizer.from_file(str(folder / TOKENIZER_FILE))
    except Exception as error:
        raise damaged(folder / TOKENIZER_FILE, error) from error
    try:
        tensors = load_file(folder / WEIGHTS_FILE)
    except Exception as error:
        raise damaged(folder / WEIGHTS_FILE, error) from error
    if not all(np.isfinite(tensor).all() for tensor in tensors.values() if tensor.dtype.kind == "f"):
        raise damaged(folder / WEIGHTS_FILE, "some weights are not finite numbers")
    return Checkpoint(config, tokenizer, tensors)


def load_config(folder: Path) -> ModelConfig:
    path = folder / CONFIG_FILE
    try:
        stored = dict(json.loads(path.read_bytes()))
        version = stored.pop("format_version", None)
        if version is None:
            raise GecError(f"{folder}: not a gec-neural checkpoint: {CONFIG_FILE} has no format_version")
        if version != FORMAT_VERSION:
            raise GecError(f"{folder}: checkpoint format {version!r} is not known here; upgrade gec-neural")
        # An export's config also has keys for Transformers.
        config = ModelConfig(
            **{field.name: stored[field.name] for field in fields(ModelConfig) if field.name in stored}
        )
        if not all(0 <= config.thresholds[key] <= 1 for key in (*KINDS, *config.thresholds)) or config.window < 8:
            raise ValueError("a threshold or the window is out of range")
        if not all(0 < depth < config.encoder["num_hidden_layers"] for depth in config.exits):
            raise ValueError("an exit lies outside the encoder")
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise damaged(path, error) from error
    return config


def damaged(path: Path, cause: object) -> GecError:
    detail = f"{cause.args[0]} is missing" if isinstance(cause, KeyError) else " ".join(str(cause).split())[:200]
    return GecError(f"{path}: damaged checkpoint: {detail}")


def replace_file(path: Path, content: bytes) -> None:
    partial = path.with_name(path.name + ".partial")
    partial.write_bytes(content)
    partial.replace(path)
