import subprocess

from gec_neural.text.folders import IgnoreRules, files_in


def create(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("Text.")


def found(folder, **options):
    errors = []
    names = [path.relative_to(folder).as_posix() for path in files_in(folder, errors.append, **options)]
    assert errors == []
    return names


def test_only_visible_supported_files_are_found(tmp_path):
    create(tmp_path, "b.md", "a.TXT", "sub/c.docx", "sub/c.fixed.docx", "sub/~$c.docx", "d.pdf", "e.csv", ".f.txt")
    create(tmp_path, ".git/g.txt", "requirements-dev.txt")
    (tmp_path / "sub/loop").symlink_to(tmp_path)
    assert found(tmp_path) == ["a.TXT", "b.md", "sub/c.docx"]
    assert found(tmp_path, tables=True) == ["a.TXT", "b.md", "e.csv", "sub/c.docx"]


def test_ignore_files_are_read_as_git_reads_them(tmp_path):
    names = ["top.md", "draft-1.md", "draft-keep.md", "build/a.md", "build/keep.md", "docs/top.md", "docs/old.txt"]
    names += ["docs/build/b.md", "docs/new.txt", "docs/draft-2.md", "docs/x/y/gen/c.md", "out/a.md", "out/keep.md"]
    create(tmp_path, *names, "docs/été.md", "lib.md/inner.txt")
    (tmp_path / ".gitignore").write_bytes(
        "# note\r\n/top.md\r\ndraft-*\r\n!draft-keep.md\r\nbuild/\r\n!build/keep.md\r\n*.txt\r\ndocs/**/gen\r\n"
        "out/*\r\n!out/keep.md\r\nété.md\r\n".encode()
    )
    (tmp_path / "docs/.gitignore").write_text("!new.txt\n")
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    listed = subprocess.check_output(["git", "ls-files", "-o", "--exclude-standard"], cwd=tmp_path, text=True).split()
    expected = ["docs/new.txt", "docs/top.md", "draft-keep.md", "out/keep.md"]
    assert sorted(found(tmp_path)) == sorted(name for name in listed if "gitignore" not in name) == expected
    assert found(tmp_path / "docs") == ["new.txt", "top.md"]


def test_excluded_patterns_are_relative_to_their_own_folder(tmp_path):
    create(tmp_path, "docs/a.md", "docs/api/b.md")
    assert found(tmp_path / "docs", excluded=IgnoreRules.parse(tmp_path.resolve(), [b"/docs/api"])) == ["a.md"]
