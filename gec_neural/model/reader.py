"""Loads a checkpoint and reads sentences of any length with it."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gec_neural.errors import GecError
from gec_neural.model.checkpoint import damaged, load_checkpoint
from gec_neural.model.crf import Floats
from gec_neural.model.exits import is_sure
from gec_neural.model.heads import Heads, States
from gec_neural.model.runtime import load_runtime
from gec_neural.model.subwords import Subwords, SubwordTokenizer, Window, group_by_length, windows
from gec_neural.text.sentences import Sentence, read_sentence

_SMALLEST_BATCH_TOKENS = 96


@dataclass(frozen=True)
class _Encoded:
    commas: Sequence[bool]
    subwords: Subwords
    windows: list[Window]


class Reader:
    """Without `early_exits`, every sentence goes through every layer."""

    def __init__(self, folder: Path, device: str, *, early_exits: bool = True) -> None:
        checkpoint = load_checkpoint(folder)
        self.config = checkpoint.config
        self._early_exits = early_exits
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
        encoded = [self._encode(sentence) for sentence in sentences]
        projected = iter(self._project([(each, window) for each in encoded for window in each.windows]))
        prefix = len(self._tokenizer.prefix)
        states = []
        for each in encoded:
            # The first window also supplies the opening special tokens, and the last the closing ones.
            kept = []
            for window in each.windows:
                first = None if window is each.windows[0] else prefix + window.keep_start - window.start
                last = None if window is each.windows[-1] else prefix + window.keep_end - window.start
                kept.append(next(projected)[first:last])
            states.append(self._states(each, np.concatenate(kept)))
        return states

    def _encode(self, sentence: Sentence) -> _Encoded:
        subwords = self._tokenizer.encode(sentence.words, sentence.commas)
        return _Encoded(sentence.commas, subwords, windows(len(subwords.ids), self.config.window))

    def _states(self, sentence: _Encoded, projected: Floats) -> States:
        prefix, subwords = len(self._tokenizer.prefix), sentence.subwords
        left, right = ([token + prefix for token in side] for side in (subwords.left, subwords.right))
        return self.heads.states(projected, left, right, sentence.commas)

    def _is_settled(self, sentence: _Encoded, projected: Floats) -> bool:
        if not self._early_exits or len(sentence.windows) > 1:
            return False
        return is_sure(self.heads.scores(self._states(sentence, projected), crf=False), sentence.commas)

    def _project(self, pieces: Sequence[tuple[_Encoded, Window]]) -> list[Floats]:
        runtime = self._runtime
        rows = [self._tokenizer.wrap(each.subwords.ids[window.start : window.end]) for each, window in pieces]

        def run(batch: list[int]) -> list[Floats]:
            return runtime.project(
                [rows[number] for number in batch], lambda row, early: self._is_settled(pieces[batch[row]][0], early)
            )

        # Even one short essay is shared between the threads. The longest rows go first, so that all end together.
        share = max(sum(map(len, rows)) // (2 * runtime.threads), _SMALLEST_BATCH_TOKENS)
        size = runtime.batch_tokens if runtime.threads == 1 else min(share, runtime.batch_tokens)
        batches = group_by_length({number: len(row) for number, row in enumerate(rows)}, size)[::-1]
        if min(len(batches), runtime.threads) > 1:
            # A pool that outlived the call would not survive a fork.
            with ThreadPoolExecutor(runtime.threads) as pool:
                results = list(pool.map(run, batches))
        else:
            results = list(map(run, batches))
        by_row = {
            n: each for batch, done in zip(batches, results, strict=True) for n, each in zip(batch, done, strict=True)
        }
        return [by_row[number] for number in range(len(rows))]
