"""BERT and RoBERTa layers as ONNX nodes, around a checkpoint's integer weights."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gec_neural.model.checkpoint import LARGEST_WEIGHT, SCALE, Checkpoint
from gec_neural.model.config import ModelConfig
from gec_neural.model.onnx_builder import CONTRIB, GraphBuilder

_OUTLIERS = 32
# The unsigned bytes that stand for zero. GELU never gives less than -0.17, so most of its bytes go to positive values.
_ZERO, _GELU_ZERO = 128, 32
_LOWEST_GELU = 0.17


def supports(config: ModelConfig) -> bool:
    encoder = config.encoder
    return (
        encoder.get("model_type") in ("bert", "roberta", "xlm-roberta")
        and encoder.get("hidden_act") == "gelu"
        and encoder.get("position_embedding_type", "absolute") == "absolute"
    )


def embedding_tables(checkpoint: Checkpoint) -> tuple[NDArray[Any], NDArray[np.float32], NDArray[np.float32]]:
    """The words' rows as stored, a column of their factors, and what each position adds."""
    encoder = checkpoint.config.encoder
    name = "encoder.embeddings.{}_embeddings.weight".format
    words = checkpoint.tensors[name("word")]
    scales = checkpoint.tensors.get(name("word") + SCALE, np.ones(len(words), np.float32))
    first_position = 0 if encoder["model_type"] == "bert" else encoder["pad_token_id"] + 1
    positions = checkpoint.weight(name("position"))[first_position:] + checkpoint.weight(name("token_type"))[0]
    return words, scales[:, None], positions


@dataclass(frozen=True)
class Layout:
    """States are [tokens, size], with no padding. Only attention sees them in padded rows, through these values."""

    slots: str  # [rows, longest]: the token in each place
    mask: str  # [rows, longest]: 0 where the place is padding
    places: str  # [tokens]: each token's place, counted along the rows


@dataclass(frozen=True)
class _Rounded:
    values: str
    step: str
    zero: str
    # The dimensions that were left out of the rounding, if any were.
    outliers: str | None


class EncoderGraph:
    def __init__(self, checkpoint: Checkpoint, builder: GraphBuilder, layout: Layout) -> None:
        self._checkpoint = checkpoint
        self._encoder = checkpoint.config.encoder
        self._node, self._constant, self._builder = builder.node, builder.constant, builder
        self._layout = layout
        self._outliers = _outlier_dimensions(checkpoint)
        self._one = builder.number(1)

    def layers(self, states: str, start: int, end: int) -> str:
        """Run layers `start:end`. The first of all takes the summed embeddings."""
        if not start:
            states = self._normalize(states, "encoder.embeddings.LayerNorm")
        for number in range(start, end):
            states = self._layer(states, f"encoder.encoder.layer.{number}")
        return states

    def project(self, states: str, name: str) -> str:
        return self._node("Add", self._product(states, self._round_normalized(states), name), self._bias(name))

    def _layer(self, states: str, name: str) -> str:
        attended = self._attend(states, f"{name}.attention.self")
        states = self._residual(states, attended, self._round(attended), f"{name}.attention.output")
        widened = self._product(states, self._round_normalized(states), f"{name}.intermediate.dense")
        inner = self._node("BiasGelu", widened, self._bias(f"{name}.intermediate.dense"), domain=CONTRIB)
        return self._residual(states, inner, self._round_gelu(inner), f"{name}.output")

    def _attend(self, states: str, name: str) -> str:
        rounded, layout = self._round_normalized(states), self._layout
        parts = [f"{name}.{part}" for part in ("query", "key", "value")]
        rows = [self._node("Gather", self._product(states, rounded, part), layout.slots) for part in parts]
        heads = self._encoder["num_attention_heads"]
        attended = self._node(
            "MultiHeadAttention", *rows, self._bias(*parts), layout.mask, domain=CONTRIB, num_heads=heads
        )
        flat = self._node("Reshape", attended, self._builder.integers(-1, self._encoder["hidden_size"]))
        return self._node("Gather", flat, layout.places)

    def _residual(self, states: str, update: str, rounded: _Rounded, name: str) -> str:
        change = self._node("Add", self._product(update, rounded, f"{name}.dense"), self._bias(f"{name}.dense"))
        return self._normalize(self._node("Add", change, states), f"{name}.LayerNorm")

    def _normalize(self, states: str, name: str) -> str:
        weight, epsilon = self._constant(self._checkpoint.weight(f"{name}.weight")), self._encoder["layer_norm_eps"]
        return self._node("LayerNormalization", states, weight, self._bias(name), epsilon=float(epsilon))

    def _bias(self, *names: str) -> str:
        return self._constant(np.concatenate([self._checkpoint.weight(f"{name}.bias") for name in names]))

    def _product(self, states: str, rounded: _Rounded, name: str) -> str:
        weight = self._checkpoint.tensors[f"{name}.weight"]
        if weight.dtype != np.int8:
            return self._node("MatMul", states, self._constant(weight.T))
        scales = self._checkpoint.tensors[f"{name}.weight{SCALE}"]
        # Signed weights are much faster, but without VNNI they overflow unless they fit in 7 bits.
        if weight.min() >= -LARGEST_WEIGHT and weight.max() <= LARGEST_WEIGHT:
            matrix, zero = weight, self._builder.number(0, np.int8)
        else:
            matrix, zero = weight.view(np.uint8) ^ np.uint8(_ZERO), self._builder.number(_ZERO, np.uint8)
        operands = rounded.values, self._constant(matrix.T), self._one, self._constant(scales), rounded.zero, zero
        product = self._node("Mul", self._node("MatMulIntegerToFloat", *operands, domain=CONTRIB), rounded.step)
        if rounded.outliers is None:
            return product
        return self._node("Gemm", rounded.outliers, self._constant(weight[:, self._outliers].T * scales), product)

    def _round_normalized(self, states: str) -> _Rounded:
        ordinary = np.ones(self._encoder["hidden_size"], np.float32)
        ordinary[self._outliers] = 0
        outliers = self._node("Gather", states, self._constant(self._outliers), axis=1)
        return self._round(self._node("Mul", states, self._constant(ordinary)), outliers)

    def _round(self, states: str, outliers: str | None = None) -> _Rounded:
        return self._to_bytes(states, self._node("Abs", states), _ZERO, 1e-12, outliers)

    def _round_gelu(self, states: str) -> _Rounded:
        return self._to_bytes(states, states, _GELU_ZERO, _LOWEST_GELU / _GELU_ZERO, None)

    def _to_bytes(self, states: str, sizes: str, zero: int, least_step: float, outliers: str | None) -> _Rounded:
        """Round each token's state to 8 bits with a step of its own.

        One step for the whole batch is a little faster, but makes a sentence's findings depend on its neighbours.
        """
        node, number, last_axis = self._node, self._builder.number, self._builder.integers(-1)
        largest = node("ReduceMax", sizes, last_axis, keepdims=0)
        steps = node("Max", node("Mul", largest, number(1 / (255 - zero))), number(least_step))
        zero_byte = number(zero, np.uint8)
        values = node("QuantizeLinear", states, steps, node("Expand", zero_byte, node("Shape", steps)), axis=0)
        return _Rounded(values, node("Unsqueeze", steps, last_axis), zero_byte, outliers)


def _outlier_dimensions(checkpoint: Checkpoint) -> NDArray[np.int64]:
    """A few dimensions of the normalised states run fifty times larger than the rest, and would drown them in 8 bits.

    They are the ones that the layer norms treat unusually, and they are multiplied in 32 bits.
    """
    norms = np.array([tensor for name, tensor in checkpoint.tensors.items() if ".LayerNorm." in name])
    typical = np.sort(norms, axis=1)[:, [norms.shape[1] // 2]]
    oddness = np.abs(norms - typical).astype(np.float64).sum(axis=0)
    return np.sort(np.argsort(oddness)[-_OUTLIERS:]).astype(np.int64)
