"""Runs any encoder with torch, on any device, and always through every layer."""

from collections.abc import Sequence

import torch

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.crf import Floats
from gec_neural.model.network import Network
from gec_neural.model.runtime import IsSettled
from gec_neural.model.subwords import pad


class TorchRuntime:
    # Torch spreads one batch over the cores by itself.
    threads = 1

    def __init__(self, checkpoint: Checkpoint, device: str) -> None:
        self.batch_tokens = 512 if device == "cpu" else 16_384
        self._device = device
        self._pad_id = checkpoint.config.pad_id
        self.network = Network(checkpoint.config)
        self.network.load_state_dict({name: torch.from_numpy(array) for name, array in checkpoint.weights().items()})
        self.network.to(device).eval()

    @torch.inference_mode()
    def project(self, rows: Sequence[Sequence[int]], is_settled: IsSettled) -> list[Floats]:
        inputs = (torch.from_numpy(array).to(self._device) for array in pad(rows, self._pad_id))
        projected = self.network.project(*inputs).cpu().numpy()
        return [states[: len(row)] for states, row in zip(projected, rows, strict=True)]
