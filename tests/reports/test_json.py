import json

from gec_neural.reports.json import JsonLinesReport, JsonReport

TEXTS = {"a.txt": "Zoë 🐶\r\n\r\nIt was late, we left.", "b.txt": "It rained, we ran."}


def test_a_finding_has_the_documented_fields(render):
    assert json.loads(render(JsonLinesReport, TEXTS).split("\n")[0]) == {
        "path": "a.txt",
        "kind": "comma-splice",
        "category": None,
        "start": 20,
        "end": 21,
        "line": 3,
        "column": 12,
        "message": "Split after It was late.",
        "sentence": "It was late, we left.",
        "confidence": 0.9,
        "fixes": [{"start": 20, "end": 23, "text": ". W"}, {"start": 20, "end": 21, "text": ";"}],
    }


def test_both_formats_hold_the_same_findings(render):
    lines = [json.loads(line) for line in render(JsonLinesReport, TEXTS, row=2).splitlines()]
    assert json.loads(render(JsonReport, TEXTS, row=2)) == lines
    assert [(finding["path"], finding["row"]) for finding in lines] == [("a.txt", 2), ("b.txt", 2)]


def test_no_findings(render):
    assert (render(JsonReport, {"a": "Fine."}), render(JsonLinesReport, {"a": "Fine."})) == ("[]\n", "")
