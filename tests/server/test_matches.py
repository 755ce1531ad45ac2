from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gec_neural import Checker, Finding, Fix
from gec_neural.server.annotated import AnnotatedText, Item
from gec_neural.server.matches import matches_of
from gec_neural.text.edits import apply_edits

WORDS = ["it was late", "we left", "Because it rained.", "e\u0301clairs are good", "🐶", "I", "a", "however", "45000"]
GAPS = [" ", " ", ", ", " , ", ". ", "\n\n"]
TAG = Item("<b>", "")


@pytest.fixture(scope="module")
def eager_checker():
    """Reports far too much, so that findings crowd one another."""
    return Checker(parser="none", min_confidence=0.001)


def finding(start, end, *fixes):
    return Finding(None, "comma-splice", None, start, end, 1, 1, "", "", 1.0, [Fix(*fix) for fix in fixes])


def spans(findings, *items):
    text = AnnotatedText(items)
    return [(text.source[match.start : match.end], *match.replacements) for match in matches_of(findings, text)]


def test_a_word_that_is_taken_leaves_the_next_one_to_underline():
    findings = [finding(4, 5, (4, 7, ". H")), finding(13, 13, (13, 13, ","))]
    assert spans(findings, Item("late, however we left")) == [("late, however", "late. However"), (" we", ", we")]


def test_a_finding_with_no_fix_is_underlined_whole():
    assert spans([finding(5, 19)], Item("Yes. In the winter. No.")) == [("In the winter.",)]


def test_what_markup_stands_for_is_never_edited():
    splice = finding(4, 5, (4, 7, ". W"), (4, 5, ";"))
    assert spans([splice], Item("late, "), Item("\\we", "we"), Item(" left")) == [("late,", "late;")]
    assert spans([finding(1, 1, (1, 1, ","))], Item("$x$", "a b")) == [("$x$",)]


@st.composite
def annotated(draw):
    pairs = draw(st.lists(st.tuples(st.sampled_from(WORDS), st.sampled_from(GAPS)), min_size=2, max_size=7))
    prose = "".join(word + gap for word, gap in pairs)
    cuts = sorted(draw(st.lists(st.integers(0, len(prose)), max_size=5)))
    return AnnotatedText(item for a, b in pairwise([0, *cuts, len(prose)]) for item in (Item(prose[a:b]), TAG))


@given(annotated())
def test_matches_are_apart_and_each_replacement_makes_its_fix(eager_checker, text):
    matches = list(matches_of(eager_checker.check(text.prose), text))
    assert all(match.start < match.end for match in matches)
    assert all(first.end <= second.start for first, second in pairwise(matches))
    for match in matches:
        for fix, replacement in zip(match.finding.fixes, match.replacements, strict=True):
            changed = apply_edits(text.source, [(match.start, match.end, replacement)])
            assert changed.count(TAG.source) == text.source.count(TAG.source)
            assert changed.replace(TAG.source, "") == apply_edits(text.prose, [(fix.start, fix.end, fix.text)])
