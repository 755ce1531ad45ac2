"""The top-down parser behind the Parser protocol, and its word-by-word reading of a sentence."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gec_neural.syntax.parser import MAX_TOKENS
from gec_neural.syntax.top_down.derivation import build
from gec_neural.syntax.top_down.model import Model
from gec_neural.syntax.top_down.search import Beam, advance, best_complete
from gec_neural.syntax.top_down.states import START, Ints, history, new_states
from gec_neural.syntax.tree import ROOT, Tree

_UNPARSED = "X"


@dataclass(frozen=True)
class Reading:
    """The lists stop short of the sentence's end if the parser did, and the tree then holds the rest flat, under X."""

    tree: Tree
    # In bits: how unlikely each token is, given those before it.
    surprisals: list[float]
    # The best connected tree after each token, if they were asked for.
    prefixes: list[Tree]


class TopDownParser:
    def __init__(self, model: Model, beam: Beam | None = None) -> None:
        self._names, self._tags = model.elements.names, model.elements.tags
        self._vocabulary = model.vocabulary
        self._grammar = model.grammar()
        self._beam = beam or Beam()

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[Tree | None]:
        return [self.read(tokens).tree if tokens and all(tokens) else None for tokens in sentences]

    def read(self, tokens: Sequence[str], *, prefixes: bool = False) -> Reading:
        """Parse one sentence, up to its first MAX_TOKENS tokens."""
        if not tokens or not all(tokens):
            raise ValueError("a sentence needs at least one token, and none may be empty")
        searched = tokens[:MAX_TOKENS]
        states = new_states(len(searched) * self._beam.states_per_word + 2)
        current, weights, free = np.array([START], np.int64), np.ones(1), START + 1
        surprisals, leaders = [], []
        for word in self._vocabulary.look_up(searched):
            reached, probabilities = advance(self._grammar, self._beam, states, free, current, weights, word)
            if not len(reached):
                break
            # The weights sum to one before each word, so their sum after it is that word's probability.
            total = probabilities.sum()
            current, weights, free = reached, probabilities / total, int(reached[-1]) + 1
            surprisals.append(max(0.0, -math.log2(total)))
            leaders.append(int(current[weights.argmax()]))

        if len(leaders) == len(tokens):
            tree = self._tree(states, best_complete(self._grammar, states, free, current, weights), tokens)
        else:
            tree = self._with_flat_rest(self._tree(states, leaders[-1], tokens) if leaders else None, tokens)
        return Reading(tree, surprisals, [self._tree(states, state, tokens) for state in leaders if prefixes])

    def _tree(self, states: Ints, state: int, tokens: Sequence[str]) -> Tree:
        return build((self._names[element] for element in history(states, state)), tokens)

    def _with_flat_rest(self, parsed: Tree | None, tokens: Sequence[str]) -> Tree:
        leaves = [
            Tree.leaf(self._tags[self._vocabulary.with_each_tag(word).argmax()], tokens[position], position)
            for position, word in enumerate(self._vocabulary.look_up(tokens))
            if parsed is None or position >= parsed.end
        ]
        top = Tree.phrase(_UNPARSED, leaves)
        if parsed:
            top = Tree.phrase(parsed.children[0].label, [*parsed.children[0].children, top])
        return Tree.phrase(ROOT, [top])
