"""The whole network as one ONNX graph, for use without this package."""

import numpy as np

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.onnx_builder import GraphBuilder, element
from gec_neural.model.onnx_graph import EncoderGraph, Layout, embedding_tables


def network_graph(checkpoint: Checkpoint) -> bytes:
    """From token ids to the three heads' logits. Mirrors Network.forward, without parse features."""
    graph = GraphBuilder(external=False)
    node, constant, integers, last_axis = graph.node, graph.constant, graph.integers, graph.integers(-1)
    ids, mask = (graph.input(name, np.int64, "rows", "tokens") for name in ("input_ids", "attention_mask"))
    left, right, commas = (graph.input(name, np.int64, "rows", "gaps") for name in ("left", "right", "commas"))
    projected, size = _project(checkpoint, graph, ids, mask), checkpoint.config.head_size
    as_left, as_right, in_mean, as_first = (
        node("Slice", projected, integers(start), integers(start + size), last_axis)
        for start in range(0, 4 * size, size)
    )
    sides = (
        node("GatherND", states, node("Unsqueeze", side, last_axis), batch_dims=1)
        for states, side in ((as_left, left), (as_right, right))
    )
    gaps = node("Relu", node("Sum", *sides, node("Gather", constant(checkpoint.weight("comma.weight")), commas)))
    weights = node("Unsqueeze", node("Cast", mask, to=element(np.float32)), last_axis)
    sums = (node("ReduceSum", each, integers(1), keepdims=0) for each in (node("Mul", in_mean, weights), weights))
    first = node("Gather", as_first, graph.number(0, np.int64), axis=1)
    sentences = node("Relu", node("Add", node("Div", *sums), first))
    for head, states, shape in (("tag", gaps, ["gaps"]), ("rule", gaps, ["gaps"]), ("sentence", sentences, [])):
        weight, bias = (checkpoint.weight(f"{head}_head.{part}") for part in ("weight", "bias"))
        logits = node("Add", node("MatMul", states, constant(weight.T)), constant(bias))
        graph.output(f"{head}_logits", logits, "rows", *shape, len(bias))
    return graph.serialize()


def _project(checkpoint: Checkpoint, graph: GraphBuilder, ids: str, mask: str) -> str:
    node, encoder = graph.node, checkpoint.config.encoder
    words, scales, positions = map(graph.constant, embedding_tables(checkpoint))
    embedded = node(
        "Add",
        node("Mul", node("Cast", node("Gather", words, ids), to=element(np.float32)), node("Gather", scales, ids)),
        node("Slice", positions, graph.integers(0), node("Shape", ids, start=1)),
    )
    # The caller's padding stays in, so every token keeps its own place.
    places = node("Range", graph.number(0, np.int64), node("Size", ids), graph.number(1, np.int64))
    layout = Layout(node("Reshape", places, node("Shape", ids)), node("Cast", mask, to=element(np.int32)), places)
    layers = EncoderGraph(checkpoint, graph, layout)
    flat = node("Reshape", embedded, graph.integers(-1, encoder["hidden_size"]))
    projected = layers.project(layers.layers(flat, 0, encoder["num_hidden_layers"]), "projection")
    return node("Gather", projected, layout.slots)
