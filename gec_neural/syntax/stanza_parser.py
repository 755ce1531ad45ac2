"""Stanza's tagger and constituency parser behind the Parser protocol.

Official models run in Stanza's own Pipeline. The shipped ones would too, but their architecture is known, so they are
driven a whole batch at a time, which gives the same trees several times as fast.
"""

import logging
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import stanza
import torch
from stanza.models.common.foundation_cache import FoundationCache
from stanza.models.constituency.trainer import Trainer as ParserTrainer

from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS
from gec_neural.syntax.parser import MAX_TOKENS
from gec_neural.syntax.stanza_decoding import decode
from gec_neural.syntax.stanza_tagging import Sentences, load_tagger, tag
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import ROOT, Tree

logger = logging.getLogger(__name__)

SHIPPED_STANZA = CHECKPOINTS / "stanza"
TAGGER_FILE, PARSER_FILE, VECTORS_FILE = "tagger.pt", "parser.pt", "vectors.pt"
_BATCH_TOKENS = 5000


class StanzaParser:
    """Sorts sentences into batches for `parse_batch`, and keeps a failure to the sentence that caused it."""

    def __init__(self, parse_batch: Callable[[Sentences], list[Tree]]) -> None:
        self._parse_batch = parse_batch

    def parse(self, sentences: Sentences) -> list[Tree | None]:
        trees: dict[int, Tree | None] = {}
        for batch in batches_by_length(sentences):
            trees.update(zip(batch, self._parse_or_halve([sentences[index] for index in batch]), strict=True))
        return [trees.get(index) for index in range(len(sentences))]

    def _parse_or_halve(self, batch: Sentences) -> Sequence[Tree | None]:
        try:
            return self._parse_batch(batch)
        except Exception:  # Stanza fails in many ways, and the other sentences still deserve their trees.
            if len(batch) == 1:
                logger.debug("could not parse %r", batch[0], exc_info=True)
                return [None]
        middle = len(batch) // 2
        return [*self._parse_or_halve(batch[:middle]), *self._parse_or_halve(batch[middle:])]


def batches_by_length(sentences: Sentences) -> Iterator[list[int]]:
    """Indices of the sentences that can be parsed, longest first, in batches."""
    usable = [index for index, tokens in enumerate(sentences) if 0 < len(tokens) <= MAX_TOKENS and all(tokens)]
    usable.sort(key=lambda index: -len(sentences[index]))
    start = 0
    while start < len(usable):
        size = _BATCH_TOKENS // len(sentences[usable[start]])
        yield usable[start : start + size]
        start += size


def load_stanza(stanza_dir: str | Path | None, device: str, *, shipped: Path = SHIPPED_STANZA) -> StanzaParser:
    """The default English package in `stanza_dir`, or without one the models that were trained into `shipped`."""
    folder = shipped if stanza_dir is None else Path(stanza_dir).expanduser()
    try:
        torch.empty(1, device=device)
    except Exception as error:
        raise GecError(f"the device {device!r} is not available") from error
    if stanza_dir is not None and not (folder / "resources.json").exists():
        raise GecError(f"{folder} holds no resources.json: fill it with stanza.download('en', model_dir=...)")
    stanza_logger = logging.getLogger("stanza")
    level = stanza_logger.level
    stanza_logger.setLevel(logging.CRITICAL)  # It logs a traceback before it raises.
    try:
        return StanzaParser(_load_shipped(folder, device) if stanza_dir is None else _load_pipeline(folder, device))
    except Exception as error:
        cause = str(error).strip().partition("\n")[0]
        raise GecError(f"cannot load Stanza's English models from {folder}: {type(error).__name__}: {cause}") from error
    finally:
        stanza_logger.setLevel(level)


def _load_pipeline(folder: Path, device: str) -> Callable[[Sentences], list[Tree]]:
    pipeline = stanza.Pipeline(
        "en",
        dir=str(folder),
        processors="tokenize,pos,constituency",
        tokenize_pretokenized=True,
        download_method=None,
        device=device,
    )
    if not {"pos", "constituency"} <= pipeline.processors.keys():
        raise LookupError("its default package lacks a tagger or a constituency parser")

    def parse_batch(batch: Sentences) -> list[Tree]:
        parsed = pipeline([[plain_spelling(token) for token in tokens] for tokens in batch]).sentences
        return [_from_stanza(sentence.constituency, tokens) for sentence, tokens in zip(parsed, batch, strict=True)]

    return parse_batch


def _from_stanza(root: Any, tokens: Sequence[str]) -> Tree:
    nodes, waiting = [], [root]
    while waiting:
        nodes.append(waiting.pop())
        if not nodes[-1].is_preterminal():
            waiting += nodes[-1].children
    built: list[Tree] = []
    for node in reversed(nodes):
        if node.is_preterminal():
            position = built[-1].end if built else 0
            built.append(Tree.leaf(node.label, tokens[position], position))
        else:
            built[-len(node.children) :] = [Tree.phrase(node.label, built[-len(node.children) :])]
    return Tree.phrase(ROOT, built[0].children)


def _load_shipped(folder: Path, device: str) -> Callable[[Sentences], list[Tree]]:
    cache = FoundationCache()
    vectors_path = str(folder / VECTORS_FILE)
    vectors = cache.load_pretrain(vectors_path)
    tagger = load_tagger(folder / TAGGER_FILE, vectors).to(device)
    args = {"wordvec_pretrain_file": vectors_path, "device": device}
    saved = torch.load(folder / PARSER_FILE, map_location="cpu", weights_only=True)
    parser = ParserTrainer.model_from_params(saved["params"], None, args, cache).eval()
    return lambda batch: decode(parser, tag(tagger, vectors, batch))
