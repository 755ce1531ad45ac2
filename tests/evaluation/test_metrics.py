import json
from types import SimpleNamespace

import pytest

from gec_neural import GecError
from gec_neural.cli.main import main
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import Counts, count_document
from gec_neural.evaluation.significance import paired_bootstrap
from gec_neural.evaluation.thresholds import best_thresholds, raised_thresholds


def document(*marks, **fields):
    keys = ("kind", "start", "end", "required", "category")
    return GoldDocument(text="x" * 100, marks=[dict(zip(keys, mark, strict=False)) for mark in marks], **fields)


def found(kind, start, end=None, category=None, confidence=1.0):
    return SimpleNamespace(kind=kind, start=start, end=end or start, category=category, confidence=confidence)


def test_gap_findings_are_matched_by_kind_and_place():
    gold = document(
        ("missing-comma", 5, 6, True, "list"),
        ("missing-comma", 20, 21, False),
        ("unscored", 30, 31, False),
        ("comma-splice", 40, 42),
    )
    findings = [found("missing-comma", at, category="list") for at in (5, 6, 20, 31, 40)]
    counts = count_document(gold, findings)
    assert counts["missing-comma"] == Counts(hits=1, false_alarms=2, categorized=1, right_category=1)
    assert counts["comma-splice"] == Counts(misses=1)
    assert (counts["all-gaps"].precision, counts["all-gaps"].recall) == pytest.approx((100 / 3, 50))
    assert counts["all-gaps"].f05 == pytest.approx(35.714, abs=0.001)


def test_a_fragment_must_lie_mostly_in_its_mark_and_unlabelled_kinds_are_ignored():
    gold = document(("fragment", 10, 20), scores=["fragment"])
    assert count_document(gold, [found("fragment", 1, 20), found("extra-comma", 3)]) == {"fragment": Counts(hits=1)}
    assert count_document(gold, [found("fragment", 0, 20)]) == {"fragment": Counts(false_alarms=1, misses=1)}


def test_the_bootstrap_tells_a_steady_gain_from_a_lucky_document():
    base = [Counts(5, 2, 2)] * 30
    steady = paired_bootstrap(base, [Counts(6, 2, 1)] * 30)
    lucky = paired_bootstrap(base, [Counts(7, 0, 0), *base[1:]])
    assert steady.p_value < 0.01 < 0.3 < lucky.p_value
    assert 0 == lucky.low < lucky.points < lucky.high


def test_the_threshold_falls_between_the_false_alarms_and_the_hits():
    findings = [found("extra-comma", 5, confidence=0.9), found("extra-comma", 50, confidence=0.65)]
    [(kind, threshold)] = best_thresholds([document(("extra-comma", 5, 7))], [findings]).items()
    assert kind == "extra-comma"
    assert 0.65 < threshold <= 0.9


def test_the_noisiest_kind_is_raised_until_clean_text_is_quiet_enough():
    alarms = [found("missing-comma", 0, confidence=each) for each in (0.61, 0.71, 0.81)] + [found("fragment", 0)]
    start = {"missing-comma": 0.6, "fragment": 0.6}
    assert raised_thresholds(start, alarms, 4) == start
    assert raised_thresholds(start, alarms, 2) == {"missing-comma": 0.72, "fragment": 0.6}
    with pytest.raises(GecError, match="leave 1 finding"):
        raised_thresholds(start, alarms, 0)


def test_the_evaluate_command_prints_each_kind(tmp_path, capsys):
    marks = [{"kind": "comma-splice", "start": 11, "end": 13}, {"kind": "comma-splice", "start": 24, "end": 25}]
    (tmp_path / "gold.jsonl").write_text(json.dumps({"text": "It was late, we left. We slept well.", "marks": marks}))
    assert main(["evaluate", str(tmp_path / "gold.jsonl"), "--parser", "none"]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["comma-splice", "neural", "100.0", "50.0", "83.3", "83.3-83.3", "1", "0", "1"] in rows


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no gold documents"),
        ("\n{broken", "gold.jsonl:2: not a gold document"),
        ('{"text": "a"}', "marks"),
        ('{"text": "a", "marks": [{"kind": "fragment", "start": 0, "end": 9}]}', "does not lie in the text"),
    ],
)
def test_a_bad_gold_file_gets_one_line(tmp_path, capsys, content, cause):
    (tmp_path / "gold.jsonl").write_text(content)
    assert main(["evaluate", str(tmp_path / "gold.jsonl")]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line
