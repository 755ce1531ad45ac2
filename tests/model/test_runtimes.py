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


@pytest.fixture(scope="module")
def batch(checkpoint):
    tokenizer = SubwordTokenizer(checkpoint.tokenizer)
    subwords = [tokenizer.encode(sentence.words, sentence.commas) for sentence in SENTENCES]
    ids, mask = tokenizer.pad([each.ids for each in subwords], checkpoint.config.pad_id)
    return ids, mask, [at + 1 for at in subwords[0].left], [at + 1 for at in subwords[0].right]


@pytest.fixture(scope="module")
def in_torch(checkpoint):
    return TorchRuntime(checkpoint, "cpu")


@pytest.fixture(scope="module")
def in_onnx(checkpoint):
    return OnnxRuntime(checkpoint)


def test_both_runtimes_give_the_same_probabilities(checkpoint, batch, in_torch, in_onnx):
    ids, mask, left, right = batch
    heads = Heads(checkpoint)
    first, second = (
        heads.scores(heads.states(runtime.project(ids, mask)[0], left, right, SENTENCES[0].commas))
        for runtime in (in_torch, in_onnx)
    )
    assert first.tags == pytest.approx(second.tags, abs=0.05)
    assert first.classes == pytest.approx(second.classes, abs=0.05)


def test_a_sentence_is_read_alike_whatever_shares_its_batch(batch, in_onnx):
    ids, mask, *_ = batch
    length = mask[1].sum()
    alone = in_onnx.project(ids[1:, :length], mask[1:, :length])[0]
    assert in_onnx.project(ids, mask)[1, :length] == pytest.approx(alone, abs=1e-4)


def test_the_numpy_heads_mirror_the_network(checkpoint, batch, in_torch):
    ids, mask, left, right = batch
    ids, mask, commas = ids[:1], mask[:1], SENTENCES[0].commas
    names = checkpoint.config.features
    rows = np.random.default_rng(0).integers(1, len(names) + 1, size=(len(left) + 1, 6))
    tensors = [
        torch.tensor(np.array(each)).long() for each in (ids, mask, [left], [right], [commas], [rows[1:]], rows[:1])
    ]
    with torch.no_grad():
        logits = in_torch.network(Inputs(*tensors))
    crf = [checkpoint.weight(f"crf.{name}transitions") for name in ("start_", "", "end_")]

    heads = Heads(checkpoint)
    plain = heads.states(in_torch.project(ids, mask)[0], left, right, commas)
    sentence_features, *gap_features = [[names[row - 1] for row in group] for group in rows]
    scores = heads.scores(heads.with_features(plain, gap_features, sentence_features))

    assert scores.tags == pytest.approx(marginals(logits.tags[0].numpy(), *crf), abs=1e-4)
    assert scores.rules == pytest.approx(logits.rules[0].softmax(-1).numpy(), abs=1e-4)
    assert scores.classes == pytest.approx(logits.classes[0].softmax(-1).numpy(), abs=1e-4)
    assert scores.rules != pytest.approx(heads.scores(plain).rules, abs=1e-4)
