import json
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from gec_neural.cli.main import main
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import Counts, count_document
from gec_neural.evaluation.plots import curves_figure
from gec_neural.evaluation.restoration import score_restoration, without_commas
from gec_neural.evaluation.results import Result
from gec_neural.evaluation.significance import bootstrap_interval, mcnemar
from gec_neural.labels import KINDS

TEXT = "However we stayed. I like my school, it is very big. Because it was late. My brother works in a shop."
MARKS = [
    {"kind": "missing-comma", "start": 7, "end": 8, "category": "introductory"},
    {"kind": "comma-splice", "start": 35, "end": 37},
    {"kind": "fragment", "start": 53, "end": 73, "category": "subordinate-clause"},
    {"kind": "missing-comma", "start": 90, "end": 91, "required": False},
]
GOLD = GoldDocument(text=TEXT, marks=MARKS)


def found(kind, start, end=None, category=None, confidence=1.0):
    return SimpleNamespace(kind=kind, start=start, end=end or start, category=category, confidence=confidence)


def result(*findings):
    return Result("mine", KINDS, [GOLD], [findings])


def test_a_faulty_sentence_is_right_when_it_holds_any_required_mark():
    flagged = [found("faulty-sentence", 0, 18), found("faulty-sentence", 53, 73), found("faulty-sentence", 74, 101)]
    assert count_document(GOLD, flagged, ["faulty-sentence"]) == {"faulty-sentence": Counts(2, 1, 1)}
    two_in_one = [found("extra-comma", 35), found("missing-comma", 20)]
    assert count_document(GOLD, two_in_one, ["faulty-sentence"]) == {"faulty-sentence": Counts(1, 0, 2)}


def test_commas_are_counted_by_rule_and_fragments_by_category():
    judged = result(
        found("missing-comma", 7, category="list"),
        found("missing-comma", 20, category="list"),
        found("fragment", 53, 73, "no-verb"),
    )
    assert (judged.by_rule("introductory").hits, judged.by_rule("list")) == (1, Counts(false_alarms=1))
    assert judged.fragment_confusion() == [[0] * 5] * 3 + [[0, 1, 0, 0, 0]]
    assert result().fragment_confusion()[3] == [0, 0, 0, 0, 1]


def test_mcnemar_pairs_misses_and_false_alarms_by_their_places():
    first = result(found("missing-comma", 7), found("missing-comma", 20))
    second = result(found("missing-comma", 20), found("missing-comma", 25))
    wrong = [each.wrong_decisions("missing-comma") for each in (first, second)]
    assert (len(wrong[0] - wrong[1]), len(wrong[1] - wrong[0])) == (0, 2)
    assert (mcnemar(*wrong), mcnemar(wrong[0], wrong[0])) == (pytest.approx(0.5), 1)


@given(st.integers(0, 60), st.integers(1, 60), st.integers(0, 20))
def test_mcnemar_is_the_binomial_test_of_the_disagreements(only_first, only_second, both):
    first, second = set(range(-only_first, both)), set(range(both + only_second))
    assert mcnemar(first, second) == pytest.approx(binomtest(only_first, only_first + only_second).pvalue)


def test_the_interval_holds_the_score_and_narrows_with_more_documents():
    documents = [Counts(3, 1, 0), Counts(0, 2, 2), Counts(5, 0, 4), Counts()]
    (low, high), (near_low, near_high) = bootstrap_interval(documents * 3), bootstrap_interval(documents * 300)
    assert low < near_low < sum(documents, Counts()).f05 < near_high < high
    assert (high - low) / (near_high - near_low) == pytest.approx(10, rel=0.25)


def test_a_curve_trades_precision_for_recall():
    eager = result(found("missing-comma", 7, confidence=0.5), found("missing-comma", 20, confidence=0.3))
    curve = curves_figure([result()], [eager]).axes[0].lines[0]
    assert list(dict.fromkeys(map(tuple, curve.get_xydata()))) == [(100, 50), (100, 100)]


def test_restoration_is_scored_by_comma_and_by_sentence():
    original = '"Go," he said. Yes, we have 1,000. It is red, big, and old.\n\nFine.'
    assert without_commas(original + " a,b") == '"Go" he said. Yes we have 1,000. It is red big and old.\n\nFine. a b'
    scored = score_restoration([original], ['"Go", he said. Yes, we have 1,000. It is, red, big and old.\n\nFine.'])
    assert (scored.counts, scored.f1, scored.sentence_accuracy) == (Counts(3, 1, 1), 75, 75)


def test_one_command_compares_systems_and_draws_them(tmp_path, capsys):
    (tmp_path / "gold.jsonl").write_text(json.dumps({"text": TEXT, "marks": MARKS}))
    systems = [flag for name in ("neural", "lee2014", "yeung2015", "sun2007") for flag in ("--system", name)]
    assert main(["evaluate", str(tmp_path / "gold.jsonl"), *systems, "--plots", str(tmp_path / "plots")]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["comma-splice", "lee2014", "100.0", "100.0", "100.0", "100.0-100.0", "1", "0", "0", "1.000"] in rows
    assert [row[1] for row in rows if row[:1] == ["fragment"]] == ["neural", "yeung2015"]
    assert [row[1] for row in rows if row[:1] == ["faulty-sentence"]] == ["neural", "sun2007"]
    assert ["introductory", "neural", "100.0", "100.0", "1", "0", "0"] in rows
    for title in ("precision-recall", "fragment-confusion"):
        assert (tmp_path / "plots" / f"gold-{title}.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_scores_restoration(tmp_path, capsys):
    (tmp_path / "edited.jsonl").write_text(json.dumps({"text": "However, we stayed. We slept.", "marks": []}))
    assert main(["evaluate", str(tmp_path / "edited.jsonl"), "--restore", "--system", "israel2012"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "edited: 1 comma to restore in 2 sentences"
    assert lines[-1].split() == ["israel2012", *["100.0"] * 4]
