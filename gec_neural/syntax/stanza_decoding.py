"""Runs the shipped Stanza constituency parser on a whole batch, one transition at a time."""

from collections.abc import Sequence
from typing import Any

import torch
from stanza.models.common.vocab import UNK_ID
from stanza.models.constituency.parse_transitions import CloseConstituent, OpenConstituent, Shift
from torch import Tensor
from torch.nn.functional import embedding_bag
from torch.nn.utils.rnn import pack_padded_sequence, pad_packed_sequence

from gec_neural.syntax.stanza_tagging import padded
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import ROOT, Tree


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
