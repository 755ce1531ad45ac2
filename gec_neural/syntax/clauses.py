"""Finds clauses, subjects and finite verbs in a tree."""

from dataclasses import dataclass

from gec_neural.syntax.lexicon import FINITE_TAGS, PUNCTUATION_TAGS, VERB_TAGS
from gec_neural.syntax.tree import Tree

CLAUSE_LABELS = frozenset({"S", "SINV", "SQ", "SBARQ"})


@dataclass(frozen=True)
class Clause:
    subject: Tree
    predicate: Tree
    # The preterminal of the predicate's first finite verb.
    verb: Tree


def parts(node: Tree) -> list[Tree]:
    """The children of `node` that are not punctuation."""
    return [child for child in node.children if child.label not in PUNCTUATION_TAGS]


def top_phrase(tree: Tree) -> Tree:
    """The phrase that covers the sentence, below the formal ROOT and any needless repeats of its own label."""
    while len(inner := parts(tree)) == 1 and tree.label in ("ROOT", inner[0].label):
        tree = inner[0]
    return tree


def first_leaf(node: Tree) -> Tree:
    while node.children:
        node = node.children[0]
    return node


def head_verb(phrase: Tree) -> Tree | None:
    """The verb (or infinitive "to") that heads a verb phrase, or the first of several joined ones."""
    while True:
        head = next((c for c in phrase.children if c.label in VERB_TAGS or c.label in ("VP", "TO")), None)
        if head is None or head.label != "VP":
            return head
        phrase = head


def finite_verb(phrase: Tree) -> Tree | None:
    verb = head_verb(phrase) if phrase.label == "VP" else None
    return verb if verb is not None and verb.label in FINITE_TAGS else None


def clauses_under(node: Tree) -> list[Clause]:
    """Each subject among the children of `node` that a finite verb phrase follows. A run-on may have several."""
    clauses = []
    subject = None
    for child in node.children:
        if child.label == "NP" or (child.label in ("S", "SBAR") and subject is None):
            subject = child
        elif child.label == "VP":
            if subject is not None and (verb := finite_verb(child)) is not None:
                clauses.append(Clause(subject, child, verb))
            subject = None
    return clauses


def is_full_clause(node: Tree) -> bool:
    """Whether `node` is a statement with its own subject and finite verb, or opens with one."""
    while node.label == "S":
        if clauses_under(node):
            return True
        inner = next((child for child in node.children if child.label == "S"), None)
        if inner is None:
            break
        node = inner
    return False
