"""Runs the shipped Stanza tagger on a whole batch."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch
from stanza.models.pos.model import Tagger
from stanza.models.pos.tag_columns import tag_columns_from_config
from stanza.models.pos.vocab import MultiVocab
from torch import Tensor

from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import Tree

Sentences = Sequence[Sequence[str]]

_MAX_CHARACTERS = 24


def load_tagger(path: Path, vectors: Any) -> Any:
    """Stanza's tagger without its Trainer, whose optimizer is slow to import."""
    saved = torch.load(path, map_location="cpu", weights_only=True)
    args = {**saved["config"], "tag_columns": tag_columns_from_config(saved["config"]["tag_columns"])}
    tagger = Tagger(args, MultiVocab.load_state_dict(saved["vocab"]), vectors.emb, share_hid=args["share_hid"])
    tagger.load_state_dict({**saved["model"], "pretrained_emb.weight": vectors.emb})
    return tagger.eval()


def padded(rows: Sequence[list[int]], device: torch.device) -> Tensor:
    width = max(map(len, rows))
    return torch.tensor([row + [0] * (width - len(row)) for row in rows], device=device)


def run_tagger(tagger: Any, vectors: Any, batch: Sentences, gold: Sequence[Tensor] = ()) -> tuple[Tensor, Tensor]:
    """The loss against any `gold` tag columns, and the ids of the Penn tags. Sentences come longest first."""
    device = tagger.drop_replacement.device
    words = [word[-_MAX_CHARACTERS:] for sentence in batch for word in sentence]
    order = sorted(range(len(words)), key=lambda index: -len(words[index]))
    characters = {word: tagger.vocab["char"].map(word) for word in set(words)}
    loss, predictions = tagger(
        word=padded([tagger.vocab["word"].map(sentence) for sentence in batch], device),
        word_mask=None,
        wordchars=padded([characters[words[index]] for index in order], device),
        wordchars_mask=None,
        tags=gold,
        pretrained=padded([vectors.vocab.map(sentence) for sentence in batch], device),
        word_orig_idx=order,
        sentlens=[len(sentence) for sentence in batch],
        wordlens=[len(words[index]) for index in order],
        text=None,
    )
    return loss, predictions[1]


@torch.inference_mode()
def tag(tagger: Any, vectors: Any, batch: Sentences) -> list[list[Tree]]:
    """The preterminals of sentences that come longest first."""
    _, ids = run_tagger(tagger, vectors, [[plain_spelling(token) for token in tokens] for tokens in batch])
    name = tagger.vocab["xpos"].id2unit
    return [
        [Tree.leaf(name(row[position]), token, position) for position, token in enumerate(tokens)]
        for tokens, row in zip(batch, ids.tolist(), strict=True)
    ]
