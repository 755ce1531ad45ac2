"""Roark's beam search: the compiled steps that take a set of connected trees past one more word."""

from heapq import heapify, heappop, heappush
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gec_neural.syntax.top_down.compiling import compiled
from gec_neural.syntax.top_down.forest import Floats, Smoothed, find_leaves, probability
from gec_neural.syntax.top_down.states import (
    CLOSE,
    NOTHING,
    OPEN_ROOT,
    QUESTIONS,
    Ints,
    ask,
    extend,
    is_at_root,
    legal_elements,
)
from gec_neural.syntax.top_down.vocabulary import Word

Rows = NDArray[np.int64]
Probabilities = NDArray[np.float64]

# Context seldom makes a word more than this many times as likely as its tag alone does.
_CONTEXT_GAIN = 10.0


class Beam(NamedTuple):
    # A hypothesis is dropped below this share of the best that has reached the word, times the cube of their number.
    base: float = 1e-7
    # No phrase is opened or adjoined with less than this probability.
    least_probability: float = 1e-3
    # The search for a word ends when it has made this many states, which bounds time and memory.
    states_per_word: int = 1000


class Grammar(NamedTuple):
    """A model, laid out for compiled code."""

    first_tag: int
    conjunction: int
    ranks: Ints
    structure_nodes: Ints
    structure_roots: Ints
    structure_table: Floats
    look_ahead_nodes: Ints
    look_ahead_roots: Ints
    look_ahead_table: Floats
    word_nodes: Ints
    word_roots: Ints
    word_distributions: Smoothed


@compiled
def predict_element(grammar: Grammar, states: Ints, state: int, answers: Ints, leaves: Ints, result: Floats) -> None:
    """Put the distribution of the next element in `result`, and the state's answers in `answers`."""
    table = grammar.structure_table
    ask(states, state, grammar.conjunction, answers)
    find_leaves(grammar.structure_nodes, grammar.structure_roots, 0, answers, leaves)
    for element in range(len(result)):
        result[element] = 0
    for leaf in leaves:
        for element in range(len(result)):
            result[element] += table[leaf, element]
    first, end = legal_elements(states, state, grammar.first_tag, len(result))
    total = 0.0
    for element in range(len(result)):
        if not first <= element < end or element == OPEN_ROOT:
            result[element] = 0
        total += result[element]
    scale = np.float32(1 / total)
    for element in range(first, end):
        result[element] *= scale


@compiled
def predict_word(grammar: Grammar, word: Word, tag: int, answers: Ints, leaves: Ints, known: Floats) -> float:
    """P(word | tag, answers). `known` keeps each leaf's result for this word, and starts as zeros."""
    find_leaves(grammar.word_nodes, grammar.word_roots, tag, answers, leaves)
    total = 0.0
    for leaf in leaves:
        if not known[leaf]:
            known[leaf] = probability(grammar.word_distributions, leaf, word.symbol, word.prior[tag])
        total += known[leaf]
    return total / len(leaves) * word.spelling[tag]


@compiled
def _look_ahead(grammar: Grammar, states: Ints, state: int, given_tag: Floats, answers: Ints, leaves: Ints) -> float:
    """A rough probability that the next word comes next, whatever opens and closes before it."""
    ask(states, state, grammar.conjunction, answers)
    find_leaves(grammar.look_ahead_nodes, grammar.look_ahead_roots, 0, answers, leaves)
    total = 0.0
    for tag in range(len(given_tag)):
        if given_tag[tag]:
            total += grammar.look_ahead_table[leaves[0], grammar.first_tag + tag] * given_tag[tag]
    return total


@compiled
def advance(
    grammar: Grammar, beam: Beam, states: Ints, free: int, current: Rows, weights: Probabilities, word: Word
) -> tuple[Rows, Probabilities]:
    """The states that take in `word`, and their probabilities, from the `current` ones with their `weights`.

    New states go in the rows from `free` on. No result means that the beam has died.
    """
    first_tag, ranks, tags = grammar.first_tag, grammar.ranks, len(word.prior)
    answers, leaves = np.empty(QUESTIONS, np.int32), np.empty(grammar.structure_roots.shape[1], np.int32)
    following, given_tag = np.empty(first_tag + tags, np.float32), np.empty(tags, np.float32)
    known = np.zeros(len(grammar.word_nodes), np.float32)
    reached, probabilities = np.empty(beam.states_per_word, np.int64), np.empty(beam.states_per_word, np.float64)
    best_look_ahead = 0.0
    for tag in range(tags):
        given_tag[tag] = word.prior[tag] * word.spelling[tag]
        best_look_ahead = max(best_look_ahead, given_tag[tag])

    # Most hypotheses are never taken up, so each waits as a state and the element that is still to be added to it.
    waiting = [(0.0, 0.0, 0, NOTHING) for _ in range(len(current))]
    for index in range(len(current)):
        state = current[index]
        promise = weights[index] * _look_ahead(grammar, states, state, given_tag, answers, leaves)
        waiting[index] = (-promise, weights[index], state, NOTHING)
    heapify(waiting)

    count, best, threshold = 0, 0.0, 0.0
    last_start = free + beam.states_per_word - tags - 2
    while waiting and -waiting[0][0] > threshold and free <= last_start:
        _, weight, state, pending = heappop(waiting)
        if pending != NOTHING:
            extend(states, state, free, pending, NOTHING, first_tag, ranks)
            state, free = free, free + 1
        predict_element(grammar, states, state, answers, leaves, following)

        for tag in range(tags):
            extended = weight * following[first_tag + tag]
            if extended * given_tag[tag] * _CONTEXT_GAIN > threshold:
                extended *= predict_word(grammar, word, tag, answers, leaves, known)
                if extended > threshold:
                    extend(states, state, free, first_tag + tag, word.answer, first_tag, ranks)
                    reached[count], probabilities[count] = free, extended
                    count, free, best = count + 1, free + 1, max(best, extended)
                    threshold = best * min(beam.base * count * count * count, 1.0)

        for element in range(first_tag):
            extended = weight * following[element]
            plausible = following[element] >= beam.least_probability or element == CLOSE
            if plausible and extended * best_look_ahead > threshold:
                extend(states, state, free, element, NOTHING, first_tag, ranks)
                promise = extended * _look_ahead(grammar, states, free, given_tag, answers, leaves)
                if promise > threshold and not is_at_root(states, free):
                    heappush(waiting, (-promise, extended, state, element))
    return reached[:count], probabilities[:count]


@compiled
def best_complete(grammar: Grammar, states: Ints, free: int, current: Rows, weights: Probabilities) -> int:
    """The state that is likeliest once all its phrases are closed. Overwrites row `free` and the next."""
    answers, leaves = np.empty(QUESTIONS, np.int32), np.empty(grammar.structure_roots.shape[1], np.int32)
    following = np.empty(len(grammar.ranks), np.float32)
    winner, best = current[0], 0.0
    for index in range(len(current)):
        state, weight = current[index], weights[index]
        while weight > best and not is_at_root(states, state):
            predict_element(grammar, states, state, answers, leaves, following)
            weight *= following[CLOSE]
            target = free + (state == free)
            extend(states, state, target, CLOSE, NOTHING, grammar.first_tag, grammar.ranks)
            state = target
        if weight > best:
            winner, best = current[index], weight
    return winner
