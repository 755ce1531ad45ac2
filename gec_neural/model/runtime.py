"""Chooses what runs the encoder."""

import shutil
from collections.abc import Callable, Sequence
from typing import Protocol

from gec_neural.errors import GecError
from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.crf import Floats

DEVICES = ("auto", "cpu", "cuda", "mps")
# Given a row's number and its projection at an early exit, says whether that answer will do.
IsSettled = Callable[[int, Floats], bool]


class Runtime(Protocol):
    batch_tokens: int
    # How many batches it is worth running at once.
    threads: int

    def project(self, rows: Sequence[Sequence[int]], is_settled: IsSettled) -> list[Floats]:
        """Network.project for each row of token ids, special tokens included."""


def choose_device(device: str) -> str:
    if device not in DEVICES:
        raise GecError(f"unknown device {device!r}; choose from {', '.join(DEVICES)}")
    if device == "cpu" or (device == "auto" and not _has_nvidia_driver()):
        return "cpu"
    import torch

    if device == "auto":
        return "cuda" if torch.cuda.is_available() else "cpu"
    if not (torch.cuda.is_available() if device == "cuda" else torch.backends.mps.is_available()):
        raise GecError(f"device {device} is not available to this installation of torch; use --device cpu")
    return device


def load_runtime(checkpoint: Checkpoint, device: str) -> Runtime:
    from gec_neural.model.onnx_graph import supports

    if device == "cpu" and supports(checkpoint.config):
        from gec_neural.model.onnx_runtime import OnnxRuntime

        return OnnxRuntime(checkpoint)
    from gec_neural.model.torch_runtime import TorchRuntime

    return TorchRuntime(checkpoint, device)


def _has_nvidia_driver() -> bool:
    """Asking torch would cost seconds of import on the many machines that have no GPU."""
    return shutil.which("nvidia-smi") is not None
