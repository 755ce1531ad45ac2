import json
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gec_neural import Checker, Fix, GecError

SPLICE = "The bakery shut early on Tuesday, the owner had run out of flour."
MENDED = "The bakery shut early on Tuesday. The owner had run out of flour."
FRAGMENT = "We stayed at home. Because it was raining."
CASES = [json.loads(line) for line in Path(__file__).with_name("reported_cases.jsonl").read_bytes().splitlines()]


@pytest.fixture(scope="module")
def eager_checker():
    """Reports far too much, which puts offsets and fixes to the test everywhere."""
    return Checker(parser="none", min_confidence=0.001)


def test_check_and_fix(checker):
    [finding] = checker.check("Notes\r\n\r\n" + SPLICE)
    assert (finding.path, finding.kind, finding.start, finding.end) == (None, "comma-splice", 41, 42)
    assert (finding.line, finding.column, finding.sentence) == (3, 33, SPLICE)
    assert finding.fixes[0] == Fix(41, 44, ". T")
    assert checker.fix(SPLICE) == MENDED
    assert checker.fix(FRAGMENT) == "We stayed at home because it was raining."


def test_many_texts_keep_their_order(checker, caplog):
    texts = ["", SPLICE, "", "Il était tard, nous sommes partis.", MENDED, SPLICE, " \n"]
    assert [len(findings) for findings in checker.check_many(texts)] == [0, 1, 0, 0, 0, 1, 0]
    assert caplog.messages == ["gec-neural: the text is not English, so it was not checked"]


def test_a_sentence_may_go_on_after_a_block_of_code(checker):
    assert checker.check("You can run\n\n    make\n\nwhich builds the whole program.", markup="markdown") == []


def test_a_file_is_named_in_its_findings(checker, tmp_path):
    path = tmp_path / "class.csv"
    path.write_text(f'essay\nFine.\n"{SPLICE}"\n')
    assert [(f.path, f.row, f.start) for f in checker.check_file(path, column="essay")] == [(str(path), 2, 32)]
    with pytest.raises(GecError, match=r"missing\.txt: no such file"):
        checker.check_file(tmp_path / "missing.txt")


def test_markup_is_kept_and_code_is_left_alone(checker):
    source = f"\ufeff---\na: {SPLICE}\n---\n# Because it rained.\n\n> {{}}\n\n```\n{SPLICE}\n```\n"
    marked = SPLICE.replace("Tuesday, the owner", "**Tuesday**,\n> [the owner](a,b)")
    fixed = MENDED.replace("Tuesday. The owner", "**Tuesday**.\n> [The owner](a,b)")
    assert checker.fix(source.format(marked), markup="markdown") == source.format(fixed)


def test_comments_silence_findings(checker):
    source = f"<!-- gec-neural: ignore --><p>{SPLICE}</p>\n<p>{SPLICE}</p>"
    assert [finding.line for finding in checker.check(source, markup="html")] == [2]


@pytest.mark.parametrize(
    ("options", "kinds"),
    [
        ({"only": "fragment"}, ["fragment"]),
        ({"ignore": ["subordinate-clause"]}, ["comma-splice"]),
        ({"only": "fragment, comma-splice", "ignore": "comma-splice"}, ["fragment"]),
    ],
)
def test_findings_can_be_selected(options, kinds):
    assert [f.kind for f in Checker(parser="none", **options).check(f"{SPLICE} {FRAGMENT}")] == kinds


def test_bad_arguments_name_the_cause(checker):
    with pytest.raises(GecError, match="did you mean comma-splice"):
        Checker(only="comma-splices")
    with pytest.raises(GecError, match="unknown markup 'latex'"):
        checker.check("Text.", markup="latex")
    with pytest.raises(TypeError, match="not bytes"):
        checker.check(b"Text.")


def test_reported_cases(checker):
    """Retraining may cost one case, but no more."""
    failed = []
    for case in CASES:
        text = case["text"]
        findings = checker.check(text, markup="markdown" if case["suffix"] == ".md" else "text")
        expected = [
            (mark["kind"], text.index(mark["after"]) + len(mark["after"]) * (mark["kind"] != "fragment"))
            for mark in case["expect"]
        ]
        if [(finding.kind, finding.start) for finding in findings] != expected:
            failed.append(case["about"])
    assert len(failed) <= 1, failed


WORDS = ["it was late", "we left", "Because it rained.", "e\u0301clairs are good", "🐶", "“no”", "however", "www.a.org"]
MARKUP = {
    "text": [],
    "markdown": ["*we ran*", "`a, b`", "[it is](x,y)"],
    "html": ["<b>we ran</b>", "<code>a, b</code>"],
}
GAPS = [" ", " ", ", ", " , ", ". ", ",\r\n", "\n", "\xa0", "\n\n"]


@st.composite
def texts(draw):
    markup = draw(st.sampled_from(list(MARKUP)))
    pairs = st.tuples(st.sampled_from(WORDS + MARKUP[markup]), st.sampled_from(GAPS))
    return "".join(word + gap for word, gap in draw(st.lists(pairs, min_size=2, max_size=8))), markup


@settings(max_examples=40)
@given(texts())
def test_offsets_point_at_the_reported_text(eager_checker, case):
    text, markup = case
    findings = eager_checker.check(text, markup=markup)
    assert [finding.start for finding in findings] == sorted(finding.start for finding in findings)
    for finding in findings:
        lines = re.split(r"\r\n|\n", text[: finding.start])
        assert (finding.line, finding.column) == (len(lines), len(lines[-1]) + 1)
        if finding.kind in ("extra-comma", "comma-splice"):
            assert text[finding.start : finding.end] == ","
        elif finding.kind == "fragment":
            assert text[finding.start] in (finding.sentence[0], "e", "“", "<")
        else:
            assert finding.start == finding.end
            assert not text[finding.start - 1].isspace()
            assert not text[finding.start].isalpha()


@settings(max_examples=40)
@given(texts())
def test_fixing_changes_only_punctuation_spaces_and_capitals(eager_checker, case):
    text, markup = case
    fixed = eager_checker.fix(text, markup=markup)
    assert re.sub("[,.;? \xa0]", "", fixed).lower() == re.sub("[,.;? \xa0]", "", text).lower()
    for protected in ("www.a.org", "`a, b`", "](x,y)", "<code>a, b</code>", "<b>"):
        assert fixed.count(protected) == text.count(protected)
