import io
import json
import sys
import textwrap
import unicodedata
from pathlib import Path

import docx
import pytest

from gec_neural.cli.main import main
from gec_neural.labels import KINDS

SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."
MENDED = "The bakery shut early on Tuesday. The owner had run out of flour."
SPANISH = "Ayer fuimos al mercado con mis abuelos, compramos fruta y volvimos a casa muy tarde."
ESSAY = (Path(__file__).parents[2] / "examples/essay.txt").read_text()


@pytest.fixture
def predict(tmp_path, monkeypatch, capsysbinary):
    """Runs the command in an empty folder, and returns its status, output and error output."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main(["predict", "--parser", "none", *arguments])
        out, err = capsysbinary.readouterr()
        return status, out.decode(errors="surrogateescape"), err.decode()

    return run


def write(name, content):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)


def findings_in(output):
    return [json.loads(line) for line in output.splitlines()]


def save_as_word(name, paragraphs):
    document = docx.Document()
    for paragraph in paragraphs:
        document.add_paragraph(paragraph)
    document.save(name)


def test_exit_status(predict):
    write("bad.txt", SPLICE)
    write("good.txt", MENDED)
    write("empty.txt", "")
    status, out, err = predict("bad.txt")
    assert (status, out.split("\n")[0], err) == (0, "bad.txt:1:33: comma-splice", "")
    assert predict("good.txt", "--check", "bad.txt")[0] == 1
    assert predict("--check", "good.txt", "empty.txt") == (0, "No findings in 2 files.\n", "")


def test_standard_input(predict):
    [finding] = findings_in(predict("--format", "jsonl", stdin=SPLICE.encode("utf-16"))[1])
    assert (finding["path"], finding["start"]) == ("<stdin>", 32)
    assert predict("--format", "json", "--stdin-filename", "a.md", stdin=f"    {SPLICE}".encode())[1] == "[]\n"


def test_bad_files_get_one_line_each_and_the_rest_are_checked(predict):
    write("binary.txt", bytes(range(256)))
    write("paper.pdf", "%PDF-1.7")
    write("old.docx", b"\xd0\xcf\x11\xe0")
    write("huge.txt", b"a" * 30_000_001)
    write("essay.txt", SPLICE)
    status, out, err = predict("--format", "jsonl", "gone.txt", *sorted(map(str, Path().iterdir())))
    assert (status, [finding["path"] for finding in findings_in(out)]) == (2, ["essay.txt"])
    assert [line.removeprefix("gec-neural: error: ").split(";")[0] for line in err.splitlines()] == [
        "gone.txt: no such file or directory",
        "binary.txt: it is a binary file, not text",
        "huge.txt: it is larger than the limit of 30 MB",
        "old.docx: it is an old Word (.doc) file or has a password",
        "paper.pdf: PDF files are not supported",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--model nowhere", "nowhere"),
        ("--only commas", "unknown kind or category 'commas'"),
        ("--min-confidence 2", "from 0 to 1"),
        ("--format xml", "invalid choice"),
        ("--encoding klingon", "unknown encoding"),
        ("--fix --diff", "cannot be used together"),
        ("--diff --format json", "cannot be used with --format json"),
        ("--fix - a.txt", "either standard input or files"),
        ("--config none.toml", "none.toml: no such file"),
    ],
)
def test_bad_flags_get_one_line(predict, arguments, message):
    status, out, err = predict(*arguments.split(), stdin=b"Text.")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_every_way_of_saving_the_example_gives_the_same_findings(predict):
    paragraphs = ESSAY.strip().split("\n\n")
    wrapped = "\n\n".join(textwrap.fill(paragraph, 68) for paragraph in paragraphs)
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
        write(f"{encoding}.txt", ESSAY.encode(encoding))
    write("windows.txt", ESSAY.replace(". ", ".\xa0").replace("'", "’").replace("\n", "\r\n").encode("cp1252"))
    write("decomposed.txt", unicodedata.normalize("NFD", ESSAY).replace("\n", "\r"))
    write("wrapped.txt", wrapped.replace("\n\n", "\n", 1))
    write("lines.txt", "\n".join(paragraphs))
    write("essay.md", "# " + wrapped.replace("garden", "*garden*"))
    write("essay.html", "".join(f"<p>{paragraph}</p>\n" for paragraph in wrapped.split("\n\n")))
    write("essay.jsonl", json.dumps({"text": ESSAY}))
    save_as_word("essay.docx", paragraphs)
    by_file = {path.name: [] for path in Path().iterdir()}
    for finding in findings_in(predict(".", "--column", "text", "--format", "jsonl")[1]):
        by_file[finding["path"]].append([finding[key] for key in ("kind", "category", "sentence", "message")])
    assert {kind for kind, *_ in by_file["utf-8.txt"]} == set(KINDS)
    assert by_file == dict.fromkeys(by_file, by_file["utf-8.txt"])


def test_text_that_is_not_english_gets_one_notice(predict):
    write("spanish.txt", f"Mi familia\n\n{SPANISH}\n\n{SPANISH}")
    write("mixed.txt", f"{SPLICE}\n\n{SPANISH}\n\n{SPANISH}")
    status, out, err = predict("--format", "jsonl", "spanish.txt", "mixed.txt")
    assert (status, [(finding["path"], finding["line"]) for finding in findings_in(out)]) == (0, [("mixed.txt", 1)])
    assert err.splitlines() == [
        "gec-neural: note: spanish.txt: the text is not English, so it was not checked",
        "gec-neural: note: mixed.txt: text that is not English was skipped, first on line 3",
    ]


def test_flags_outrank_settings(predict):
    write("gec-neural.toml", 'ignore = ["comma-splice"]\nexclude = ["drafts/"]')
    write("essay.txt", SPLICE)
    write("drafts/essay.txt", SPLICE)
    counts = [
        len(findings_in(predict(".", "--format", "jsonl", *flags)[1]))
        for flags in ([], ["--ignore", "fragment"], ["--no-config"])
    ]
    assert counts == [0, 1, 2]


def test_fixing_keeps_encoding_line_ends_and_mode(predict):
    template = "Zoë’s Café\r\n\r\n{}\r\nThe end."
    encodings = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    for encoding in encodings:
        write(f"{encoding}.txt", template.format(SPLICE).encode(encoding))
        Path(f"{encoding}.txt").chmod(0o750)
    status, _, err = predict("--fix", "--only", "comma-splice", ".", "./utf-8.txt")
    assert (status, err.count("fixed 1 of 1 finding\n")) == (0, len(encodings))
    assert {path.stem: (path.read_bytes(), path.stat().st_mode & 0o777) for path in Path().iterdir()} == {
        encoding: (template.format(MENDED).encode(encoding), 0o750) for encoding in encodings
    }


def test_fixing_standard_input_prints_only_the_text(predict):
    assert predict("--fix", stdin=f"\ufeff{SPLICE}\r\n".encode()) == (0, f"\ufeff{MENDED}\r\n", "")
    assert predict("--fix", "--stdin-filename", "a.csv", "--column", "a", stdin=b"a,b\n") == (0, "a,b\n", "")


def test_a_diff_changes_nothing(predict):
    write("a.txt", f"{SPLICE}\n\n\x1b[2J\n")
    diff = f"--- a.txt\n+++ a.txt\n@@ -1,3 +1,3 @@\n-{SPLICE}\n+{MENDED}\n \n \\x1b[2J\n"
    assert predict("--diff", "--check", "a.txt") == (1, diff, "")
    assert Path("a.txt").read_text().startswith(SPLICE)


def test_fixing_a_table_changes_only_its_column(predict):
    write("good.csv", f'note;essay\r\n"{SPLICE}";{SPLICE}\r\n')
    write("broken.csv", broken := f'essay\n"{SPLICE}"\n"Unclosed')
    status, _, err = predict("--fix", "--column", "essay", ".")
    assert Path("good.csv").read_bytes().decode() == f'note;essay\r\n"{SPLICE}";{MENDED}\r\n'
    assert (status, Path("broken.csv").read_text()) == (2, broken)
    assert "broken.csv: row 2: line 3 has a stray or unclosed quotation mark" in err


def test_a_word_file_gets_a_copy(predict):
    save_as_word("essay.docx", ["Notes", SPLICE])
    original = Path("essay.docx").read_bytes()
    status, out, err = predict("--fix", "essay.docx")
    assert (status, out.split("\n")[0]) == (0, "essay.docx:2:33: comma-splice")
    assert "wrote essay.fixed.docx" in err
    assert Path("essay.docx").read_bytes() == original
    [comment] = docx.Document("essay.fixed.docx").comments
    assert comment.text.startswith("Comma splice. ")
    assert predict("--check", "essay.fixed.docx")[0] == 0
