import json
from itertools import islice

import pytest

from gec_neural import GecError
from gec_neural.training.config import Source
from gec_neural.training.marked import Mark
from gec_neural.training.markup import read_marked
from gec_neural.training.pairs import read_pair
from gec_neural.training.sources import CORPUS, TextSource


def marked(sentence):
    plain = (Mark.NOTHING, Mark.PRINTED_NOTHING)
    return {word: mark for word, mark in zip(sentence.words, sentence.marks, strict=False) if mark not in plain}


def test_markup_gives_the_truth_at_each_gap():
    first, fragment = read_marked('Then~ I said, "Stop" | he thinks^ that 1,000 is a lot. {C Because it is.}')
    assert marked(first) == {"Then": Mark.OPTIONAL, "said": Mark.COMMA, '"Stop"': Mark.BREAK, "thinks": Mark.WRONG}
    assert (first.sentence_class, fragment.sentence_class) == ("complete", "subordinate-clause")
    assert fragment.words == ("Because", "it", "is.")


def test_the_whole_packaged_corpus_is_well_formed():
    lines = [line for path in CORPUS.rglob("*.txt") for line in path.read_text(encoding="utf-8").splitlines()]
    words = [word for line in lines for sentence in read_marked(line) for word in sentence.words]
    assert len(words) > 385_000
    assert not set("".join(words)) & set("~^|{}")


def test_a_correction_marks_the_gaps_that_it_changes():
    [sentence] = read_pair(
        "When it rain we stay in, we think, that cards, dice and tea is fun.",
        "When it rains we stay in. We think that cards, dice, and tea are fun.",
    )
    assert marked(sentence) == {"in": Mark.BREAK, "think": Mark.WRONG, "cards": Mark.PRINTED_COMMA, "dice": Mark.COMMA}


@pytest.mark.parametrize(
    ("kind", "name", "content", "mark"),
    [
        ("prose", "a.txt", "\ufeffYes, it works.\r\n\r\n", Mark.PRINTED_COMMA),
        ("prose", "a.jsonl", json.dumps({"doc": 1, "text": "Yes, it works."}), Mark.PRINTED_COMMA),
        ("marked", "a.txt", "Yes~ it works.\n#\n", Mark.OPTIONAL),
        ("pairs", "a.jsonl", json.dumps({"source": "Yes it works.", "corrected": "Yes, it works."}), Mark.COMMA),
        ("pairs", "a.tsv", "source\tcorrected\nYes it works.\tYes, it works.\n", Mark.COMMA),
    ],
)
def test_each_kind_of_source_is_read(tmp_path, kind, name, content, mark):
    (tmp_path / name).write_text(content, encoding="utf-8")
    source = TextSource(Source(kind=kind, files=[name]), tmp_path, tmp_path / "cache")
    assert [marked(sentence) for [sentence] in islice(source.paragraphs(0), 2)] == [{"Yes": mark}] * 2


@pytest.mark.parametrize(
    ("kind", "name", "content", "cause"),
    [
        ("prose", "absent.txt", None, "no such training file"),
        ("prose", "a.txt", "\n", "no sentences"),
        ("prose", "a.jsonl", '{"body": "Hello there."}', "no 'text' field"),
        ("prose", "a.jsonl", "{broken", "cannot be read"),
        ("marked", "a.txt", "{X Oh dear.}", "bad markup"),
    ],
)
def test_a_bad_source_is_named(tmp_path, kind, name, content, cause):
    if content is not None:
        (tmp_path / name).write_text(content)
    with pytest.raises(GecError, match=f"{name}.*{cause}"):
        next(TextSource(Source(kind=kind, files=[name]), tmp_path, tmp_path / "cache").paragraphs(0))
