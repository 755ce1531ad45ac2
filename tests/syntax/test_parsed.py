from hypothesis import given, seed

from gec_neural.syntax.parsed import Simplified, parse_sentences
from gec_neural.syntax.tree import Tree
from tests.syntax.samples import SPLICE, bracketed, random_parses

OPENED = "(S (ADVP (RB However)) (, ,) (S (NP (PRP it)) (VP (VBD rained))) (, ,) (NP (PRP we)) (VP (VBD left)) (. .))"
SHORTENED = "(S (S (NP (PRP It)) (VP (VBD rained))) (, ,) (NP (PRP we)) (VP (VBD left)) (. .))"
NO_COMMA_LEFT = "(S (ADVP (RB Later)) (, ,) (NP (PRP we)) (VP (VBD left)) (. .))"


class ListedParser:
    """Knows the given trees, fails on anything else, and remembers its batches."""

    def __init__(self, *texts):
        trees = [Tree.from_brackets(f"(ROOT {text})") for text in texts]
        self.trees = {tuple(leaf.word for leaf in tree.leaves()): tree for tree in trees}
        self.batches = []

    def parse(self, sentences):
        self.batches.append([" ".join(tokens) for tokens in sentences])
        return [self.trees.get(tuple(tokens)) for tokens in sentences]


def punctuated(*texts):
    return [(parsed.words, parsed.commas) for parsed in map(bracketed, texts)]


def test_words_are_read_off_a_tree():
    parsed = bracketed("(S (`` ``) (NP (PRP It)) (VP (VBZ 's) (ADJP (JJ cold))) (, ,) ('' '') (NP (NNP Al)) (. .))")
    assert parsed.words == ("\"It's", 'cold"', "Al.")
    assert parsed.commas == (False, True)
    assert parsed.tags == ("PRP", "JJ", "NNP")
    assert parsed.token_tags(0, 1) == ["PRP", "VBZ"]


def test_a_junction_looks_past_the_comma():
    parsed = bracketed(SPLICE)
    junction = parsed.junctions[3]
    assert (junction.left.label, junction.right.label, junction.parent.label) == ("S", "NP", "S")
    assert [node.label for node in junction.after] == ["NP", "VP"]
    assert parsed.span(junction.left) == (0, 4)
    assert [node.label for node in parsed.ancestors(3)] == ["ROOT", "S", "S", "VP", "PRT", "RP"]


def test_only_changed_sentences_with_a_comma_left_are_parsed_again():
    parser = ListedParser(SPLICE, OPENED, SHORTENED, NO_COMMA_LEFT)
    plain, opened, bare = parse_sentences(parser, punctuated(SPLICE, OPENED, NO_COMMA_LEFT))
    assert parser.batches[1:] == [["It rained , we left ."]]
    assert plain == bracketed(SPLICE)
    assert opened.simplified == Simplified((1, 2, 3, 4), bracketed(SHORTENED))
    assert bare.simplified == Simplified((1, 2), None)


def test_simplification_can_be_turned_off():
    parser = ListedParser(OPENED)
    assert parse_sentences(parser, punctuated(OPENED), simplify=False) == [bracketed(OPENED)]
    assert len(parser.batches) == 1


def test_a_failed_parse_costs_only_itself():
    failed, empty, opened = parse_sentences(ListedParser(OPENED), [(["Hm."], []), ([], []), *punctuated(OPENED)])
    assert failed is None and empty is None
    assert opened.tree == bracketed(OPENED).tree and opened.simplified.parsed is None


def test_the_gap_after_a_removed_stretch_stands_for_it():
    assert [Simplified((1, 2, 5), None).gap(gap) for gap in range(6)] == [None, 0, None, None, 1, None]


@seed(1)
@given(random_parses())
def test_each_junction_parts_the_two_words(parsed):
    assert len(parsed.junctions) == len(parsed.commas)
    for gap, junction in enumerate(parsed.junctions):
        assert junction.left.start <= parsed.cores[gap][1] < junction.left.end
        assert junction.left.end <= junction.right.start <= parsed.cores[gap + 1][0] < junction.right.end
