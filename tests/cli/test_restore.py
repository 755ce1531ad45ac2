import io
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gec_neural.checking.restoring import Restorer
from gec_neural.cli.main import main
from gec_neural.evaluation.restoration import restore_texts

EDITED = "However, we stayed at home. When I got home, I went to the park."
BARE = EDITED.replace(",", "")
SHOPPING = "We bought apples pears bread and cheese at the market."


@pytest.fixture
def restore(tmp_path, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = main(["restore", "--parser", "none", *arguments])
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return run


@pytest.fixture(scope="module")
def restorer():
    return Restorer(parser="none")


@pytest.mark.parametrize("flags", [[], ["--system", "israel2012", "--parser", "stanza"]])
def test_the_commas_come_back(restore, flags):
    assert restore(*flags, stdin=BARE) == (0, EDITED.encode(), "")


def test_optional_commas_come_back_too(restore, checker):
    bare = "In 2019 the company opened a second factory."
    assert checker.check(bare) == []
    assert restore(stdin=bare)[1] == b"In 2019, the company opened a second factory."


@pytest.mark.parametrize(("setting", "items"), [("require", b"pears, bread, and"), ("forbid", b"pears, bread and")])
def test_the_serial_comma_follows_its_setting(restore, setting, items):
    assert items in restore("--serial-comma", setting, stdin=SHOPPING)[1]


def test_commas_that_are_there_stay_and_errors_are_not_mended(restore):
    text = "I think, that it is late, we should go. Because it is dark."
    assert restore("--serial-comma", "forbid", stdin=text)[1] == text.encode()


def test_a_file_is_printed_with_its_markup_and_encoding_and_is_not_changed(restore, tmp_path):
    def written(text):
        return f"# Café\r\n\r\n{text}\r\n\r\n```\r\n{BARE}\r\n```\r\n".encode("utf-16")

    (tmp_path / "talk.md").write_bytes(written(BARE))
    assert restore("talk.md") == (0, written(EDITED), "")
    assert (tmp_path / "talk.md").read_bytes() == written(BARE)


@settings(max_examples=25)
@given(st.lists(st.sampled_from([*BARE.split(), '"', "(", "\r\n", "\n\n", "\t", "é", "$25000", "-"]), max_size=40))
def test_nothing_but_commas_is_added(restorer, words):
    text = " ".join(words)
    [restored] = restore_texts(restorer, [text])
    assert restored.replace(",", "") == text
    assert ",," not in restored


def test_empty_input_is_passed_on_and_a_missing_file_gets_one_line(restore):
    assert restore() == (0, b"", "")
    assert restore("absent.txt") == (2, b"", "gec-neural: error: absent.txt: no such file or directory\n")
