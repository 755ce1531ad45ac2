import subprocess

import pytest

from gec_neural.reports.diff import unified_diff


def test_changed_lines_are_shown_with_their_context():
    assert "".join(unified_diff("a.txt", "1\n2\n3\n4\n5, x\n6\n", "1\n2\n3\n4\n5. X\n6\n")) == (
        "--- a.txt\n+++ a.txt\n@@ -2,5 +2,5 @@\n 2\n 3\n 4\n-5, x\n+5. X\n 6\n"
    )
    assert not list(unified_diff("a.txt", "same", "same"))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_git_can_apply_it(tmp_path, line_end):
    old = line_end.join(f"line {number}" + "," * (number in (0, 7, 20, 29)) for number in range(30))
    (tmp_path / "my essay.txt").write_bytes(old.encode())
    diff = "".join(unified_diff("my essay.txt", old, old.replace(",", ".")))
    subprocess.run(["git", "apply", "-p0", "--whitespace=nowarn"], input=diff.encode(), cwd=tmp_path, check=True)
    assert (tmp_path / "my essay.txt").read_bytes() == old.replace(",", ".").encode()
