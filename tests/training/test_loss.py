import pytest
import torch
from torchcrf import CRF

from gec_neural.labels import Tag
from gec_neural.training.examples import UNKNOWN
from gec_neural.training.loss import gap_loss
from gec_neural.training.marked import Mark


@pytest.fixture
def crf():
    torch.manual_seed(0)
    return CRF(len(Tag), batch_first=True)


def test_exact_marks_cost_their_negative_log_likelihood(crf):
    emissions = torch.randn(1, 4, len(Tag))
    marks = torch.tensor([[Mark.NOTHING, Mark.BREAK, Mark.OPTIONAL, UNKNOWN]])
    tags = torch.tensor([[Tag.NOTHING, Tag.BREAK, Tag.OPTIONAL]])
    assert gap_loss(crf, emissions, marks).item() == pytest.approx(
        -crf(emissions[:, :3], tags, tags >= 0).item(), abs=1e-4
    )


def test_a_printed_comma_may_be_required_or_optional_but_hardly_wrong(crf):
    losses = [
        gap_loss(crf, 20 * torch.eye(len(Tag))[tag][None, None], torch.tensor([[Mark.PRINTED_COMMA]])) for tag in Tag
    ]
    assert losses[Tag.COMMA] < losses[Tag.OPTIONAL] < 0.5
    assert min(losses[Tag.NOTHING], losses[Tag.BREAK]) > 4
