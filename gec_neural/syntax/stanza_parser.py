"""Stanza's tagger and constituency parser behind the Parser protocol.

Official models run in Stanza's own Pipeline. The shipped ones would too, but their architecture is known, so they are
driven here a whole batch at a time, which gives the same trees several times as fast.
"""

import logging
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import stanza
import torch
from stanza.models.common.foundation_cache import FoundationCache
from stanza.models.common.vocab import UNK_ID
from stanza.models.constituency.parse_transitions import CloseConstituent, OpenConstituent, Shift
from stanza.models.constituency.trainer import Trainer as ParserTrainer
from stanza.models.pos.model import Tagger
from stanza.models.pos.tag_columns import tag_columns_from_config
from stanza.models.pos.vocab import MultiVocab
from torch import Tensor
from torch.nn.functional import embedding_bag
from torch.nn.utils.rnn import pack_padded_sequence, pad_packed_sequence

from gec_neural.errors import GecError
from gec_neural.resources import CHECKPOINTS
from gec_neural.syntax.parser import MAX_TOKENS
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import ROOT, Tree

logger = logging.getLogger(__name__)
Sentences = Sequence[Sequence[str]]

SHIPPED_STANZA = CHECKPOINTS / "stanza"
TAGGER_FILE, PARSER_FILE, VECTORS_FILE = "tagger.pt", "parser.pt", "vectors.pt"
_BATCH_TOKENS = 5000
_MAX_CHARACTERS = 24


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


def embed_words(model: Any, batch: Sequence[Sequence[Tree]]) -> Tensor:
    """The inputs to the parser's word LSTM, between its boundary vectors: (sentence, position, feature)."""
    device = model.word_zeros.device
    words = [["", *(plain_spelling(leaf.word or "") for leaf in leaves), ""] for leaves in batch]
    learnt = [[model.delta_word_map.get(word, UNK_ID) for word in row] for row in words]
    tags = [[0, *(model.tag_map.get(leaf.label, UNK_ID) for leaf in leaves), 0] for leaves in batch]
    parts = [
        model.embedding(padded([model.emb_vocab.map(row) for row in words], device)),
        model.delta_embedding(padded(learnt, device)),
        model.tag_embedding(padded(tags, device)),
    ]
    inputs = torch.cat(parts, 2)
    inputs[:, 0] = model.word_start_embedding
    inputs[range(len(batch)), [len(leaves) + 1 for leaves in batch]] = model.word_end_embedding
    return inputs


def push(lstm: Any, inputs: Tensor, states: Tensor | None) -> Tensor:
    """One step of a stack's LSTM. A state is a row of each layer's cell and output, so the last output ends it."""
    if states is None:
        states = inputs.new_zeros(len(inputs), 2 * lstm.num_layers * lstm.hidden_size)
    before = states.split(lstm.hidden_size, 1)
    after = []
    for layer, weights in enumerate(lstm.all_weights):
        inputs, cell = torch.lstm_cell(inputs, (before[2 * layer + 1], before[2 * layer]), *weights)
        after += [cell, inputs]
    return torch.cat(after, 1)


def compose(model: Any, items: Tensor, children: Sequence[Sequence[int]]) -> Tensor:
    """The vectors of phrases, from the rows of `items` that hold their children."""
    rows = torch.tensor([row for phrase in children for row in phrase], device=items.device)
    widths = torch.tensor([len(phrase) for phrase in children], device=items.device)
    pooled = embedding_bag(rows, items, widths.cumsum(0) - widths, mode="max")
    return model.nonlinearity(model.reduce_linear(model.lstm_input_dropout(pooled)))


def score_transitions(model: Any, next_word: Tensor, history: Tensor, stack: Tensor) -> Tensor:
    scores = torch.cat([next_word, history[:, -model.transition_hidden_size :], stack[:, -model.hidden_size :]], 1)
    for layer in model.output_layers:
        scores = layer(model.nonlinearity(model.predict_dropout(scores)))
    return scores


class _Derivation:
    """An in-order parse under way: a phrase is opened after its first child, and closed after its last."""

    def __init__(self, leaves: Sequence[Tree], row: int, bottom: int) -> None:
        self.leaves, self.row, self.bottom = leaves, row, bottom
        self.position = 0
        self.stack: list[Any] = []  # Trees, and the labels of open phrases.
        self.opens: list[int] = []  # Where those labels are.
        self.chain = 0  # Nodes with one child, in a row, from the latest tree down.

    def legal_moves(self, unary_limit: int) -> int:
        """Stanza's rules, as one bit each for shift, close, open and open the root."""
        more, opens = self.position < len(self.leaves), len(self.opens)
        just_opened = opens > 0 and self.opens[-1] == len(self.stack) - 1
        looping = self.chain > unary_limit
        can_open = bool(self.stack) and not just_opened
        return (
            (more and (opens > 0 or not self.stack))
            | (opens > 0 and not (just_opened and opens == 1 and more and looping)) << 1
            | (can_open and not (looping and (opens > 0 or not more))) << 2
            | (can_open and not opens and not more) << 3
        )

    def shift(self) -> None:
        self.stack.append(self.leaves[self.position])
        self.position += 1
        self.chain = 1

    def open(self, label: str) -> None:
        self.opens.append(len(self.stack))
        self.stack.append(label)

    def close(self) -> list[int]:
        """Build the open phrase, and return the slots that its children had."""
        at = self.opens.pop()
        first, label, *rest = self.stack[at - 1 :]
        self.stack[at - 1 :] = [Tree.phrase(label, [first, *rest])]
        self.chain = 0 if rest else self.chain + 1
        return [self.bottom + at, *range(self.bottom + at + 2, self.bottom + at + 2 + len(rest))]


@torch.inference_mode()
def decode(model: Any, batch: Sequence[Sequence[Tree]]) -> list[Tree]:
    """Greedy parses of tagged sentences that come longest first, by an in-order model with max composition."""
    lengths = [len(leaves) + 2 for leaves in batch]
    encoded, _ = model.word_lstm(pack_padded_sequence(embed_words(model, batch), lengths, batch_first=True))
    words = model.nonlinearity(model.word_to_constituent(pad_packed_sequence(encoded, batch_first=True)[0]))
    moves, device = model.transitions, words.device
    labels = [move.top_label if isinstance(move, OpenConstituent) else None for move in moves]
    bits = [
        {Shift: 1, CloseConstituent: 2}.get(type(move), 8 if label == ROOT else 4)
        for move, label in zip(moves, labels, strict=True)
    ]
    illegal = torch.tensor([[not bit & legal for bit in bits] for legal in range(16)], device=device)
    opened = model.dummy_embedding.weight[[model.constituent_open_map.get((label,), 0) for label in labels]]

    # Each sentence has a run of slots for its stack: one for the empty stack, and at most two a word.
    depth = 2 * lengths[0]
    derivations = [_Derivation(leaves, row, row * depth) for row, leaves in enumerate(batch)]
    stack_lstm, history_lstm = model.constituent_stack.lstm, model.transition_stack.lstm
    tops = push(stack_lstm, model.constituent_stack.start_embedding[None], None).expand(len(batch), -1)
    history = push(history_lstm, model.transition_stack.start_embedding[None], None).expand(len(batch), -1)
    items = words.new_empty(len(batch) * depth, model.hidden_size)
    states = words.new_empty(len(batch) * depth, tops.shape[1])
    states[::depth] = tops

    active = derivations
    while active:
        next_word = words[[parse.row for parse in active], [parse.position + 1 for parse in active]]
        scores = score_transitions(model, next_word, history, tops)
        forbidden = illegal[[parse.legal_moves(model.unary_limit) for parse in active]]
        chosen = scores.nan_to_num().masked_fill(forbidden, -torch.inf).argmax(1)
        shifted, closed, children = [], [], []
        for index, (parse, move) in enumerate(zip(active, chosen.tolist(), strict=True)):
            if label := labels[move]:
                parse.open(label)
            elif bits[move] == 1:
                parse.shift()
                shifted.append(index)
            else:
                children.append(parse.close())
                closed.append(index)
        pushed = opened[chosen]
        pushed[shifted] = next_word[shifted]
        if closed:
            pushed[closed] = compose(model, items, children)
        slots = torch.tensor([parse.bottom + len(parse.stack) for parse in active], device=device)
        tops = push(stack_lstm, pushed, states.index_select(0, slots - 1))
        history = push(history_lstm, model.transition_embedding(chosen), history)
        items[slots], states[slots] = pushed, tops
        going = [index for index, parse in enumerate(active) if parse.stack[0].label != ROOT]
        if len(going) < len(active):
            active, tops, history = [active[index] for index in going], tops[going], history[going]
    return [parse.stack[0] for parse in derivations]
