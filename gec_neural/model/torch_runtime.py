"""Runs any encoder with torch, on any device."""

import numpy as np
import torch
from numpy.typing import NDArray

from gec_neural.model.checkpoint import Checkpoint
from gec_neural.model.network import Network


class TorchRuntime:
    def __init__(self, checkpoint: Checkpoint, device: str) -> None:
        self._device = device
        self.network = Network(checkpoint.config)
        self.network.load_state_dict({name: torch.from_numpy(array) for name, array in checkpoint.weights().items()})
        self.network.to(device).eval()

    @torch.inference_mode()
    def project(self, ids: NDArray[np.int64], mask: NDArray[np.int64]) -> NDArray[np.float32]:
        inputs = (torch.from_numpy(array).to(self._device) for array in (ids, mask))
        return self.network.project(*inputs).cpu().numpy()
