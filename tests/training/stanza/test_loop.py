import random

import pytest
import torch
from hypothesis import given, seed
from hypothesis import strategies as st

from gec_neural.training.stanza.loop import Schedule, fit, rate_factor, shuffled_batches


def test_the_rate_warms_up_and_decays_to_zero():
    assert [rate_factor(at) for at in (0, 0.01, 0.02, 0.51, 1, 1.1)] == pytest.approx([0, 0.5, 1, 0.5, 0, 0])


@seed(1)
@given(st.lists(st.text("ab", min_size=1)), st.integers(1, 30))
def test_batches_hold_each_example_once_longest_first(examples, tokens):
    batches = shuffled_batches(examples, tokens, random.Random(1))
    assert sorted(example for batch in batches for example in batch) == sorted(examples)
    for batch in batches:
        assert batch == sorted(batch, key=len, reverse=True)
        assert sum(map(len, batch[1:])) < tokens


def test_a_finished_run_resumes_to_its_weights_without_training(tmp_path):
    threads = torch.get_num_threads()
    schedule = Schedule(minutes=1e-4, learning_rate=0.1, weight_decay=0, batch_tokens=1, threads=threads, evaluations=1)
    first, second = torch.nn.Linear(2, 1), torch.nn.Linear(2, 1)
    common = {"epoch": lambda rng: [torch.ones(2)], "evaluate": lambda: 0.0, "state_file": tmp_path / "state.pt"}
    fit(first, schedule, loss=lambda batch: first(batch).sum(), **common)
    fit(second, schedule, loss=lambda batch: pytest.fail("the budget was already spent"), **common)
    assert torch.equal(first.weight, second.weight)
