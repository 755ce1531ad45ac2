"""Runs BERT and RoBERTa encoders with ONNX Runtime."""

import os

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.onnx_graph import embedding_tables, encoder_graph


class OnnxRuntime:
    def __init__(self, checkpoint: Checkpoint) -> None:
        self._words, self._word_scales, self._positions = embedding_tables(checkpoint)
        options = onnxruntime.SessionOptions()
        options.log_severity_level = 4
        # Honour the limit that torch and NumPy honour; 0 means every core.
        threads = os.environ.get("OMP_NUM_THREADS", "")
        options.intra_op_num_threads = int(threads) if threads.isdecimal() else 0
        # Waiting threads would otherwise take the cores from the Python work between batches.
        options.add_session_config_entry("session.force_spinning_stop", "1")
        self._session = onnxruntime.InferenceSession(encoder_graph(checkpoint), options, ["CPUExecutionProvider"])

    def project(self, ids: NDArray[np.int64], mask: NDArray[np.int64]) -> NDArray[np.float32]:
        embedded = self._words[ids] * self._word_scales[ids] + self._positions[: ids.shape[1]]
        return self._session.run(None, {"embedded": embedded, "mask": mask.astype(np.int32)})[0]
