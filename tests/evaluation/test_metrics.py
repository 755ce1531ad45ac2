import json
from types import SimpleNamespace

import pytest

from gec_neural import GecError
from gec_neural.cli.main import main
from gec_neural.evaluation.calibration import calibration
from gec_neural.evaluation.gold import GoldDocument
from gec_neural.evaluation.metrics import Counts, count_document
from gec_neural.evaluation.significance import paired_bootstrap
from gec_neural.evaluation.thresholds import best_thresholds, well_founded, with_thresholds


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


def test_clean_text_is_quietened_where_that_loses_the_fewest_hits():
    places = [("extra-comma", 5), ("comma-splice", 15), ("comma-splice", 25), ("comma-splice", 35)]
    gold = [document(*((kind, at, at + 2) for kind, at in places))]
    hits = [[found(kind, at, confidence=0.8) for kind, at in places]]
    alarms = [found("extra-comma", 0, confidence=0.8), found("comma-splice", 0, confidence=0.8)]
    assert max(best_thresholds(gold, hits, alarms, 2).values()) <= 0.8
    chosen = best_thresholds(gold, hits, alarms, 1)
    assert chosen["comma-splice"] <= 0.8 < chosen["extra-comma"]
    with pytest.raises(GecError, match="leave 1 finding"):
        best_thresholds(gold, hits, [found("fragment", 0, confidence=1.0)], 0)


def test_fragments_are_not_given_up_for_being_rare():
    places = [("fragment", 0), *(("extra-comma", at) for at in range(10, 100, 10))]
    gold = [document(*((kind, at, at + 2) for kind, at in places))]
    hits = [[found(kind, at, at + 2, confidence=0.8 if at < 30 else 1.0) for kind, at in places]]
    alarms = [found("extra-comma", 0, confidence=0.8), found("fragment", 0, confidence=0.8)]
    chosen = best_thresholds(gold, hits, alarms, 1)
    assert chosen["fragment"] <= 0.8 < chosen["extra-comma"]


def test_a_common_comma_rule_gets_a_threshold_of_its_own():
    right, wrong = (found("missing-comma", at, confidence=0.8, category=c) for at, c in ((5, "list"), (50, "date")))
    gold = [document(("missing-comma", 5, 6))] * 40
    chosen = best_thresholds(gold, [[right, wrong]] + [[right]] * 39)
    assert chosen.keys() == {"missing-comma", "missing-comma/list"}
    assert chosen["missing-comma/list"] <= 0.8 < chosen["missing-comma"]


def test_a_style_takes_thresholds_only_for_kinds_with_many_marks():
    gold = [document(("missing-comma", 5, 6))] * 20 + [document(("fused-sentence", 5, 6))] * 19
    assert well_founded({"missing-comma/list": 0.8, "fused-sentence": 0.9}, gold) == {"missing-comma/list": 0.8}


def test_new_thresholds_replace_only_those_of_their_style():
    stored = {"fragment": 0.9, "missing-comma/list": 0.8, "exam:fragment": 0.7}
    assert with_thresholds(stored, {"extra-comma": 0.6}, None).keys() == {"fragment", "exam:fragment", "extra-comma"}
    in_exam = with_thresholds(stored, {"extra-comma": 0.6}, "exam")
    assert in_exam.keys() == {"fragment", "missing-comma/list", "exam:extra-comma"}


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


def test_calibration_counts_only_findings_that_are_right_or_wrong():
    gold = document(("missing-comma", 5, 6), ("missing-comma", 10, 11), ("missing-comma", 20, 21, False))
    findings = [found("missing-comma", at, confidence=p) for at, p in ((5, 0.86), (30, 0.94), (20, 0.6), (10, 1.0))]
    assert calibration([gold], [findings]) == [(0.85, 0.95, 2, pytest.approx(0.9), 0.5), (0.95, 1, 1, 1, 1)]
