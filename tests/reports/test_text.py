import io

from gec_neural.reports.text import TextReport


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_finding_reads_like_a_compiler_message(render):
    assert render(
        TextReport, {"a.md": "# Hi\r\n\r\nIt was *late*, we ran `ls`.", "b.md": "Fine."}, markup="markdown"
    ) == (
        "a.md:3:14: comma-splice\n"
        "    It was late, we ran `ls`.\n"
        "               ^\n"
        "    Split after It was late.\n"
        "    fix: It was late. We ran `ls`.\n"
        "     or: It was late; we ran `ls`.\n"
        "\n"
        "1 finding in 2 files.\n"
    )


def test_the_caret_stays_under_the_error_in_a_long_sentence(render):
    lines = render(TextReport, {"a": "It was " + "very " * 80 + "late, we left" + " the house" * 80}).split("\n")
    assert lines[1][lines[2].index("^") - 4 :].startswith("late, we")
    assert max(map(len, lines)) <= 120


def test_the_caret_allows_for_wide_characters(render):
    assert render(TextReport, {"a": "It was 🐶, we left."}).split("\n")[2] == "    " + " " * 9 + "^"


def test_a_row_is_named(render):
    assert render(TextReport, {"a.csv": "It was late, we left."}, row=7).startswith("a.csv:1:12: row 7: comma-splice")


def test_colour_is_only_for_terminals(render, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    assert "\x1b[1;31m,\x1b[0m" in render(TextReport, {"a": "It was late, we left."}, out=Terminal())
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in render(TextReport, {"a": "It was late, we left."}, out=Terminal())


def test_control_characters_cannot_drive_the_terminal(render):
    text = "It was \x1b]0;x\x07 `\x1b[2J\x9b\u202e`, we left."
    output = render(TextReport, {"a\x1b[2J\n.md": text}, markup="markdown")
    assert output.startswith("a\\x1b[2J\\n.md:")
    assert output.replace("\n", "").isprintable()
