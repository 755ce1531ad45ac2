import os

import pytest

from gec_neural import GecError
from gec_neural.text.writing import replace_file, write_beside


@pytest.fixture
def essay(tmp_path):
    path = tmp_path / "essay.txt"
    path.write_bytes(b"old")
    path.chmod(0o640)
    return path


def test_mode_and_links_survive(essay):
    link = essay.with_name("link.txt")
    link.symlink_to(essay.name)
    replace_file(link, b"old", b"new")
    assert (link.is_symlink(), essay.read_bytes(), essay.stat().st_mode & 0o777) == (True, b"new", 0o640)


def test_a_file_edited_in_the_meantime_is_left_alone(essay):
    with pytest.raises(GecError, match="changed while"):
        replace_file(essay, b"older", b"new")
    assert [(path.name, path.read_bytes()) for path in essay.parent.iterdir()] == [("essay.txt", b"old")]


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError])
def test_an_interrupted_write_leaves_no_trace(essay, monkeypatch, failure):
    def fail(descriptor):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(failure):
        replace_file(essay, b"old", b"new")
    assert [(path.name, path.read_bytes()) for path in essay.parent.iterdir()] == [("essay.txt", b"old")]


def test_a_copy_never_replaces_an_earlier_one(essay):
    copies = [write_beside(essay, data) for data in (b"one", b"two")]
    assert [(path.name, path.read_bytes()) for path in copies] == [
        ("essay.fixed.txt", b"one"),
        ("essay.fixed-2.txt", b"two"),
    ]
