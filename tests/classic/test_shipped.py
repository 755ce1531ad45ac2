"""The shipped models of the papers' systems, through the public API and the command."""

import gzip
import json
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gec_neural import Checker, GecError
from gec_neural.checking.systems import SYSTEM_KINDS, SYSTEMS
from gec_neural.classic.storage import SHIPPED_MODELS, load_model, model_path
from gec_neural.cli.main import main

PAPERS = SYSTEMS[1:]
FAULTY = "When I got home I slept for a long time but I was still tired so I stayed in bed."
CORRECT = "My brother works in a small shop."
checker_of = cache(lambda system, **options: Checker(system=system, **options))


@pytest.mark.parametrize(
    ("system", "text", "kind", "category", "fixed"),
    [
        ("israel2012", "However we stayed.", "missing-comma", "introductory", "However, we stayed."),
        ("lee2014", "I like my school, it is very big.", "comma-splice", None, "I like my school. It is very big."),
        (
            "yeung2015",
            "We left. Because it was late.",
            "fragment",
            "subordinate-clause",
            "We left because it was late.",
        ),
        ("sun2007", FAULTY, "faulty-sentence", None, FAULTY),
    ],
)
def test_each_system_finds_its_own_kind_and_leaves_a_correct_sentence(system, text, kind, category, fixed):
    checker = checker_of(system)
    assert [(finding.kind, finding.category) for finding in checker.check(text)] == [(kind, category)]
    assert checker.fix(text) == fixed
    assert checker.check(CORRECT) == []


@pytest.mark.parametrize("system", PAPERS)
@settings(max_examples=15)
@given(st.lists(st.sampled_from([*FAULTY.split(), ",", ".", '"', "(", "\n\n", "é", "1,000", "<b>"]), max_size=30))
def test_any_text_gives_ordered_findings_of_the_systems_kinds(system, words):
    text = " ".join(words)
    findings = checker_of(system, min_confidence=0.0).check(text)
    assert [finding.start for finding in findings] == sorted(finding.start for finding in findings)
    for finding in findings:
        assert finding.kind in SYSTEM_KINDS[system]
        assert 0 <= finding.start <= finding.end <= len(text)
        assert 0 <= finding.confidence <= 1


def test_israel_never_inserts_a_comma_before_because():
    text = "We stayed at home because it rained."
    gaps = {text[finding.start :].split()[0] for finding in checker_of("israel2012", min_confidence=0.0).check(text)}
    assert gaps == {"stayed", "at", "home", "it", "rained."}


def test_a_heading_is_no_fragment_even_beside_the_same_words_as_a_sentence():
    text = "# Because it was late.\n\nBecause it was late.\n"
    assert [finding.line for finding in checker_of("yeung2015").check(text, markup="markdown")] == [3]


def test_a_faulty_sentence_is_spanned_and_shows_the_patterns_that_fired():
    text = f"{CORRECT} {FAULTY}"
    [finding] = checker_of("sun2007").check(text)
    assert text[finding.start : finding.end] == FAULTY
    assert any(f" {pattern} " in finding.message for pattern in load_model("sun2007").patterns if pattern.faulty)


@pytest.mark.parametrize(
    ("flags", "shown"),
    [
        (["--format", "text"], ":1:1: faulty-sentence"),
        (["--format", "jsonl", "--only", "faulty-sentence"], '"kind": "faulty-sentence"'),
        (["--format", "html"], f'<mark class="faulty-sentence">{FAULTY}</mark>'),
        (["--format", "sarif"], '"ruleId": "faulty-sentence"'),
        (["--ignore", "faulty-sentence"], "No findings"),
    ],
)
def test_reports_and_filters_know_a_faulty_sentence(tmp_path, capsys, flags, shown):
    (tmp_path / "essay.txt").write_text(FAULTY)
    assert main(["predict", "--no-config", "--system", "sun2007", str(tmp_path / "essay.txt"), *flags]) == 0
    assert shown in capsys.readouterr().out


def test_the_systems_need_a_parser():
    with pytest.raises(GecError, match="cannot run without a parser"):
        Checker(system="lee2014", parser="none")


@pytest.mark.parametrize(
    ("system", "change", "cause"),
    [
        ("lee2014", {"format_version": 2}, "format is unknown"),
        ("lee2014", {"thresholds": {}}, "no threshold for comma-splice"),
        ("lee2014", {"crf": {"weights": {"a": 1e9}, "transitions": [[0, 0], [0, 0]]}}, "crf: weights"),
        ("yeung2015", {"maxent": {"classes": ["complete"], "bias": [], "weights": {}}}, "do not fit the classes"),
        ("sun2007", {"patterns": [["tree", [[0, "S"], [5, "NP"]], True, 1, 1]]}, "not well formed"),
    ],
)
def test_a_changed_model_file_is_refused(tmp_path, system, change, cause):
    fields = json.loads(gzip.decompress(model_path(SHIPPED_MODELS, system).read_bytes()))
    model_path(tmp_path, system).write_bytes(gzip.compress(json.dumps(fields | change).encode()))
    with pytest.raises(GecError, match=cause):
        Checker(system=system, model=tmp_path)


def test_a_missing_cut_or_foreign_model_file_is_refused(tmp_path):
    other = model_path(SHIPPED_MODELS, "yeung2015")
    (tmp_path / "cut").write_bytes(other.read_bytes()[:200])
    for place, cause in (
        (tmp_path, "No such file"),
        (tmp_path / "cut", "cannot be read"),
        (other, "of yeung2015, not"),
    ):
        with pytest.raises(GecError, match=cause):
            Checker(system="lee2014", model=place)


def test_the_models_keep_within_their_share_of_the_wheel():
    assert sum(path.stat().st_size for path in SHIPPED_MODELS.iterdir()) <= 6_000_000
