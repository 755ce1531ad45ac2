"""Trees as the sequences of elements that the parser predicts, and back.

An element opens a phrase ("(NP"), closes one, or is a tag, which stands for a preterminal with the next word.

The selective left-corner transform adds one more. A phrase whose first child has the same label and is its head, as in
(NP (NP the dog) (PP ...)), is not announced before that child. ADJOIN closes the child and opens the phrase around it,
so the parser need not guess how deep a phrase will nest until it has seen the reason.
"""

from collections.abc import Iterable, Sequence

from gec_neural.syntax.top_down.heads import is_headed_by_first
from gec_neural.syntax.tree import ROOT, Tree

OPEN, CLOSE, ADJOIN = "(", ")", ")("


def derive(tree: Tree) -> list[str]:
    """The elements of a tree, after the opening of its root."""
    elements = []
    waiting: list[Tree | str] = [CLOSE, *reversed(tree.children)]
    while waiting:
        node = waiting.pop()
        if isinstance(node, str):
            elements.append(node)
        elif not node.children:
            elements.append(node.label)
        else:
            elements.append(OPEN + node.label)
            waiting.append(CLOSE)
            while _is_left_recursive(node):
                waiting += [*reversed(node.children[1:]), ADJOIN]
                node = node.children[0]
            waiting += reversed(node.children)
    return elements


def build(elements: Iterable[str], words: Sequence[str]) -> Tree:
    """The inverse of `derive`. Phrases that the elements leave open are closed."""
    phrases: list[tuple[str, list[Tree]]] = [(ROOT, [])]
    position = 0

    def close() -> None:
        closed = Tree.phrase(*phrases.pop())
        phrases[-1][1].append(closed)

    for element in elements:
        if element == CLOSE:
            if len(phrases) > 1:
                close()
        elif element == ADJOIN:
            phrases[-1] = (phrases[-1][0], [Tree.phrase(*phrases[-1])])
        elif element.startswith(OPEN):
            phrases.append((element.removeprefix(OPEN), []))
        else:
            phrases[-1][1].append(Tree.leaf(element, words[position], position))
            position += 1
    while len(phrases) > 1:
        close()
    return Tree.phrase(*phrases[0])


def _is_left_recursive(node: Tree) -> bool:
    first, *others = node.children
    if first.label != node.label or not first.children or not others:
        return False
    return is_headed_by_first(node.label, [child.label for child in node.children])
