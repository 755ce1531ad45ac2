import pytest

from gec_neural.syntax.parsed import ParsedSentence
from gec_neural.syntax.tree import Tree


@pytest.fixture
def parsed():
    return lambda brackets: ParsedSentence.from_tree(Tree.from_brackets(brackets))
