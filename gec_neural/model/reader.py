"""Loads a checkpoint and reads sentences of any length with it."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from gec_neural.errors import GecError
from gec_neural.model.checkpoint import damaged, load_checkpoint
from gec_neural.model.crf import Floats
from gec_neural.model.heads import Heads, States
from gec_neural.model.runtime import load_runtime
from gec_neural.model.subwords import SubwordTokenizer, group_by_length, windows
from gec_neural.text.sentences import Sentence, read_sentence

_CPU_BATCH_TOKENS = 512
_GPU_BATCH_TOKENS = 16_384


class Reader:
    def __init__(self, folder: Path, device: str) -> None:
        checkpoint = load_checkpoint(folder)
        self.config = checkpoint.config
        self._batch_tokens = _CPU_BATCH_TOKENS if device == "cpu" else _GPU_BATCH_TOKENS
        # Files that do not fit one another fail in many ways, in NumPy, ONNX Runtime or torch.
        try:
            self._tokenizer = SubwordTokenizer(checkpoint.tokenizer)
            if checkpoint.tokenizer.get_vocab_size() > self.config.encoder["vocab_size"]:
                raise ValueError("the tokenizer has more tokens than the encoder")
            self.heads = Heads(checkpoint)
            self._runtime = load_runtime(checkpoint, device)
            for states in self.read([sentence for sentence in [read_sentence("Yes, it loads.")] if sentence]):
                self.heads.scores(states)
        except GecError:
            raise
        except Exception as error:
            raise damaged(folder, error) from error

    def read(self, sentences: Sequence[Sentence]) -> list[States]:
        subwords = [self._tokenizer.encode(sentence.words, sentence.commas) for sentence in sentences]
        covers = [windows(len(each.ids), self.config.window) for each in subwords]
        rows = [each.ids[w.start : w.end] for each, cover in zip(subwords, covers, strict=True) for w in cover]
        projected = iter(self._project(rows))
        prefix = len(self._tokenizer.prefix)
        states = []
        for sentence, each, cover in zip(sentences, subwords, covers, strict=True):
            # The first window also supplies the opening special tokens, and the last the closing ones.
            kept = []
            for window in cover:
                first = None if window is cover[0] else prefix + window.keep_start - window.start
                last = None if window is cover[-1] else prefix + window.keep_end - window.start
                kept.append(next(projected)[first:last])
            left, right = ([token + prefix for token in side] for side in (each.left, each.right))
            states.append(self.heads.states(np.concatenate(kept), left, right, sentence.commas))
        return states

    def _project(self, rows: Sequence[Sequence[int]]) -> list[Floats]:
        projected: dict[int, Floats] = {}
        for batch in group_by_length({number: len(row) for number, row in enumerate(rows)}, self._batch_tokens):
            ids, mask = self._tokenizer.pad([rows[number] for number in batch], self.config.pad_id)
            for number, states, length in zip(batch, self._runtime.project(ids, mask), mask.sum(axis=1), strict=True):
                projected[number] = states[:length]
        return [projected[number] for number in range(len(rows))]
