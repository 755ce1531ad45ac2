import gzip

import pytest

from gec_neural.errors import GecError
from gec_neural.syntax.tree import Tree
from gec_neural.training.treebanks.conllu import read_tagged
from gec_neural.training.treebanks.trees import clean, read_trees


@pytest.mark.parametrize(
    ("raw", "cleaned"),
    [
        ("( (S (NP-SBJ-1 (-NONE- *)) (VP=2 (VB Go))))", "(ROOT (S (VP (VB Go))))"),
        ("(TOP (NP (NML (NN job) (NN fair)) (NNS dates)))", "(ROOT (NP (NN job) (NN fair) (NNS dates)))"),
        (
            "(ROOT (S (ROOT (NP (`` ``) (-LSB- -LSB-) (-LRB- -LRB-)))))",
            '(ROOT (S (NP (`` ") (-LRB- [) (-LRB- -LRB-))))',
        ),
    ],
)
def test_treebanks_are_brought_to_one_convention(raw, cleaned):
    assert clean(Tree.from_brackets(raw)) == Tree.from_brackets(cleaned)


def test_trees_without_words_are_skipped(tmp_path):
    path = tmp_path / "trees.mrg.gz"
    path.write_bytes(gzip.compress(b"( (CODE <turn>))\n\n( (NP (NN dog)))\n"))
    assert [str(tree) for tree in read_trees(path)] == ["(ROOT (NP (NN dog)))"]


def test_ranges_and_comments_are_not_words(tmp_path):
    rows = [("1-2", "don’t", "_", "_", "_"), ("1", "do", "do", "AUX", "VBP"), ("2", "n’t", "not", "PART", "RB")]
    path = tmp_path / "tags.conllu"
    path.write_text("# text = don’t\n" + "".join("\t".join(row) + "\t_" * 5 + "\n" for row in rows), encoding="utf-8")
    assert read_tagged(path) == [[("do", "AUX", "VBP"), ("n't", "PART", "RB")]]


@pytest.mark.parametrize(
    ("read", "name", "content", "message"),
    [
        (read_trees, "a.mrg", "(NP (NN a))\n(NP", "line 2: not a bracketed tree"),
        (read_trees, "a.mrg", "", "holds no trees"),
        (read_trees, "a.mrg.gz", "plain text", "cannot read"),
        (read_tagged, "a.conllu", "1\tdog", "holds no CoNLL-U sentences"),
    ],
)
def test_bad_files_are_named(tmp_path, read, name, content, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(GecError, match=f"{name}.*{message}|{message}.*{name}"):
        read(tmp_path / name)
