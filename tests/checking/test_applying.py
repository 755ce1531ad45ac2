from gec_neural import Finding, Fix
from gec_neural.checking.applying import first_edits


def finding(*fixes):
    return Finding(None, "missing-comma", None, 0, 0, 1, 1, "", "", 1.0, [Fix(*fix) for fix in fixes])


def test_first_fixes_are_ordered_and_never_overlap():
    findings = [
        finding((10, 13, ". W"), (10, 11, ";")),
        finding(),
        finding((12, 14, "x")),
        finding((13, 13, ",")),
        finding((13, 13, ".")),
        finding((2, 3, "")),
    ]
    assert first_edits(findings) == [(2, 3, ""), (10, 13, ". W"), (13, 13, ",")]
