"""Turns trees into the decisions that the forests learn from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gec_neural.errors import GecError
from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.derivation import build, derive
from gec_neural.syntax.top_down.states import QUESTIONS, START, Elements, Ints, ask, extend, new_states
from gec_neural.syntax.top_down.vocabulary import Vocabulary, fold_case
from gec_neural.syntax.tree import Tree
from gec_neural.training.treebanks.trees import words_of


class Events(NamedTuple):
    # (event, question)
    answers: Ints
    groups: Ints
    outcomes: Ints

    def take(self, chosen: NDArray[np.bool_]) -> "Events":
        return Events(self.answers[chosen], self.groups[chosen], self.outcomes[chosen])


class Decisions(NamedTuple):
    """The events of each forest."""

    structure: Events
    look_ahead: Events
    words: Events


def collect_decisions(trees: Sequence[Tree], elements: Elements, vocabulary: Vocabulary) -> Decisions:
    """Also checks that every tree comes back from its derivation unchanged."""
    numbers: list[int] = []
    encoded: list[tuple[int, int]] = []
    starts = [0]
    for tree in trees:
        derivation, tokens = derive(tree), words_of(tree)
        if build(derivation, tokens) != tree:
            raise GecError(f"the left-corner transform cannot be undone for the tree {tree}")
        numbers += [elements.numbers[name] for name in derivation]
        encoded += [vocabulary.encode(word) for word, _ in fold_case(tokens)]
        starts.append(len(numbers))
    steps = np.array(numbers, np.int32)
    is_tag = steps >= elements.first_tag
    symbols, words = np.zeros((2, len(steps)), np.int32)
    symbols[is_tag], words[is_tag] = np.transpose(encoded)

    answers = np.empty((len(steps), QUESTIONS), np.int32)
    states = new_states(int(np.diff(starts).max()))
    _replay(steps, words, np.array(starts), elements.first_tag, elements.conjunction, elements.ranks, states, answers)

    # The look-ahead predicts the next tag, or after the last word the CLOSE that ends the sentence.
    stops = np.union1d(np.flatnonzero(is_tag), np.array(starts[1:]) - 1)
    next_tags = steps[stops[np.searchsorted(stops, np.arange(len(steps)))]]
    one_group = np.zeros_like(steps)
    return Decisions(
        structure=Events(answers, one_group, steps),
        look_ahead=Events(answers, one_group, next_tags),
        words=Events(answers, steps - elements.first_tag, symbols).take(is_tag),
    )


@compiled
def _replay(
    steps: Ints, words: Ints, starts: Ints, first_tag: int, conjunction: int, ranks: Ints, states: Ints, answers: Ints
) -> None:
    for sentence in range(len(starts) - 1):
        for step in range(starts[sentence], starts[sentence + 1]):
            state = START + step - starts[sentence]
            ask(states, state, conjunction, answers[step])
            extend(states, state, state + 1, steps[step], words[step], first_tag, ranks)
