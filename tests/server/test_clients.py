"""LanguageTool's own Python clients, pointed at our server."""

import subprocess
import sys

import language_tool_python
import pytest
from pylanguagetool import api

TEXT = "I love my 🐶 and my 🐱. When I got home I fed them. The bakery shut early, the owner had run out of flour."


@pytest.fixture
def tool(server):
    with language_tool_python.LanguageTool("en-US", remote_server=server.url) as client:
        yield client


def test_language_tool_python_corrects_a_text_with_emoji(tool):
    assert [TEXT[m.offset : m.offset + m.error_length] for m in tool.check(TEXT)] == ["home", "early, the"]
    assert tool.correct(TEXT) == TEXT.replace("home", "home,").replace(", the", ". The")


def test_language_tool_python_chooses_rules(tool):
    tool.disabled_categories = {"PUNCTUATION"}
    assert [match.rule_id for match in tool.check(TEXT)] == ["COMMA_SPLICE"]


def test_language_tool_python_shows_our_errors(tool):
    with pytest.raises(language_tool_python.exceptions.LanguageToolError, match="the limit is 100,000"):
        tool.check("a" * 100_001)


def test_pylanguagetool_as_a_library(server):
    reply = api.check(TEXT, api_url=server.url + "v2/", lang="auto", enabled_rules="COMMA_SPLICE", enabled_only=True)
    assert [match["offset"] for match in reply["matches"]] == [TEXT.index("early") + 2]
    with pytest.raises(ValueError, match="not a language known here"):
        api.check(TEXT, api_url=server.url + "v2/", lang="fr")


def test_pylanguagetool_as_a_command(server):
    flags = ["--api-url", server.url + "v2/", "--no-color", "--rules", "--rule-categories", "--explain-rule"]
    command = [sys.executable, "-W", "ignore", "-c", "from pylanguagetool.cli import main; main()", *flags]
    run = subprocess.run(command, input=TEXT, capture_output=True, encoding="utf-8")
    assert (run.returncode, run.stderr) == (1, "")
    assert "The bakery shut early. The owner" in run.stdout
    assert f"{server.url}rules/COMMA_SPLICE" in run.stdout
