"""Runs BERT and RoBERTa encoders with ONNX Runtime, and lets settled sentences leave early."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import onnxruntime

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.crf import Floats
from gec_neural.model.onnx_builder import GraphBuilder
from gec_neural.model.onnx_graph import EncoderGraph, Layout, embedding_tables
from gec_neural.model.runtime import IsSettled

# Beyond this the Python between batches, which runs in one thread at a time, sets the pace.
_MOST_THREADS = 8


class OnnxRuntime:
    batch_tokens = 512

    def __init__(self, checkpoint: Checkpoint) -> None:
        self.threads = _threads()
        self._words, self._word_scales, self._positions = embedding_tables(checkpoint)
        exits = sorted(checkpoint.config.exits)
        ends = [*exits, checkpoint.config.encoder["num_hidden_layers"]]
        with ThreadPoolExecutor(self.threads) as pool:
            self._stretches = list(pool.map(_Stretch, [checkpoint] * len(ends), [0, *exits], ends))

    def project(self, rows: Sequence[Sequence[int]], is_settled: IsSettled) -> list[Floats]:
        waiting = {
            number: self._words[row] * self._word_scales[row] + self._positions[: len(row)]
            for number, row in enumerate(map(np.array, rows))
        }
        projected: dict[int, Floats] = {}
        for stretch in self._stretches:
            states, answers = stretch.run(list(waiting.values()))
            projected.update(zip(waiting, answers, strict=True))
            if stretch is self._stretches[-1]:
                break
            waiting = {n: each for n, each in zip(waiting, states, strict=True) if not is_settled(n, projected[n])}
            if not waiting:
                break
        return list(projected.values())


class _Stretch:
    """The layers from one exit to the next."""

    def __init__(self, checkpoint: Checkpoint, start: int, end: int) -> None:
        config, graph = checkpoint.config, GraphBuilder(external=True)
        size = config.encoder["hidden_size"]
        layout = Layout(
            graph.input("slots", np.int64, "rows", "longest"),
            graph.input("mask", np.int32, "rows", "longest"),
            graph.input("places", np.int64, "tokens"),
        )
        encoder = EncoderGraph(checkpoint, graph, layout)
        states = encoder.layers(graph.input("states", np.float32, "tokens", size), start, end)
        projected = encoder.project(states, f"exits.{end}" if end in config.exits else "projection")
        graph.output("read", states, "tokens", size)
        graph.output("projected", projected, "tokens", 4 * config.head_size)

        options = onnxruntime.SessionOptions()
        options.log_severity_level = 4
        # A thread for each batch keeps the cores busier than many threads on one batch.
        options.intra_op_num_threads = 1
        # The graph is written as it should run, and looking for improvements only delays the start.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        self._weights = [onnxruntime.OrtValue.ortvalue_from_numpy(array) for array in graph.external.values()]
        options.add_external_initializers(list(graph.external), self._weights)
        self._session = onnxruntime.InferenceSession(graph.serialize(), options, ["CPUExecutionProvider"])

    def run(self, rows: Sequence[Floats]) -> tuple[list[Floats], list[Floats]]:
        """Each row's new states, and their projection for the heads."""
        lengths = np.array([len(row) for row in rows])
        mask = np.arange(lengths.max()) < lengths[:, None]
        inputs = {
            "states": np.concatenate(rows),
            "slots": mask.cumsum(dtype=np.int64).reshape(mask.shape) - 1,
            "mask": mask.astype(np.int32),
            "places": np.flatnonzero(mask).astype(np.int64),
        }
        states, projected = (np.split(each, lengths.cumsum()[:-1]) for each in self._session.run(None, inputs))
        return states, projected


def _threads() -> int:
    """Honours the limit that torch and NumPy honour."""
    limit = os.environ.get("OMP_NUM_THREADS", "")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return (int(limit) if limit.isdecimal() else 0) or min(cores, _MOST_THREADS)
