"""Word vectors: meaning from a transformer's input embeddings, syntax from neighbours in prose."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import torch
from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab
from stanza.models.common.vocab import VOCAB_PREFIX

from gec_neural.errors import GecError
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.training.treebanks.conllu import read_lines

# Counting needs only rough tokens, and this is many times as fast as the real tokenizer.
_ROUGH_TOKEN = re.compile(r"\w+(?=n't)|n't|(?<=\w)'(?:s|m|d|re|ve|ll)\b|\w+|--|\.\.\.|\S")
_NEIGHBOUR_OFFSETS = (-2, -1, 1, 2)
_NEIGHBOUR_WORDS = 500


def read_prose(folder: Path) -> Iterator[str]:
    """The `text` of every record in the folder's JSON Lines files."""
    paths = sorted(folder.glob("*.jsonl*"))
    if not paths:
        raise GecError(f"{folder} holds no JSON Lines files of prose")
    for path in paths:
        try:
            yield from (json.loads(line)["text"] for line in read_lines(path) if line.strip())
        except (ValueError, KeyError, TypeError) as error:
            raise GecError(f'{path}: each line must be a JSON object with a "text"') from error


def rough_tokens(texts: Iterable[str]) -> list[str]:
    return [token for text in texts for token in _ROUGH_TOKEN.findall(plain_spelling(text).lower())]


def principal_components(rows: torch.Tensor, size: int) -> torch.Tensor:
    """Rows reduced to `size` dimensions, whose values have a mean square of one."""
    rows = rows - rows.mean(0)
    directions = torch.linalg.eigh((rows.T @ rows).double()).eigenvectors[:, -size:].float()
    return torch.nn.functional.normalize(rows @ directions) * size**0.5


def neighbour_profiles(words: Sequence[str], tokens: Sequence[str]) -> torch.Tensor:
    """For each word, how often the commonest words stand at each nearby position."""
    index = {word: number for number, word in enumerate(words)}
    ids = torch.tensor([index.get(token, len(words)) for token in tokens])
    width = min(_NEIGHBOUR_WORDS, len(words)) + 1
    profiles = []
    for offset in _NEIGHBOUR_OFFSETS:
        pairs = ids * width + ids.roll(-offset).clamp(max=width - 1)
        counts = torch.bincount(pairs, minlength=(len(words) + 1) * width).view(-1, width)[:-1]
        profiles.append(torch.nn.functional.normalize(counts.float().sqrt()))
    return torch.cat(profiles, 1)


def piece_embeddings(words: Sequence[str], encoder: str) -> torch.Tensor:
    """For each word, the mean input embedding of its word pieces."""
    from transformers import AutoModel, AutoTokenizer

    try:
        table = AutoModel.from_pretrained(encoder).get_input_embeddings().weight.detach()
        pieces = AutoTokenizer.from_pretrained(encoder)(list(words), add_special_tokens=False)
    except (OSError, ValueError) as error:
        raise GecError(f"cannot load the encoder {encoder}: {str(error).splitlines()[0]}") from error
    return torch.stack([table[ids or [0]].mean(0) for ids in pieces["input_ids"]])


def build_vectors(tokens: Sequence[str], *, encoder: str, words: int, piece_size: int, neighbour_size: int) -> Pretrain:
    """Vectors for the commonest `words` of `tokens`, which are in lower case."""
    kept = [word for word, _ in Counter(tokens).most_common(words)]
    halves = [
        principal_components(piece_embeddings(kept, encoder), piece_size),
        principal_components(neighbour_profiles(kept, tokens), neighbour_size),
    ]
    special = torch.zeros(len(VOCAB_PREFIX), piece_size + neighbour_size)
    # Rounded now, so that the models train on the very values that ship.
    matrix = torch.cat([special, torch.cat(halves, 1)]).half().float()
    return Pretrain(vocab=PretrainedWordVocab(kept, lower=True), emb=matrix)
