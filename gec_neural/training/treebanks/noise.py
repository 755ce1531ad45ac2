"""Learners' habits, applied to treebank sentences so that the models expect them."""

import random
from collections.abc import Sequence

from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.training.treebanks.trees import with_words, words_of

_RUN_ON_SHARE = 0.05
_STRAY_COMMA_SHARE = 0.06
_COMMA = Tree.leaf(",", ",", 0)
_CLITICS = {"n't", "'m", "'re", "'ve", "'ll", "'s"}


def misspell(word: str, rng: random.Random) -> str:
    """The word with one inner letter dropped, doubled or swapped with the next."""
    at = rng.randrange(1, len(word) - 2)
    pair = word[at : at + 2]
    return word[:at] + rng.choice([pair[1], pair[0] + pair, pair[::-1]]) + word[at + 2 :]


def learner_tokens(tokens: Sequence[str], rng: random.Random) -> list[str | None]:
    """Each token as a careless writer might type it, or None where it is left out."""
    comma_loss = rng.random() if rng.random() < 0.35 else 0.0
    lower_case, lower_i, no_apostrophes = (rng.random() < share for share in (0.04, 0.12, 0.1))
    typed: list[str | None] = []
    for token in tokens:
        if lower_case or (lower_i and token == "I"):
            token = token.lower()
        if no_apostrophes and token in _CLITICS:
            token = token.replace("'", "")
        if len(token) > 4 and token.isalpha() and rng.random() < 0.02:
            token = misspell(token, rng)
        typed.append(None if token == "," and rng.random() < comma_loss else token)
    if typed[-1] == "." and rng.random() < 0.06:
        typed[-1] = None
    return typed if any(typed) else list(tokens)


def run_on(first: Tree, second: Tree, *, comma: bool) -> Tree | None:
    """Two statements as clauses of one sentence, or None if either is not a statement."""
    one, other = first.children[0], second.children[0]
    if any(
        clause.label != "S" or len(clause.children) < 3 or clause.children[-1].word != "." for clause in (one, other)
    ):
        return None
    left, right = Tree.phrase("S", one.children[:-1]), Tree.phrase("S", other.children[:-1])
    joined = Tree.phrase(ROOT, [Tree.phrase("S", [left, *[_COMMA] * comma, right, other.children[-1]])])
    words = words_of(joined)
    opening, at = right.leaves()[0], left.end + comma
    if not opening.label.startswith("NNP") and opening.word != "I":
        words[at] = words[at].lower()
    return with_words(joined, words)


def with_comma(tree: Tree, position: int) -> Tree:
    """The tree with a comma before token `position`, in the lowest phrase that covers both its neighbours."""

    def insert(node: Tree) -> Tree:
        children: list[Tree] = []
        for child in node.children:
            if child.start == position:
                children.append(_COMMA)
            children.append(insert(child) if child.start < position < child.end else child)
        return Tree.phrase(node.label, children)

    spliced = insert(tree)
    return with_words(spliced, words_of(spliced))


def learner_tree(tree: Tree, others: Sequence[Tree], rng: random.Random) -> Tree:
    """The tree of the sentence as a careless writer might type it, now and then run on into one of `others`."""
    if rng.random() < _RUN_ON_SHARE:
        tree = run_on(tree, rng.choice(others), comma=rng.random() < 0.6) or tree
    if tree.end > 4 and rng.random() < _STRAY_COMMA_SHARE:
        position = rng.randrange(1, tree.end - 1)
        if all(word.isalpha() for word in words_of(tree)[position - 1 : position + 1]):
            tree = with_comma(tree, position)
    return with_words(tree, learner_tokens(words_of(tree), rng))
