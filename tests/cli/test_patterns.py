import json
from pathlib import Path

import pytest

from gec_neural.cli.main import main

CLAUSES = [
    ("it was late", "we walked home"),
    ("the test was hard", "she passed it"),
    ("he likes fish", "he never cooks"),
    ("they were tired", "the game went on"),
    ("my town is small", "I love it"),
]


@pytest.fixture
def patterns(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("faulty").mkdir()
    for number, (first, second) in enumerate(CLAUSES):
        Path("faulty", f"{number}.txt").write_text(f"Although {first}, but {second}.\n")
    Path("correct.txt").write_text("".join(f"Although {first}, {second}.\n" for first, second in CLAUSES))

    def run(*arguments):
        status = main(["patterns", *arguments])
        return status, *capsys.readouterr()

    return run


def test_the_corpus_patterns_come_best_first_with_their_figures(patterns):
    listed = json.loads(patterns("--format", "json", "--top", "30")[1])
    ranks = [(each["confidence"], each["support"]) for each in listed]
    assert (len(listed), ranks) == (30, sorted(ranks, reverse=True))
    assert all(each["support"] >= 0.001 and each["confidence"] > 0.5 and each["example"] for each in listed)
    text = patterns("--top", "1")[1]
    assert listed[0]["pattern"] in text
    assert listed[0]["example"] in text


def test_a_teachers_sets_give_the_one_pattern_that_parts_them(patterns):
    status, out, _ = patterns(
        "--faulty", "faulty", "--correct", "correct.txt", "--form", "sequence", "--format", "json"
    )
    [best] = json.loads(out)
    assert (status, best["pattern"], best["support"], best["confidence"]) == (0, "<but>", 0.5, 1)
    assert ", but " in best["example"]


def test_sets_that_do_not_differ_give_no_pattern(patterns):
    assert patterns("--faulty", "correct.txt", "--correct", "correct.txt")[1].startswith("0 patterns from 5 faulty")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--faulty", "faulty"], "go together"),
        (["--faulty", "faulty/0.txt", "--correct", "correct.txt"], "found 1 different sentence,"),
        (["--faulty", "absent.txt", "--correct", "correct.txt"], "absent.txt: no such file"),
        (["--top", "0"], "above 0"),
        (["--model", "faulty"], "cannot be read as a model of sun2007"),
    ],
)
def test_bad_input_gets_one_line(patterns, arguments, cause):
    status, out, err = patterns(*arguments)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert cause in err
