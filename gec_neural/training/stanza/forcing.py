"""The scores of Stanza's parser along gold derivations, computed a whole batch at a time.

Stanza's trainer applies one transition after another. When the transitions are known, every phrase of one height can
be composed at once, and then every stack of one depth, which needs far fewer and larger operations.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import torch
from stanza.models.constituency.parse_transitions import CloseConstituent, OpenConstituent, Shift
from torch import Tensor
from torch.nn.functional import dropout

from gec_neural.syntax.stanza_decoding import compose, embed_words, push, score_transitions
from gec_neural.syntax.stanza_tagging import padded
from gec_neural.syntax.tree import Tree

# A vector's place, while the levels are still growing: its level, and its row in that level.
Place = tuple[int, int]


def in_order(tree: Tree) -> Iterator[Any]:
    """The transitions that build the tree: each phrase is opened after its first child."""
    if tree.word is not None:
        yield Shift()
        return
    first, *rest = tree.children
    yield from in_order(first)
    yield OpenConstituent(tree.label)
    for child in rest:
        yield from in_order(child)
    yield CloseConstituent()


@dataclass
class _Plan:
    """What to compute. Items of height 0 are the words and then the labels; depth 0 is the empty stack."""

    phrases: dict[int, list[list[Place]]] = field(default_factory=lambda: defaultdict(list))
    pushes: dict[int, list[tuple[int, Place]]] = field(default_factory=lambda: defaultdict(list))
    moves: list[list[int]] = field(default_factory=list)
    next_words: list[int] = field(default_factory=list)
    tops: list[Place] = field(default_factory=list)

    def add(self, model: Any, tree: Tree, word: int, first_label: int) -> None:
        """Follow the derivation of a tree whose first word is the item `word`."""
        items: list[Place] = []
        rows = [0]
        opens: list[int] = []
        self.moves.append([])
        for move in in_order(tree):
            self.moves[-1].append(model.transition_map[move])
            self.next_words.append(word)
            self.tops.append((len(items), rows[-1]))
            if type(move) is Shift:
                item = (0, word)
                word += 1
            elif type(move) is OpenConstituent:
                item = (0, first_label + model.constituent_open_map[move.label])
                opens.append(len(items))
            else:
                at = opens.pop()
                children = [items[at - 1], *items[at + 1 :]]
                del items[at - 1 :], rows[at:]
                height = max(children)[0] + 1
                item = (height, len(self.phrases[height]))
                self.phrases[height].append(children)
            items.append(item)
            level = self.pushes[len(items)]
            level.append((rows[-1], item))
            rows.append(len(level) - 1)


def both_ways(lstm: Any, inputs: Tensor, lengths: Sequence[int]) -> Tensor:
    """A bidirectional LSTM on padded rows. Packing them would give the same, but forgo torch's fast CPU kernel."""
    count, width, _ = inputs.shape
    steps, ends = torch.arange(width), torch.tensor(lengths)[:, None]
    mirror = (torch.where(steps < ends, ends - 1 - steps, steps) + width * torch.arange(count)[:, None]).flatten()
    start = [inputs.new_zeros(1, count, lstm.hidden_size)] * 2

    def mirrored(rows: Tensor) -> Tensor:
        return rows.flatten(0, 1).index_select(0, mirror).view(count, width, -1)

    def run(rows: Tensor, weights: list[Tensor]) -> Tensor:
        return torch.lstm(rows, start, weights, True, 1, 0.0, lstm.training, False, True)[0]

    for layer in range(lstm.num_layers):
        forward, backward = lstm.all_weights[2 * layer : 2 * layer + 2]
        if layer:
            inputs = dropout(inputs, lstm.dropout, lstm.training)
        inputs = torch.cat([run(inputs, forward), mirrored(run(mirrored(inputs), backward))], 2)
    return inputs


def forced_scores(model: Any, trees: Sequence[Tree]) -> tuple[Tensor, Tensor]:
    """The scores before each gold transition of each tree, and the ids of those transitions."""
    inputs = model.word_dropout(embed_words(model, [tree.leaves() for tree in trees]))
    encoded = both_ways(model.word_lstm, inputs, [tree.end + 2 for tree in trees])
    words = model.nonlinearity(model.word_to_constituent(encoded)).flatten(0, 1)
    plan = _Plan()
    for row, tree in enumerate(trees):
        plan.add(model, tree, row * inputs.shape[1] + 1, len(words))
    scores = score_transitions(
        model,
        words.index_select(0, torch.tensor(plan.next_words)),
        _histories(model, plan.moves),
        _stack_tops(model, plan, torch.cat([words, model.dummy_embedding.weight])),
    )
    return scores, torch.tensor([move for moves in plan.moves for move in moves])


def _histories(model: Any, moves: Sequence[list[int]]) -> Tensor:
    stack, cpu = model.transition_stack, torch.device("cpu")
    earlier = stack.input_dropout(model.transition_embedding(padded([row[:-1] for row in moves], cpu)))
    outputs, _ = stack.lstm(torch.cat([stack.start_embedding.expand(1, len(moves), -1), earlier.transpose(0, 1)]))
    rows = [step * len(moves) + column for column, row in enumerate(moves) for step in range(len(row))]
    return outputs.flatten(0, 1).index_select(0, torch.tensor(rows))


def _stack_tops(model: Any, plan: _Plan, items: Tensor) -> Tensor:
    starts = [0]
    for height in range(1, len(plan.phrases) + 1):
        starts.append(len(items))
        children = [[starts[level] + row for level, row in phrase] for phrase in plan.phrases[height]]
        items = torch.cat([items, compose(model, items, children)])

    stack = model.constituent_stack
    levels = [plan.pushes[depth] for depth in range(1, len(plan.pushes) + 1)]
    rows = torch.tensor([starts[height] + row for level in levels for _, (height, row) in level])
    pushed = stack.input_dropout(items.index_select(0, rows)).split([len(level) for level in levels])
    states = push(stack.lstm, stack.start_embedding[None], None)
    outputs, starts = [states[:, -model.hidden_size :]], [0]
    for level, inputs in zip(levels, pushed, strict=True):
        starts.append(starts[-1] + len(states))
        states = push(stack.lstm, inputs, states.index_select(0, torch.tensor([below for below, _ in level])))
        outputs.append(states[:, -model.hidden_size :])
    return torch.cat(outputs).index_select(0, torch.tensor([starts[depth] + row for depth, row in plan.tops]))
