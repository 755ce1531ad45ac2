"""Builds ONNX graphs of BERT and RoBERTa networks around a checkpoint's 8-bit weights."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import NodeProto, TensorProto, ValueInfoProto, helper, numpy_helper

from gec_neural.model.checkpoint import SCALE, Checkpoint
from gec_neural.model.config import ModelConfig

_CONTRIB = "com.microsoft"
# The unsigned byte that stands for zero.
_ZERO = 128
_OUTLIERS = 32


def supports(config: ModelConfig) -> bool:
    encoder = config.encoder
    return (
        encoder.get("model_type") in ("bert", "roberta", "xlm-roberta")
        and encoder.get("hidden_act") == "gelu"
        and encoder.get("position_embedding_type", "absolute") == "absolute"
    )


def encoder_graph(checkpoint: Checkpoint) -> bytes:
    """From embedded tokens to Network.project. Checking uses it, and keeps the large table of words outside."""
    return _Graph(checkpoint).encoder()


def network_graph(checkpoint: Checkpoint) -> bytes:
    """From token ids to the three heads' logits, for use without this package."""
    return _Graph(checkpoint).network()


def embedding_tables(checkpoint: Checkpoint) -> tuple[NDArray[Any], NDArray[np.float32], NDArray[np.float32]]:
    """The words' rows as stored, a column of their factors, and what each position adds."""
    encoder = checkpoint.config.encoder
    name = "encoder.embeddings.{}_embeddings.weight".format
    words = checkpoint.tensors[name("word")]
    scales = checkpoint.tensors.get(name("word") + SCALE, np.ones(len(words), np.float32))
    first_position = 0 if encoder["model_type"] == "bert" else encoder["pad_token_id"] + 1
    positions = checkpoint.weight(name("position"))[first_position:] + checkpoint.weight(name("token_type"))[0]
    return words, scales[:, None], positions


def _value(name: str, element: int, *shape: str | int) -> ValueInfoProto:
    return helper.make_tensor_value_info(name, element, shape)


def _outlier_dimensions(checkpoint: Checkpoint) -> NDArray[np.int64]:
    """A few dimensions of the normalised states run fifty times larger than the rest, and would drown them in 8 bits.

    They are the ones that the layer norms treat unusually, and they are multiplied in 32 bits.
    """
    norms = np.array([tensor for name, tensor in checkpoint.tensors.items() if ".LayerNorm." in name])
    oddness = np.abs(norms - np.median(norms, axis=1, keepdims=True)).astype(np.float64).sum(axis=0)
    return np.sort(np.argsort(oddness)[-_OUTLIERS:]).astype(np.int64)


class _Graph:
    def __init__(self, checkpoint: Checkpoint) -> None:
        self._checkpoint = checkpoint
        self._encoder = checkpoint.config.encoder
        self._nodes: list[NodeProto] = []
        self._constants: list[TensorProto] = []
        self._rounded: dict[str, tuple[str, str]] = {}
        self._normalized: set[str] = set()
        self._outliers = _outlier_dimensions(checkpoint)
        self._one = self._constant(np.array(1, np.float32))
        self._zero = self._constant(np.array(_ZERO, np.uint8))

    def encoder(self) -> bytes:
        inputs = [
            _value("embedded", TensorProto.FLOAT, "rows", "tokens", self._encoder["hidden_size"]),
            _value("mask", TensorProto.INT32, "rows", "tokens"),
        ]
        output = helper.make_tensor_value_info(self._project("embedded", "mask"), TensorProto.FLOAT, None)
        return self._serialize(inputs, [output])

    def network(self) -> bytes:
        """Mirrors Network.forward, without parse features."""
        node, last_axis = self._node, self._integers(-1)
        projected = self._project(self._embed(), node("Cast", "attention_mask", to=TensorProto.INT32))
        size = self._checkpoint.config.head_size
        as_left, as_right, in_mean, as_first = (
            node("Slice", projected, self._integers(start), self._integers(start + size), last_axis)
            for start in range(0, 4 * size, size)
        )
        left, right = (
            node("GatherND", states, node("Unsqueeze", side, last_axis), batch_dims=1)
            for states, side in ((as_left, "left"), (as_right, "right"))
        )
        commas = node("Gather", self._constant(self._checkpoint.weight("comma.weight")), "commas")
        gaps = node("Relu", node("Sum", left, right, commas))
        mask = node("Unsqueeze", node("Cast", "attention_mask", to=TensorProto.FLOAT), last_axis)
        sums = (node("ReduceSum", each, self._integers(1), keepdims=0) for each in (node("Mul", in_mean, mask), mask))
        first = node("Gather", as_first, self._constant(np.array(0, np.int64)), axis=1)
        sentences = node("Relu", node("Add", node("Div", *sums), first))

        inputs = [_value(name, TensorProto.INT64, "rows", "tokens") for name in ("input_ids", "attention_mask")]
        inputs += [_value(name, TensorProto.INT64, "rows", "gaps") for name in ("left", "right", "commas")]
        outputs = []
        for head, states, shape in (("tag", gaps, ["gaps"]), ("rule", gaps, ["gaps"]), ("sentence", sentences, [])):
            self._nodes.append(helper.make_node("Identity", [self._linear(states, f"{head}_head")], [f"{head}_logits"]))
            labels = len(self._checkpoint.tensors[f"{head}_head.bias"])
            outputs.append(_value(f"{head}_logits", TensorProto.FLOAT, "rows", *shape, labels))
        return self._serialize(inputs, outputs)

    def _serialize(self, inputs: list[ValueInfoProto], outputs: list[ValueInfoProto]) -> bytes:
        graph = helper.make_graph(self._nodes, "gec-neural", inputs, outputs, self._constants)
        opsets = [helper.make_opsetid("", 20), helper.make_opsetid(_CONTRIB, 1)]
        return helper.make_model(graph, opset_imports=opsets, ir_version=9).SerializeToString()

    def _embed(self) -> str:
        words, scales, positions = (self._constant(table) for table in embedding_tables(self._checkpoint))
        rows = self._node("Cast", self._node("Gather", words, "input_ids"), to=TensorProto.FLOAT)
        length = self._node("Shape", "input_ids", start=1)
        return self._node(
            "Add",
            self._node("Mul", rows, self._node("Gather", scales, "input_ids")),
            self._node("Slice", positions, self._integers(0), length),
        )

    def _project(self, embedded: str, mask: str) -> str:
        states = self._normalize(embedded, "encoder.embeddings.LayerNorm")
        for number in range(self._encoder["num_hidden_layers"]):
            states = self._layer(states, mask, f"encoder.encoder.layer.{number}")
        return self._linear(states, "projection")

    def _layer(self, states: str, mask: str, name: str) -> str:
        projections = [self._linear(states, f"{name}.attention.self.{part}") for part in ("query", "key", "value")]
        heads = self._encoder["num_attention_heads"]
        attended = self._node("MultiHeadAttention", *projections, "", mask, domain=_CONTRIB, num_heads=heads)
        states = self._residual(states, attended, f"{name}.attention.output")
        inner = self._node("Gelu", self._linear(states, f"{name}.intermediate.dense"))
        return self._residual(states, inner, f"{name}.output")

    def _residual(self, states: str, update: str, name: str) -> str:
        return self._normalize(self._node("Add", self._linear(update, f"{name}.dense"), states), f"{name}.LayerNorm")

    def _normalize(self, states: str, name: str) -> str:
        weight, bias = (self._constant(self._checkpoint.weight(f"{name}.{part}")) for part in ("weight", "bias"))
        normalized = self._node("LayerNormalization", states, weight, bias, epsilon=self._encoder["layer_norm_eps"])
        self._normalized.add(normalized)
        return normalized

    def _linear(self, states: str, name: str) -> str:
        weight = self._checkpoint.tensors[f"{name}.weight"]
        if weight.dtype == np.int8:
            product = self._eight_bit_product(states, weight, self._checkpoint.tensors[f"{name}.weight{SCALE}"])
        else:
            product = self._node("MatMul", states, self._constant(weight.T))
        return self._node("Add", product, self._constant(self._checkpoint.weight(f"{name}.bias")))

    def _eight_bit_product(self, states: str, weight: NDArray[np.int8], scales: NDArray[np.float32]) -> str:
        if states not in self._rounded:
            self._rounded[states] = self._round(states)
        rounded, step = self._rounded[states]
        # Unsigned bytes on both sides: signed weights overflow on processors without VNNI.
        unsigned = self._constant(weight.view(np.uint8).T ^ np.uint8(_ZERO))
        operands = rounded, unsigned, self._one, self._constant(scales), self._zero, self._zero
        product = self._node("Mul", self._node("MatMulIntegerToFloat", *operands, domain=_CONTRIB), step)
        if states not in self._normalized:
            return product
        outliers = self._node("Gather", states, self._constant(self._outliers), axis=-1)
        exact = self._node("MatMul", outliers, self._constant(weight[:, self._outliers].T * scales))
        return self._node("Add", product, exact)

    def _round(self, states: str) -> tuple[str, str]:
        """Round each token's state, less its outliers, to 8 bits with a step of its own.

        One step for the whole batch is a little faster, but makes a sentence's findings depend on its neighbours.
        """
        if states in self._normalized:
            ordinary = np.ones(self._encoder["hidden_size"], np.float32)
            ordinary[self._outliers] = 0
            states = self._node("Mul", states, self._constant(ordinary))
        largest = self._node("ReduceMax", self._node("Abs", states), self._integers(-1))
        step = self._node("Mul", largest, self._constant(np.array(1 / 127, np.float32)))
        return self._node("QuantizeLinear", self._node("Div", states, step), self._one, self._zero), step

    def _integers(self, *values: int) -> str:
        return self._constant(np.array(values, np.int64))

    def _constant(self, array: NDArray[Any]) -> str:
        self._constants.append(numpy_helper.from_array(array, f"constant{len(self._constants)}"))
        return self._constants[-1].name

    def _node(self, operator: str, *inputs: str, **attributes: Any) -> str:
        output = f"value{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [output], **attributes))
        return output
