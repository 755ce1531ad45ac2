"""Penn-style treebanks, brought to one convention."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from gec_neural.errors import GecError
from gec_neural.syntax.tokens import plain_spelling
from gec_neural.syntax.tree import ROOT, Tree
from gec_neural.training.treebanks.conllu import read_lines

# Empty elements, and MASC's marks of speakers and turns.
_NOT_WORDS = frozenset({"-NONE-", "CODE", "SU"})
# Inner roots, CRAFT's document structure, and the inner noun phrases that GUM leaves flat.
_DISSOLVED = frozenset({ROOT, "TOP", "NML", "TITLE", "HEADING", "CAPTION", "CIT"})
_SAME_TAG = {"-LSB-": "-LRB-", "-RSB-": "-RRB-"}
_FUNCTION_TAGS = re.compile(r"(?<=\w)[-=]\w.*")
_MAX_TOKENS = 80


def rebuild(
    tree: Tree,
    leaf: Callable[[Tree], tuple[str, str] | None],
    label: Callable[[str], str | None] = lambda label: label,
) -> Tree | None:
    """A copy under one ROOT, with fresh spans, or None if no word is left.

    `leaf` gives each preterminal's tag and word, or None to drop it. `label` gives each phrase's label, or None to put
    its children in its place.
    """
    position = 0

    def copies(node: Tree) -> list[Tree]:
        nonlocal position
        if node.word is not None:
            if (kept := leaf(node)) is None:
                return []
            position += 1
            return [Tree.leaf(*kept, position - 1)]
        children = [copy for child in node.children for copy in copies(child)]
        name = label(node.label)
        return [Tree.phrase(name, children)] if children and name and name != ROOT else children

    top = copies(tree)
    return Tree.phrase(ROOT, top) if top else None


def clean(tree: Tree) -> Tree | None:
    """The tree without function tags, empty elements or Penn spellings."""

    def leaf(node: Tree) -> tuple[str, str] | None:
        tag = _FUNCTION_TAGS.sub("", node.label)
        return None if tag in _NOT_WORDS else (_SAME_TAG.get(tag, tag), plain_spelling(node.word or ""))

    def label(name: str) -> str | None:
        name = _FUNCTION_TAGS.sub("", name)
        return None if name in _DISSOLVED else name

    return rebuild(tree, leaf, label)


def read_trees(path: Path) -> list[Tree]:
    """The cleaned trees of a file that holds one on each line."""
    trees = []
    for number, line in enumerate(read_lines(path), 1):
        try:
            if line.strip() and (tree := clean(Tree.from_brackets(line))):
                trees.append(tree)
        except (ValueError, RecursionError) as error:
            raise GecError(f"{path}, line {number}: {error}") from error
    if not trees:
        raise GecError(f"{path} holds no trees")
    return trees


def is_trainable(tree: Tree) -> bool:
    """False for very long sentences, spoken false starts, and roots that do not hold exactly one phrase."""
    one_phrase = len(tree.children) == 1 and tree.children[0].word is None
    return one_phrase and tree.end <= _MAX_TOKENS and all(node.label != "EDITED" for node in tree.subtrees())


def words_of(tree: Tree) -> list[str]:
    return [leaf.word or "" for leaf in tree.leaves()]


def with_words(tree: Tree, words: Sequence[str | None]) -> Tree:
    """The tree with `words` in place of its own, in order. None drops a word, but not all may be None."""
    remaining = iter(words)
    return rebuild(tree, lambda leaf: (leaf.label, word) if (word := next(remaining)) else None) or tree
