import numpy as np
import pytest
import torch

from gec_neural.model.crf import marginals
from gec_neural.model.heads import Heads
from gec_neural.model.network import Inputs
from gec_neural.model.onnx_runtime import OnnxRuntime
from gec_neural.model.subwords import SubwordTokenizer
from gec_neural.model.torch_runtime import TorchRuntime
from gec_neural.text.sentences import read_sentence

SENTENCES = [read_sentence(text) for text in ("When the rain stopped we went out, the air smelled clean.", "Too late.")]


def never(row, projected):
    return False


@pytest.fixture(scope="module")
def batch(checkpoint):
    tokenizer = SubwordTokenizer(checkpoint.tokenizer)
    subwords = [tokenizer.encode(sentence.words, sentence.commas) for sentence in SENTENCES]
    return (
        [tokenizer.wrap(each.ids) for each in subwords],
        [at + 1 for at in subwords[0].left],
        [at + 1 for at in subwords[0].right],
    )


@pytest.fixture(scope="module")
def in_torch(checkpoint):
    return TorchRuntime(checkpoint, "cpu")


@pytest.fixture(scope="module")
def in_onnx(checkpoint):
    return OnnxRuntime(checkpoint)


def test_both_runtimes_give_the_same_probabilities(checkpoint, batch, in_torch, in_onnx):
    rows, left, right = batch
    heads = Heads(checkpoint)
    first, second = (
        heads.scores(heads.states(runtime.project(rows, never)[0], left, right, SENTENCES[0].commas))
        for runtime in (in_torch, in_onnx)
    )
    assert first.tags == pytest.approx(second.tags, abs=0.05)
    assert first.classes == pytest.approx(second.classes, abs=0.05)


def test_a_sentence_is_read_alike_whatever_shares_its_batch(batch, in_onnx):
    rows, *_ = batch
    assert in_onnx.project(rows, never)[1] == pytest.approx(in_onnx.project(rows[1:], never)[0], abs=1e-4)


def test_a_settled_sentence_takes_the_first_exit_and_its_neighbour_reads_on(checkpoint, batch, in_torch, in_onnx):
    rows, left, right = batch
    heads, commas = Heads(checkpoint), SENTENCES[0].commas
    early, late = in_onnx.project(rows, lambda row, _: row == 0)
    whole = in_onnx.project(rows, never)
    assert late == pytest.approx(whole[1], abs=1e-4)
    assert early != pytest.approx(whole[0], abs=0.1)

    values = ([rows[0]], [[1] * len(rows[0])], [left], [right], [commas], [[[0]] * len(left)], [[0]])
    with torch.no_grad():
        _, (first_exit, *_) = in_torch.network.with_exits(Inputs(*(torch.tensor(each).long() for each in values)))
    scores = heads.scores(heads.states(early, left, right, commas), crf=False)
    assert scores.tags == pytest.approx(first_exit.tags[0].softmax(-1).numpy(), abs=0.1)


def test_the_numpy_heads_mirror_the_network(checkpoint, batch, in_torch):
    (row, _), left, right = batch
    ids, mask, commas = [row], [[1] * len(row)], SENTENCES[0].commas
    names = checkpoint.config.features
    rows = np.random.default_rng(0).integers(1, len(names) + 1, size=(len(left) + 1, 6))
    tensors = [
        torch.tensor(np.array(each)).long() for each in (ids, mask, [left], [right], [commas], [rows[1:]], rows[:1])
    ]
    with torch.no_grad():
        logits = in_torch.network(Inputs(*tensors))
    crf = [checkpoint.weight(f"crf.{name}transitions") for name in ("start_", "", "end_")]

    heads = Heads(checkpoint)
    plain = heads.states(in_torch.project(ids, never)[0], left, right, commas)
    sentence_features, *gap_features = [[names[row - 1] for row in group] for group in rows]
    scores = heads.scores(heads.with_features(plain, gap_features, sentence_features))

    assert scores.tags == pytest.approx(marginals(logits.tags[0].numpy(), *crf), abs=1e-4)
    assert scores.rules == pytest.approx(logits.rules[0].softmax(-1).numpy(), abs=1e-4)
    assert scores.classes == pytest.approx(logits.classes[0].softmax(-1).numpy(), abs=1e-4)
    assert scores.rules != pytest.approx(heads.scores(plain).rules, abs=1e-4)
