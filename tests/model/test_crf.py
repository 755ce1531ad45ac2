from itertools import product

import numpy as np
import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st
from torchcrf import CRF

from gec_neural.model.crf import marginals


def parameters(crf):
    return [each.detach().numpy() for each in (crf.start_transitions, crf.transitions, crf.end_transitions)]


@given(length=st.integers(1, 5), seed=st.integers(0, 10_000))
def test_marginals_equal_a_sum_over_every_tag_sequence(length, seed):
    torch.manual_seed(seed)
    crf = CRF(4, batch_first=True).double()
    for parameter in crf.parameters():
        torch.nn.init.normal_(parameter, std=2)
    emissions = 3 * torch.randn(length, 4, dtype=torch.double)
    sequences = torch.tensor(list(product(range(4), repeat=length)))
    chances = crf(emissions.expand(len(sequences), -1, -1), sequences, reduction="none").exp().detach()
    expected = torch.einsum("s,spt->pt", chances, torch.nn.functional.one_hot(sequences, 4).double())

    assert marginals(emissions.numpy(), *parameters(crf)) == pytest.approx(expected.numpy(), abs=1e-9)


def test_a_long_sentence_does_not_underflow():
    emissions = 20 * np.random.default_rng(0).normal(size=(5000, 4))
    result = marginals(emissions, *parameters(CRF(4)))
    assert result.sum(axis=1) == pytest.approx(1)
    assert (result.argmax(axis=1) == emissions.argmax(axis=1)).mean() > 0.98
