import argparse
import io

import pytest

from gec_neural.cli import parse
from gec_neural.errors import GecError
from gec_neural.syntax.parser import MAX_TOKENS
from gec_neural.syntax.tree import Tree


def run(*arguments):
    parser = argparse.ArgumentParser()
    parse.add_arguments(parser)
    return parse.run(parser.parse_args(map(str, arguments)))


def words(line):
    return " ".join(leaf.word for leaf in Tree.from_brackets(line).leaves())


def test_prose_is_split_tokenized_and_parsed(tmp_path, capsys):
    (tmp_path / "essay.md").write_text("The **dog** left. Well, I don’t (really) know.\n", encoding="utf-8")
    assert run(tmp_path / "essay.md") == 0
    first, second = capsys.readouterr().out.splitlines()
    assert first == "(ROOT (S (NP (DT The) (NN dog)) (VP (VBD left)) (. .)))"
    assert words(second) == "Well , I do n't ( really ) know ."


def test_pretokenized_lines_keep_their_tokens_and_their_order(monkeypatch, capsys):
    text = "He said `` no '' -LRB- twice -RRB- .\r\n\r\n" + "la " * (MAX_TOKENS + 1) + "\nGo . Stop ."
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert run("--pretokenized") == 0
    out, err = capsys.readouterr()
    penn, long, last = out.splitlines()
    assert all(leaf in penn for leaf in ["(`` ``)", "('' '')", "(-LRB- -LRB-)", "(-RRB- -RRB-)"])
    assert long == "(ROOT (X" + " (XX la)" * (MAX_TOKENS + 1) + "))"
    assert words(last) == "Go . Stop ."
    assert err == f"gec-neural: note: sentence 2 has more than {MAX_TOKENS} tokens, so its tree is flat\n"


@pytest.mark.parametrize("flags", [[], ["--pretokenized"]])
def test_empty_input_prints_nothing_and_bad_input_is_named(tmp_path, capsys, flags):
    (tmp_path / "empty.txt").write_text(" \n")
    assert run(tmp_path / "empty.txt", *flags) == 0
    assert capsys.readouterr().out == ""
    with pytest.raises(GecError, match=r"absent\.txt: no such file"):
        run(tmp_path / "absent.txt", *flags)
    (tmp_path / "image.txt").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    with pytest.raises(GecError, match=r"image\.txt: "):
        run(tmp_path / "image.txt", *flags)
