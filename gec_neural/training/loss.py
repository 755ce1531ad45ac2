"""The training objective."""

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, kl_div
from torchcrf import CRF

from gec_neural.model.network import Inputs, Logits, Network
from gec_neural.training.batches import Targets
from gec_neural.training.examples import UNKNOWN
from gec_neural.training.marked import Mark

# How well each tag (nothing, comma, optional, break) explains a mark. Edited prose does not say which of its commas
# were free choices, nor where one could have gone, and its editors slip now and then.
_EVIDENCE = {
    Mark.NOTHING: (1, 0, 0, 0),
    Mark.COMMA: (0, 1, 0, 0),
    Mark.OPTIONAL: (0, 0, 1, 0),
    Mark.BREAK: (0, 0, 0, 1),
    Mark.WRONG: (1, 0, 0.05, 0),
    Mark.PRINTED_COMMA: (0.01, 1, 0.7, 0.01),
    Mark.PRINTED_NOTHING: (1, 0.02, 0.35, 0),
    Mark.SPLICE: (0, 0, 0, 1),
    Mark.LITERARY_COMMA: (0.02, 1, 0.7, 0.5),
}
_RULE_WEIGHT = 0.5
# Small, so that the first layers still serve the last ones best.
_EXIT_WEIGHT = 0.2


class Objective(nn.Module):
    """The network and its loss as one module, so that distributed training sees every parameter in use."""

    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, inputs: Inputs, targets: Targets) -> Tensor:
        """The summed loss of a batch."""
        logits, exits = self.network.with_exits(inputs)
        rules = cross_entropy(logits.rules.float().flatten(0, 1), targets.rules.flatten(), reduction="sum")
        classes = cross_entropy(logits.classes.float(), targets.classes, reduction="sum")
        loss = gap_loss(self.network.crf, logits.tags.float(), targets.marks) + _RULE_WEIGHT * rules + classes
        return loss + _EXIT_WEIGHT * sum(_imitation_loss(early, logits, targets) for early in exits)


def _imitation_loss(early: Logits, final: Logits, targets: Targets) -> Tensor:
    """An exit learns to foresee what the whole encoder will say."""

    def divergence(student: Tensor, teacher: Tensor) -> Tensor:
        return kl_div(student.float().log_softmax(-1), teacher.detach().float().softmax(-1), reduction="sum")

    gaps, named = targets.marks != UNKNOWN, targets.rules != UNKNOWN
    return (
        divergence(early.tags[gaps], final.tags[gaps])
        + _RULE_WEIGHT * divergence(early.rules[named], final.rules[named])
        + divergence(early.classes, final.classes)
    )


def gap_loss(crf: CRF, emissions: Tensor, marks: Tensor) -> Tensor:
    """Minus the log of the CRF's probability of all tag sequences, each weighted by how well it explains the marks."""
    mask = marks != UNKNOWN
    table = torch.tensor([_EVIDENCE[mark] for mark in Mark], device=emissions.device)
    evidence = table.clamp(min=1e-9).log()[marks.clamp(min=0)]
    # Any sequence with evidence 1 scores the same in both terms, which leaves the two partition functions.
    tags = evidence.argmax(dim=-1)
    return crf(emissions + evidence, tags, mask) - crf(emissions, tags, mask)
